// Reads a script's text as a tree, node by node, and says how a text is edited.
export { NODE_COLOURS, type Point } from "./editor-headers.ts";
export { applyEdits, backwards, EditRefused, type FileEdit, type Fix } from "./edits.ts";
export { normaliseText, type SourceFile } from "./file.ts";
export { isGluedAt, nodeFrames, type NodeFrame } from "./frames.ts";
export { wholeLines } from "./text-lines.ts";
export { headerValue } from "./tree.ts";
