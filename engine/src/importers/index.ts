// Reads other tools' dialogue into one form, and prints that as Yarn. Each format has a folder, listed in formats.ts.
export { IMPORTERS, mayBeDialogue, type ImportFormat } from "./formats.ts";
export type { ImportTodo } from "./print.ts";
