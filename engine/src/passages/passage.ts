import type { Span } from "../diagnostics.ts";

/** Text that was taken out of a script, with enough of what stood around it to put it back. */
export interface Passage {
  /** From the start of the node that it began in. Of a long node, the headers and the last lines. */
  before: string;
  text: string;
  /** Up to the end of the node that it ended in, or the first lines of that. */
  after: string;
  /** The nearest line that is not blank, on each side. */
  surroundings: [string, string];
}

const LONG_LINE = 80;
const CONTEXT_LENGTH = 400;

export const LINE_ID = /[ \t]*#(line:[^\s#]+)/g;
export const BODY_START = /^[ \t]*---.*\n?/m;
const NODE_END = /^[ \t]*===.*\n?/gm;

const lineStart = (text: string, at: number): number => (at <= 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1);
const lineEnd = (text: string, at: number): number => text.indexOf("\n", at) + 1 || text.length;

/** The lines that say something, each without what changes when it is moved or put back: indentation, ID and comment mark. */
export function wordsOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) =>
      line
        .replace(/#line:[^\s#]+/g, "")
        .replace(/^\s*\/\//, "")
        .trim(),
    )
    .filter((line) => /[\p{L}\p{N}\p{So}]/u.test(line) && !/^(position:[-\d\s.,]*|color: *#?\w*)$/.test(line));
}

/** Whether losing this text would be losing work, and not just correcting it. */
export function isMoreThanALine(text: string): boolean {
  const [first = "", second] = wordsOf(text);
  return second !== undefined || first.length >= LONG_LINE;
}

export function surroundingsOf(script: string, { start, end }: Span): [string, string] {
  const above = script.slice(0, start).trimEnd().length;
  const below = script.length - script.slice(end).trimStart().length;
  return [script.slice(lineStart(script, above), start), script.slice(end, lineEnd(script, below))];
}

export function cutPassage(script: string, { start, end }: Span): Passage {
  let [from, to] = [0, script.length];
  for (const { index, 0: line } of script.matchAll(NODE_END)) {
    if (index + line.length <= start) from = index + line.length;
    if (index + line.length < end) continue;
    to = index + line.length;
    break;
  }
  const bodyFrom = (at: number): number => {
    const dashes = BODY_START.exec(script.slice(at, to));
    return dashes ? at + dashes.index + dashes[0].length : at;
  };
  const body = Math.min(start, bodyFrom(from));
  return {
    before: script.slice(from, body) + script.slice(Math.max(body, lineStart(script, start - CONTEXT_LENGTH)), start),
    text: script.slice(start, end),
    after: script.slice(end, Math.min(to, Math.max(bodyFrom(end), lineEnd(script, end + CONTEXT_LENGTH)))),
    surroundings: surroundingsOf(script, { start, end }),
  };
}
