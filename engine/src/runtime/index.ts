// Plays a compiled story. It ships in games, and so has no compiler and no dependency.
export { LIMITS } from "../limits.ts";
export type { YarnFunction } from "./built-ins.ts";
export type { CommandFunction, CommandHandler } from "./commands.ts";
export { Dialogue, type DialogueOptions, type LineTextProvider } from "./dialogue.ts";
export { DialogueError, FormatError, messageOf, MissingFunctionError, type Location } from "./errors.ts";
export type * from "./events.ts";
export { formatValue } from "./format.ts";
export { loadStory } from "./load-story.ts";
export { parseMarkup, type MarkupOptions, type ParsedLine } from "./markup-parser.ts";
export * from "./markup.ts";
export * from "./saliency.ts";
export type { Snapshot } from "./snapshot.ts";
export * from "./story.ts";
export type { Variables, VariableStorage } from "./variables.ts";
export * from "./translate.ts";
