export { cutPassage } from "./cut.ts";
export { isMoreThanALine, wordsOf, type Passage } from "./passage.ts";
export { missingParts, ScriptWords, type PassagePart } from "./parts.ts";
export { putBack, withoutClashes, type PutBack } from "./put-back.ts";
