// Writes a checked project in other tools' formats. `exportProject` in project chooses among them.
export { writeClassicJson } from "./classic-json.ts";
export type { ExportNote } from "./notes.ts";
