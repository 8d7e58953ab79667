import Papa from "papaparse";
import { FormatError } from "../runtime/errors.ts";
import type { Story, StoryLine } from "../runtime/story.ts";

// These tables are read by game engines, so their text goes out exactly as written.
const writeCsv = (rows: (string | number)[][]): string => `${Papa.unparse(rows, { newline: "\r\n" })}\r\n`;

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

/** Rows as look-ups by column name, whatever the columns' order, case or separator. */
function readCsv(csv: string, table: string, needed: readonly string[]): ((column: string) => string)[] {
  const names = (row: string[]): string[] => row.map((cell) => cell.trim().toLowerCase());
  const isHeader = (row: string[]): boolean => needed.every((column) => names(row).includes(column));
  const text = csv.replace(/^\uFEFF?(sep=.\r?\n)?/, "");
  // The header tells the separator. Papa Parse's own guess is misled by a title above it.
  const delimiter = [",", ";", "\t", "|"].find((each) =>
    Papa.parse<string[]>(text, { delimiter: each, preview: 20 }).data.some(isHeader),
  );
  if (!delimiter) throw new FormatError(`The ${table} table needs the columns ${needed.join(" and ")}.`);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, skipEmptyLines: "greedy" });
  const fault = errors.find(({ type }) => type === "Quotes");
  if (fault) throw new FormatError(`Row ${(fault.row ?? 0) + 1} of the ${table} table has a quote that is not closed.`);
  const headerAt = data.findIndex(isHeader);
  const header = names(data[headerAt] ?? []);
  return data.slice(headerAt + 1).map((row) => (column) => row[header.indexOf(column)] ?? "");
}

/** Reads the Lines table, and the Metadata table if there is one. */
export function readLineTables(linesCsv: string, metadataCsv?: string): StoryLine[] {
  const metadata = metadataCsv === undefined ? [] : readCsv(metadataCsv, "Metadata", ["id", "tags"]);
  const tags = new Map(
    metadata.map((cell) => [
      cell("id").trim(),
      cell("tags")
        .match(/\S+/g)
        ?.filter((tag) => !tag.startsWith("line:")),
    ]),
  );
  return readCsv(linesCsv, "Lines", ["id", "text"]).flatMap((cell) => {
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
