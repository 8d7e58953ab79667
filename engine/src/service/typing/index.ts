// What typing in a text pane means. These read a few lines and no project, so a page can call them for each key.
export type { KeyResult } from "./around-caret.ts";
export { erasureAt, type Erasure } from "./formatted-keys.ts";
export { codeSpans, isRightToLeft } from "./direction.ts";
export { keepLineIds, type IdSurroundings, type LooseId } from "./keep-line-ids.ts";
export { isInProse, keyResult } from "./keys.ts";
export { lineIdIn, lineIdsIn, type IdUnit } from "./line-parts.ts";
export { erasableParts, pageNodes, titleStart, type LineAt, type PageNode } from "./page.ts";
export { styledSpans } from "./styles.ts";
