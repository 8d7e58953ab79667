// A project as a whole: reads one from a folder or zip, converts it, compiles it, and writes any export.
export { languageOfFileName, MAX_PORTRAIT_BYTES, withAttachments, type LazyFile } from "./attachments.ts";
export { compileContent, compileForPlay, StoryError } from "./compile-content.ts";
export * from "./export.ts";
export { importProject, type ConvertedProject, type ImportOptions } from "./import-project.ts";
export { playPageOf, writePlayPage, type PlayPage } from "./play-page.ts";
export * from "./read-project.ts";
