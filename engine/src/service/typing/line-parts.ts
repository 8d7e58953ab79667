import type { Span } from "../../diagnostics.ts";

const STRING = String.raw`"(?:[^"\\]|\\.)*"`;
const VALUE = String.raw`\{(?:${STRING}|[^}"])*\}`;
const COMMAND = String.raw`<<(?:${STRING}|[^>"]|>(?!>))*>>`;
/** Whatever is not plain words. It is forgiving, since a line is half typed most of the time. */
const MARK = new RegExp(String.raw`\\.|${VALUE}|${COMMAND}|//.*|#(?:[^\s#</]|/(?!/))*`, "g");
const LEAD = /^[ \t]*(?:[-=]>[ \t]*)?/;

export interface LineParts {
  /** Between the arrow and the condition, tags or comment. */
  words: Span;
  /** Where the words start after their speaker. */
  speech: number;
  /** Values, commands and tags. */
  code: Span[];
  /** Where the comment starts, or the line's length. */
  comment: number;
}

export function partsOf(line: string): LineParts {
  const start = LEAD.exec(line)?.[0].length ?? 0;
  const marks = Array.from(line.matchAll(MARK), ({ 0: text, index }) => ({
    start: index,
    end: index + text.length,
    first: text.charAt(0),
  }));
  const tail = marks.find(({ first }) => "<#/".includes(first))?.start ?? line.length;
  const words = line.slice(start, tail).trimEnd();
  return {
    words: { start, end: start + words.length },
    speech: start + (/^(?:[^:\\]|\\.)*:\s*/.exec(words)?.[0].length ?? 0),
    code: marks.flatMap(({ first, ...span }) => ("{<#".includes(first) ? span : [])),
    comment: marks.find(({ first }) => first === "/")?.start ?? line.length,
  };
}

/** A `#line:` tag and the one space before it, which the caret and every edit treat as a single thing. */
export interface IdUnit extends Span {
  /** With its `line:`. */
  id: string;
}

export function lineIdIn(line: string): IdUnit | undefined {
  if (!line.includes("#line:")) return undefined;
  const tag = partsOf(line).code.find(({ start, end }) => /^#line:./.test(line.slice(start, end)));
  if (!tag) return undefined;
  const hasSpace = /[ \t]/.test(line.charAt(tag.start - 1));
  return { start: tag.start - Number(hasSpace), end: tag.end, id: line.slice(tag.start + 1, tag.end) };
}

export const lineIdsIn = (text: string): string[] => text.split("\n").flatMap((line) => lineIdIn(line)?.id ?? []);
