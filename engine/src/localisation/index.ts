// Line IDs, strings files, translations and recorded takes.
export { checkTranslation } from "./check-translation.ts";
export { insertInBytes } from "./insert-bytes.ts";
export { indexOfScripts, linesOfScripts, stringsFiles, takeFiles, takePath } from "./language-files.ts";
export { fixLineIds, LINE_ID_CODES, tagLines } from "./line-ids.ts";
export * from "./read-strings.ts";
export { sourceLines, type SourceLine, type SourceLines } from "./source-lines.ts";
export { hashOfBytes, lockOf, progressOf, stateOf, type TranslationState } from "./translations.ts";
export * from "./voice.ts";
export { writeStrings } from "./write-strings.ts";
