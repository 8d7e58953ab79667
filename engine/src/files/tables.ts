import type { Story, StoryLine } from "../runtime/story.ts";
import { readCsv, writeCsv } from "./sheets.ts";

/** `NAME-Lines.csv`. */
export function writeLinesTable({ lines }: Story): string {
  return writeCsv([
    ["id", "text", "file", "node", "lineNumber"],
    ...lines.map(({ id, text, path, node, line }) => [id, text, path, node, line]),
  ]);
}

/** `NAME-Metadata.csv`, for the lines that have other tags than their ID. */
export function writeMetadataTable({ lines }: Story): string {
  const rows = lines
    .filter(({ tags }) => tags.length > 0)
    .map(({ id, node, line, tags }) => [id, node, line, tags.join(" ")]);
  return writeCsv([["id", "node", "lineNumber", "tags"], ...rows]);
}

/** Reads the Lines table, and the Metadata table if there is one. */
export function readLineTables(linesCsv: string, metadataCsv?: string): StoryLine[] {
  const metadata = metadataCsv === undefined ? [] : readCsv(metadataCsv, "Metadata table", ["id", "tags"]).rows;
  const tags = new Map(
    metadata.map(({ cell }) => [
      cell("id").trim(),
      cell("tags")
        .match(/\S+/g)
        ?.filter((tag) => !tag.startsWith("line:")),
    ]),
  );
  return readCsv(linesCsv, "Lines table", ["id", "text"]).rows.flatMap(({ cell }) => {
    const id = cell("id").trim();
    // A spreadsheet's note or total is no line.
    if (id === "" || (!id.startsWith("line:") && cell("text").trim() === "")) return [];
    return {
      id,
      text: cell("text").trim(),
      tags: tags.get(id) ?? [],
      path: cell("file").trim(),
      node: cell("node").trim(),
      line: Number(cell("linenumber")) || 0,
    };
  });
}
