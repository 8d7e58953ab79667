import CRC32 from "crc-32";
import { FormatError } from "../runtime/errors.ts";
import { normaliseText } from "../syntax/file.ts";
import { decodeAs, decodeLegacy, type EncodingChoice } from "./encodings.ts";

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
  /** What it was read as. */
  encoding: string;
  /** Set when the encoding had to be assumed. */
  notice?: string;
  /** Then, the ways in which it can be read. */
  choices?: EncodingChoice[];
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

/**
 * The one way in for users' text. Throws a `FormatError` for bytes that are not text, and an `UnknownEncodingError` if
 * it cannot tell how to read them. `encoding` settles that; a file that is valid Unicode is still read as such.
 */
export function decodeText(bytes: Uint8Array, encoding?: string): DecodedText {
  const unicode = unicodeEncoding(bytes);
  const named = encoding === undefined ? undefined : decodeAs(bytes, encoding);
  const plain = decodeAs(bytes, unicode);
  let raw = plain ?? named;
  let guess: Pick<DecodedText, "encoding" | "notice" | "choices"> = {
    encoding: plain === undefined ? (encoding ?? "") : unicode,
  };
  if (CONTROL_CHARACTER.test(raw ?? decodeAs(bytes, "windows-1252") ?? ""))
    throw new FormatError("It is not a text file.");
  if (raw === undefined && encoding !== undefined) throw new FormatError(`It is not valid ${encoding}.`);
  if (raw === undefined) ({ raw, ...guess } = decodeLegacy(bytes));
  const text = normaliseText(raw);
  return { text, format: { ...endingsOf(raw, text), byteOrderMark: raw.startsWith("\uFEFF") }, ...guess };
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
