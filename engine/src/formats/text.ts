import CRC32 from "crc-32";
import { FormatError } from "../runtime/errors.ts";
import { normaliseText } from "../syntax/file.ts";

export type LineEnding = "\n" | "\r\n" | "\r";

/** What has to be put back to save a text as it came. */
export interface TextFormat {
  lineEnding: LineEnding;
  byteOrderMark: boolean;
  /** In a file with mixed endings, the lines that end otherwise. They hold only for the text with this checksum. */
  mixed?: { checksum: number; endings: [line: number, ending: LineEnding][] };
}

export interface DecodedText {
  /** Line feeds only. */
  text: string;
  format: TextFormat;
  /** Set when the encoding had to be assumed. */
  notice?: string;
}

export const PLAIN_TEXT_FORMAT: TextFormat = { lineEnding: "\n", byteOrderMark: false };

// eslint-disable-next-line no-control-regex -- these are what tells text from other data
const CONTROL_CHARACTER = /[\x00-\x08\x0E-\x19\x1C-\x1F]/;

function unicodeEncoding(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows by the zero beside each of its first few (ASCII) characters.
  const isZeroAt = (parity: number): boolean =>
    bytes.length >= 8 && bytes.subarray(0, 8).every((byte, at) => (byte === 0) === (at % 2 === parity));
  return isZeroAt(1) ? "utf-16le" : isZeroAt(0) ? "utf-16be" : "utf-8";
}

function decodeLegacy(bytes: Uint8Array): { raw: string; notice: string } {
  // Without `stream`, Node 20 reads this encoding as Latin-1, and loses curly quotes and dashes.
  const raw = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const line = (index: number): number => raw.slice(0, index).split("\n").length;
  // Western text has an accent here and there. Long runs of such bytes are another alphabet, or damaged UTF-8.
  const run = raw.search(/[^\0-\x7F]{4}|[\x80-\x9F]|[ÂÃ][\xA0-\xBF]/);
  if (run >= 0 && !CONTROL_CHARACTER.test(raw)) {
    throw new FormatError(
      `Line ${line(run)} is not UTF-8, and the encoding cannot be told. Save the file as UTF-8 and try again.`,
    );
  }
  return {
    raw,
    notice: `It is not UTF-8, so it was read as Windows-1252. Check the accents, such as on line ${line(raw.search(/[^\0-\x7F]/))}.`,
  };
}

/** The one way in for users' text. Throws a `FormatError` for bytes that are not text. */
export function decodeText(bytes: Uint8Array): DecodedText {
  let raw: string;
  let notice: string | undefined;
  try {
    raw = new TextDecoder(unicodeEncoding(bytes), { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    ({ raw, notice } = decodeLegacy(bytes));
  }
  if (CONTROL_CHARACTER.test(raw)) throw new FormatError("It is not a text file.");
  const text = normaliseText(raw);
  return {
    text,
    format: { ...endingsOf(raw, text), byteOrderMark: raw.startsWith("\uFEFF") },
    ...(notice && { notice }),
  };
}

function endingsOf(raw: string, text: string): Omit<TextFormat, "byteOrderMark"> {
  const endings = (raw.includes("\r") ? (raw.match(/\r\n?|\n/g) ?? []) : []) as LineEnding[];
  const count = (ending: LineEnding): number => endings.filter((each) => each === ending).length;
  const lineEnding = (["\n", "\r\n", "\r"] as const).reduce((most, ending) =>
    count(ending) > count(most) ? ending : most,
  );
  const others = endings.flatMap((ending, line): [number, LineEnding][] =>
    ending === lineEnding ? [] : [[line, ending]],
  );
  return others.length === 0 ? { lineEnding } : { lineEnding, mixed: { checksum: CRC32.str(text), endings: others } };
}

/** UTF-8 with the file's own line endings and mark. An untouched UTF-8 file comes back byte for byte. */
export function encodeText(
  text: string,
  { lineEnding, byteOrderMark, mixed }: TextFormat = PLAIN_TEXT_FORMAT,
): Uint8Array {
  const others = new Map(mixed && mixed.checksum === CRC32.str(text) ? mixed.endings : []);
  let line = 0;
  const ended =
    lineEnding === "\n" && others.size === 0 ? text : text.replaceAll("\n", () => others.get(line++) ?? lineEnding);
  return new TextEncoder().encode(byteOrderMark ? `\uFEFF${ended}` : ended);
}
