import type { Position, Range } from "../../diagnostics.ts";

/** A script's line, from 0, or undefined beyond its ends. */
export type LineAt = (line: number) => string | undefined;

/** A node as a page that reads like a script shows it. All are zero-based lines. */
export interface PageNode {
  /** Its first header. */
  first: number;
  title: number;
  /** Its `---`, and the headers that only a program reads. */
  hidden: number[];
  opener: number;
  closer: number;
}

const TITLE = /^title:[ \t]?/;
const HEADER = /^[ \t]*(?:[\p{L}_][\p{L}\p{N}_]*[ \t]*:|\/\/|#)/u;
const BOOKKEEPING = /^(?:position:[ \t]*-?[\d.]+[ \t]*,[ \t]*-?[\d.]+|colorID:[ \t]*\d*|tags:)[ \t]*$/;

/** How much of a line is `title: `. */
export const titleStart = (line: string): number => TITLE.exec(line)?.[0].length ?? 0;

const isCloser = (line: string | undefined): boolean => line === undefined || /^[ \t]*===/.test(line);

/** The nodes that touch some lines. One with anything amiss in its frame, or no body, is left out, and so shows as it is written. */
export function pageNodes(lineAt: LineAt, from: number, to: number): PageNode[] {
  const nodes: PageNode[] = [];
  let line = from;
  while (!isCloser(lineAt(line - 1))) line -= 1;
  for (; line <= to && lineAt(line) !== undefined; line += 1) {
    const headers: number[] = [];
    for (; !isCloser(lineAt(line)) && !/^[ \t]*---/.test(lineAt(line) ?? ""); line += 1)
      if (lineAt(line)?.trim()) headers.push(line);
    const opener = line;
    let isSwallowing = false;
    for (; !isCloser(lineAt(line)); line += 1) isSwallowing ||= line > opener && lineAt(line)?.trim() === "---";
    const having = (pattern: RegExp): number[] => headers.filter((each) => pattern.test(lineAt(each) ?? ""));
    const [title, ...others] = having(TITLE);
    const isSound =
      lineAt(opener)?.trimEnd() === "---" &&
      lineAt(line)?.trimEnd() === "===" &&
      line > opener + 1 &&
      !isSwallowing &&
      others.length === 0 &&
      having(HEADER).length === headers.length;
    if (!isSound || title === undefined) continue;
    const [first = title] = having(/^[ \t]*[^\s/#]/);
    nodes.push({ first, title, hidden: [...having(BOOKKEEPING), opener], opener, closer: line });
  }
  return nodes;
}

const order = (a: Position, b: Position): number => a.line - b.line || a.character - b.character;
const covers = (outer: Range, inner: Range): boolean =>
  order(outer.start, inner.start) <= 0 && order(outer.end, inner.end) >= 0;

/**
 * The parts of a range that may be deleted where frames are out of sight. A node goes whole if its title and all its words
 * are in the range. Of any other, the frame stays. `shown` are lines of frames that the writer does see.
 */
export function erasableParts(lineAt: LineAt, range: Range, shown: readonly number[]): Range[] {
  const startOf = (line: number, character = 0): Position => ({ line, character });
  const endOf = (line: number): Position => ({ line, character: lineAt(line)?.length ?? 0 });
  const past = (line: number): Position => (lineAt(line + 1) === undefined ? endOf(line) : startOf(line + 1));
  let { start, end } = range;
  const kept: Range[] = [];
  for (const { first, title, opener, closer } of pageNodes(lineAt, start.line, end.line + 1)) {
    const name = { start: startOf(title, titleStart(lineAt(title) ?? "")), end: endOf(title) };
    const last = lineAt(closer - 1) ?? "";
    const lastWord = startOf(closer - 1, last.replace(/[ \t]*#line:\S+\s*$/, "").length);
    if (covers(range, { start: name.start, end: lastWord })) {
      if (order(startOf(first), start) < 0) start = startOf(first);
      if (order(end, endOf(closer)) < 0) end = past(closer);
      continue;
    }
    const isInHeader = start.line === end.line && start.line >= first && start.line < opener;
    if (isInHeader && start.line === title) kept.push({ start: startOf(title), end: name.start });
    else if (!isInHeader && !shown.some((line) => line >= first && line <= opener)) {
      const isAfterBlank = lineAt(first - 1)?.trim() === "" && start.character === 0;
      kept.push({ start: first > 0 && !isAfterBlank ? endOf(first - 1) : startOf(first), end: startOf(opener + 1) });
    }
    // Whole lines may go from the end of a body, as long as one is left.
    const takesLines = start.character === 0 && start.line > opener + 1 && start.line < closer;
    if (!shown.includes(closer))
      kept.push({ start: takesLines ? startOf(closer) : endOf(closer - 1), end: past(closer) });
  }
  const parts: Range[] = [];
  for (const frame of kept) {
    if (order(frame.end, start) <= 0 || order(frame.start, end) >= 0) continue;
    if (order(start, frame.start) < 0) parts.push({ start, end: frame.start });
    start = frame.end;
  }
  return order(start, end) < 0 ? [...parts, { start, end }] : parts;
}
