export { Project, type ProjectIndex } from "./checker/project.ts";
export type { CompileOptions } from "./checker/scope.ts";
export { compile, compileProject, type CompileResult } from "./compiler/compile.ts";
export type { Diagnostic, Position, Range, Severity } from "./diagnostics.ts";
export * from "./runtime/index.ts";
export { normaliseText, type SourceFile } from "./syntax/file.ts";
export { NODE_COLOURS, type Point } from "./syntax/editor-headers.ts";

export { writeClassicJson } from "./exporters/classic-json.ts";
export {
  mergeDefinitions,
  readDefinitions,
  signaturesOf,
  type Definition,
  type Definitions,
} from "./files/definitions.ts";
export * from "./project/compile-content.ts";
export * from "./project/export.ts";
export * from "./files/images.ts";
export * from "./project/play-page.ts";
export * from "./files/paths.ts";
export * from "./project/read-project.ts";
export { readYarnc, type LineTables } from "./files/read-yarnc.ts";
export * from "./files/settings.ts";
export * from "./files/tables.ts";
export * from "./files/text.ts";
export { writeYarnc } from "./files/write-yarnc.ts";
export * from "./files/yarnproject.ts";
export { ZIP_LIMITS } from "./files/zip.ts";

export {
  explore,
  type Exploration,
  type ExploreOptions,
  type ExploreProgress,
  type Finding,
  type StoryPlace,
} from "./explorer/explore.ts";
export { gameVariablesOf } from "./explorer/decompile.ts";
export type { Route } from "./explorer/routes.ts";
export * from "./playthrough/check-playthroughs.ts";
export { describeStep, follow, type Difference } from "./playthrough/follow.ts";
export { failureReasons, watchValue, writtenValue } from "./playthrough/inspect.ts";
export { retrace, type Retraced } from "./playthrough/retrace.ts";
export * from "./playthrough/run.ts";
export * from "./playthrough/steps.ts";
export { readTestplan, writeTestplan, type Testplan } from "./playthrough/testplan.ts";
export { addNode, freeTitle, PLACEHOLDER_LINE, type NewNode } from "./service/add-node.ts";
export { cardsOf } from "./structure/cards.ts";
export { connectNodes, disconnectNodes, type ConnectionKind } from "./service/connect-nodes.ts";
export { deleteNodes } from "./service/delete-nodes.ts";
export { applyEdits, backwards, EditRefused, type FileEdit, type Fix } from "./syntax/edits.ts";
export { fileGraph, projectGraph, type Card, type CardLink, type FileSummary } from "./service/graph.ts";
export { highlightLine, type Token, type TokenKind } from "./service/highlight.ts";
export { moveNodes, setHeader } from "./service/set-header.ts";
export { startNodeOf } from "./structure/start-nodes.ts";
export { completionsAt, type Completion, type Completions } from "./service/completion.ts";
export type { EditorContext } from "./service/context.ts";
export { duplicateNodes, moveNodesToFile } from "./service/copy-nodes.ts";
export { describeSymbol, hoverAt, type Description } from "./service/describe.ts";
export { editorLint } from "./service/lint.ts";
export { CLOSES_BLOCK, foldingRanges, OPENS_BLOCK, outline, type Fold, type OutlineEntry } from "./service/outline.ts";
export { fixesOfDiagnostic, quickFixes, type QuickFix } from "./service/quick-fixes.ts";
export { conflictMark, type OtherWording } from "./service/conflicts.ts";
export { strayMark, type StrayLine } from "./service/strays.ts";
export { wholeLines } from "./syntax/text-lines.ts";
export { isGluedAt, nodeFrames, type NodeFrame } from "./syntax/frames.ts";
export { characterNameFault, renameCharacter, renameNode, renameVariable } from "./service/rename.ts";
export { replaceMatches, search, type SearchMatch, type SearchQuery } from "./service/search.ts";
export { findDefinitions, findReferences, namesInUse, symbolAt, type SourcePlace } from "./service/symbols.ts";
export { dialogueWords, wordCounts, type WordCount, type WordCounts } from "./service/words.ts";
export { escapeHtml } from "./files/html.ts";
export { headerValue } from "./syntax/tree.ts";
export * from "./files/encodings.ts";
export { IMPORTERS, mayBeDialogue, type ImportFormat } from "./importers/formats.ts";
export * from "./project/import-project.ts";
export type { ImportTodo } from "./importers/print.ts";
export * from "./project/attachments.ts";
export * from "./localisation/check-translation.ts";
export * from "./localisation/insert-bytes.ts";
export * from "./localisation/language-files.ts";
export * from "./localisation/read-strings.ts";
export * from "./localisation/source-lines.ts";
export * from "./localisation/translations.ts";
export * from "./localisation/voice.ts";
export { fixLineIds, LINE_ID_CODES, tagLines } from "./localisation/line-ids.ts";
export { STRINGS_FORMS, stringsFileName, writeStrings, type StringsForm } from "./localisation/write-strings.ts";
export { compareNodes, keyedNodes, restoreNode, type NodeChange } from "./service/compare.ts";
export * from "./service/passages/index.ts";
export type { StorySymbol, SymbolKind } from "./checker/mentions.ts";
export {
  isBaseLanguage,
  languageCode,
  languagePaths,
  localisationOf,
  originalLocalisation,
  type LanguagePaths,
} from "./files/languages.ts";
