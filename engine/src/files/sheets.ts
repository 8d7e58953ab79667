import Papa from "papaparse";
import { FormatError, messageOf } from "../runtime/errors.ts";
import type { EncodingChoice } from "./encodings.ts";
import { decodeText } from "./text.ts";
import { readZip } from "./zip.ts";

export type Rows = (string | number)[][];

/** The rows below a header, whatever its columns' order, case and spacing. */
export interface Sheet {
  has(column: string): boolean;
  /** The headings of the columns that hold something, other than the given ones. */
  others(columns: readonly string[]): string[];
  /** `number` is the row's own in a spreadsheet, from 1. `surplus` are its cells past the header's last. */
  rows: { number: number; cell(column: string): string; surplus: string[] }[];
  /** For a workbook, how many sheets it has. */
  pages?: number;
  /** Set when the encoding had to be assumed. */
  notice?: string | undefined;
  choices?: EncodingChoice[] | undefined;
}

/** How far down a header may stand. */
const HEADER_WITHIN = 40;
/** What a spreadsheet would take for a formula, and such text after the apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

const keyOf = (cell: string): string =>
  cell
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
const isHeader = (row: readonly string[], needed: readonly string[]): boolean =>
  needed.every((column) => row.some((cell) => keyOf(cell) === column));

/** For a game engine: every text goes out exactly as it is. */
export const writeCsv = (rows: Rows): string => `${Papa.unparse(rows, { newline: "\r\n" })}\r\n`;

/** For a spreadsheet: with the mark by which Excel knows UTF-8, and an apostrophe before what it would run. */
export const writePeoplesCsv = (rows: Rows): string =>
  `\uFEFF${writeCsv(rows.map((row) => row.map((cell) => (typeof cell === "string" && FORMULA.test(cell) ? `'${cell}` : cell))))}`;

/** Takes off the apostrophe that `writePeoplesCsv` adds. */
export const unguarded = (text: string): string => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);

/** Text goes into cells that are typed as text, and stay so when they are edited. */
export async function writeXlsx(rows: Rows, widths: readonly number[], sheet: string): Promise<Uint8Array> {
  const { default: write } = await import("write-excel-file/universal");
  const cells = rows.map((row, index) =>
    row.map((value) =>
      typeof value === "number"
        ? { value }
        : {
            // In a workbook, _x0041_ stands for A.
            value: value.replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_"),
            type: String,
            format: "@",
            wrap: true,
            alignVertical: "top" as const,
            ...(index === 0 && { fontWeight: "bold" as const }),
          },
    ),
  );
  const blob = await write(cells, { sheet, columns: widths.map((width) => ({ width })), stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

function sheetOf(data: readonly string[][], needed: readonly string[]): Sheet | undefined {
  const headerAt = data.slice(0, HEADER_WITHIN).findIndex((row) => isHeader(row, needed));
  const header = data[headerAt]?.map(keyOf);
  if (!header) return undefined;
  const twice = needed.find((column) => header.indexOf(column) !== header.lastIndexOf(column));
  if (twice) throw new FormatError(`It has two columns called ${twice}. Rename the one that does not count.`);
  const places = new Map(header.map((name, at) => [name, at] as const).reverse());
  const repeatsHeader = (row: readonly string[]): boolean =>
    needed.every((column) => {
      const cell = row[places.get(column) ?? -1] ?? "";
      return cell.length < column.length + 6 && keyOf(cell) === column;
    });
  const rows = data.flatMap((row, index) =>
    index <= headerAt || row.every((cell) => cell.trim() === "") || repeatsHeader(row)
      ? []
      : {
          number: index + 1,
          cell: (column: string) => row[places.get(column) ?? -1] ?? "",
          surplus: row.slice(header.length),
        },
  );
  const others = (columns: readonly string[]): string[] =>
    header.flatMap((name, at) => {
      const isGiven = columns.includes(name) && places.get(name) === at;
      if (isGiven || !data.some((row, index) => index > headerAt && row[at]?.trim())) return [];
      return data[headerAt]?.[at]?.trim() || `number ${at + 1}`;
    });
  return { has: (column) => places.has(column), others, rows };
}

/** `name` is what the file is to the user, such as "Lines table". */
export function readCsv(csv: string, name: string, needed: readonly string[]): Sheet {
  const text = csv.replace(/^\uFEFF?(sep=.\r?\n)?/, "");
  // The header tells the separator. Papa Parse's own guess is misled by a title above it.
  const delimiter = [",", ";", "\t", "|"].find((each) =>
    Papa.parse<string[]>(text.slice(0, 100_000), { delimiter: each, preview: HEADER_WITHIN }).data.some((row) =>
      isHeader(row, needed),
    ),
  );
  const { data, errors } = Papa.parse<string[]>(delimiter ? text : "", { delimiter });
  const fault = errors.find(({ type }) => type === "Quotes");
  if (fault) throw new FormatError(`Row ${(fault.row ?? 0) + 1} of the ${name} has a quote that is not closed.`);
  const sheet = sheetOf(data, needed);
  if (!sheet) throw new FormatError(`The ${name} needs the columns ${needed.join(" and ")}.`);
  return sheet;
}

/** A CSV or an xlsx, told by its content. Of a workbook, the first sheet that has the columns counts. */
export async function readSheet(
  bytes: Uint8Array,
  name: string,
  needed: readonly string[],
  encoding?: string,
): Promise<Sheet> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new FormatError("It is an old .xls file, or has a password. Save it as .xlsx or CSV.");
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b || bytes[2] !== 3) {
    const { text, notice, choices } = decodeText(bytes, encoding);
    return { ...readCsv(text, name, needed), notice, choices };
  }
  // This refuses a file that would unpack to more than the limit.
  if (!readZip(bytes, (path) => /\.xml$/i.test(path)).some(({ path }) => path === "xl/workbook.xml"))
    throw new FormatError("It is not an Excel workbook. Save it as .xlsx or CSV.");
  const { default: read } = await import("read-excel-file/universal");
  const sheets = await read(new Uint8Array(bytes).buffer, { parseNumber: (text) => text, trim: false }).catch(
    (error: unknown) => {
      throw new FormatError(`The workbook cannot be read (${messageOf(error)}).`);
    },
  );
  for (const { data } of sheets) {
    const sheet = sheetOf(
      data.map((row) => row.map((cell) => String(cell ?? "").replace(/\r\n?/g, "\n"))),
      needed,
    );
    if (sheet) return { ...sheet, pages: sheets.length };
  }
  throw new FormatError(`The ${name} needs the columns ${needed.join(" and ")}.`);
}
