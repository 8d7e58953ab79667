// Keeps a set of scripts checked as they change: titles, line IDs, names and types.
export type { StorySymbol, SymbolKind } from "./mentions.ts";
export { Project, type ProjectIndex } from "./project.ts";
export type { CompileOptions } from "./scope.ts";
