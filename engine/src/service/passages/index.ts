// Cuts out the text that an edit removed, and later puts it back where it belongs.
export { cutPassage } from "./cut.ts";
export { missingParts, ScriptWords, type PassagePart } from "./parts.ts";
export { isMoreThanALine, wordsOf, type Passage } from "./passage.ts";
export { putBack, withoutClashes, type PutBack } from "./put-back.ts";
