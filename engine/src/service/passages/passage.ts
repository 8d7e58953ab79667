import type { Span } from "../../diagnostics.ts";
import { LINE_ID_TAG, lineEnd, lineStart } from "../../syntax/text-lines.ts";
import { STRAY_MARK } from "../strays.ts";

/** Text that was taken out of a script, with enough of what stood around it to put it back. */
export interface Passage {
  /** From the start of the node that it began in. Of a long node, the headers and the last lines. */
  before: string;
  text: string;
  /** Up to the end of the node that it ended in, or the first lines of that. */
  after: string;
  /** The nearest line that is not blank, on each side. */
  surroundings: [string, string];
  /** For each of its parts, how often the script had the same words besides. Those copies are not this one, come back. */
  copies: Copies[];
}

/** How often some lines are in the nodes of their title, and how often anywhere. */
export type Copies = [inNode: number, anywhere: number];

const LONG_LINE = 80;
const LINE_IDS = new RegExp(LINE_ID_TAG, "g");

/** The lines that say something, each without what changes when it is moved or put back: indentation, ID and comment mark. */
export function wordsOf(text: string): string[] {
  return text
    .split("\n")
    .map((line) =>
      line
        .replace(LINE_IDS, "")
        .replace(STRAY_MARK, "")
        .replace(/^\s*\/\/ CONFLICT: .*/, "")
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
