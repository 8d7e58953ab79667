import type { Span } from "../../diagnostics.ts";
import { indentOf } from "../../syntax/text-lines.ts";
import { spanOf } from "./slip.ts";

/** One line of a node's text, without its line feed. A slip is often no statement, so it is looked for in these. */
export interface Row extends Span {
  text: string;
}

/** Nobody types a row this long, and patterns could take long over it. */
export const LONGEST_ROW = 4000;

const CODE = /\\.|<<.*?>>|\{[^}]*\}/gs;
const UP_TO_TAIL = /\\.|<<.*?>>|\{[^}]*\}|\[\[.*?\]\]|(#|\/\/)/gs;
const AS_WRITTEN = /\/\/.*\bas written\s*$/i;

/** The comment with which a writer says that a row is no slip. */
export const AS_WRITTEN_MARK = " // as written";
export const isAsWritten = (row: string): boolean => row.includes("//") && AS_WRITTEN.test(row.slice(-LONGEST_ROW));

export function rowsOf(text: string, { start, end }: Span): Row[] {
  const rows: Row[] = [];
  for (let at = start; at < end;) {
    const feed = text.indexOf("\n", at);
    const stop = feed < 0 || feed > end ? end : feed;
    rows.push({ text: text.slice(at, stop), start: at, end: stop });
    at = stop + 1;
  }
  return rows;
}

/** One level of indentation, of the kind that a node uses. */
export const indentStep = (text: string): string =>
  /^[ \t]*[-=]>.*\n(\t| {2,4})\S/m.exec(text)?.[1] ?? (/^\t/m.test(text) ? "\t" : "    ");

/** The tail is the row's tags and comment, with the space before them. */
export function partsOf(row: string): { indent: string; words: string; tail: string } {
  const indent = indentOf(row);
  const end = /#|\/\//.test(row) ? [...row.matchAll(UP_TO_TAIL)].find((found) => found[1])?.index : undefined;
  const words = row.slice(indent.length, end).trimEnd();
  return { indent, words, tail: row.slice(indent.length + words.length) };
}

/** What is left of a line's tail once the line is a command, which can have no tags. No words are left for its ID to name. */
export function commandTail(tail: string): string {
  const rest = tail.replace(/#line:[^\s#]+/, "").trim();
  return rest && ` ${rest.startsWith("//") ? "" : "// "}${rest}`;
}

/** A row's commands and values in braces. */
export const codeIn = (words: string): Row[] =>
  [...words.matchAll(CODE)].flatMap((found) => (found[0].startsWith("\\") ? [] : { ...spanOf(found), text: found[0] }));

export const mapCode = (words: string, change: (code: string) => string): string =>
  words.replace(CODE, (code) => (code.startsWith("\\") ? code : change(code)));

/** The row with its code and escapes blanked out, offset for offset. */
export const proseOf = (words: string): string => words.replace(CODE, (code) => "\uFFFC".repeat(code.length));

export const outsideQuotes = (code: string, change: (part: string) => string): string =>
  code.replace(/("(?:[^"\\]|\\.)*")|"?[^"]*/gs, (part, quoted?: string) => quoted ?? change(part));
