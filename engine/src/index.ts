// The folders in layer order: each imports only from those before it. A folder's index is what it offers outside the
// package; within the package, files import each other directly.
export type { Diagnostic, Position, Range, Severity } from "./diagnostics.ts";
export * from "./runtime/index.ts";
export * from "./syntax/index.ts";
export * from "./checker/index.ts";
export * from "./compiler/index.ts";
export * from "./structure/index.ts";
export * from "./files/index.ts";
export * from "./service/index.ts";
export * from "./playthrough/index.ts";
export * from "./explorer/index.ts";
export * from "./localisation/index.ts";
export * from "./importers/index.ts";
export * from "./exporters/index.ts";
export * from "./project/index.ts";
