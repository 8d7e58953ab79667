import { diffArrays } from "diff";
import type { TextEdit } from "./files";

/** Lines `start` up to `end` of one text become `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

/** Texts that take longer than this to compare are so unlike that all between their first and last difference is one hunk. */
const MOST_MILLISECONDS = 2000;

/** Each with its line feed. */
export const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

/** How many items two lists share at their start, and then at their end. */
function sharedEnds(a: ArrayLike<string>, b: ArrayLike<string>): [head: number, tail: number] {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head += 1;
  while (tail < most - head && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail += 1;
  return [head, tail];
}

export function hunksBetween(before: readonly string[], after: readonly string[]): Hunk[] {
  const [head, tail] = sharedEnds(before, after);
  const [old, now] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const changes = diffArrays(old, now, { timeout: MOST_MILLISECONDS });
  if (!changes) return [{ start: head, end: head + old.length, lines: now }];
  const hunks: Hunk[] = [];
  let at = head;
  for (const { added, removed, value } of changes) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, lines: [] });
    const hunk = hunks.at(-1);
    if (!added) at += value.length;
    if (hunk && added) hunk.lines = hunk.lines.concat(value);
    if (hunk && removed) hunk.end = at;
  }
  // As many lines for as many: each was changed by itself.
  return hunks.flatMap((hunk) =>
    hunk.lines.length === hunk.end - hunk.start
      ? hunk.lines.map((line, index) => ({ start: hunk.start + index, end: hunk.start + index + 1, lines: [line] }))
      : hunk,
  );
}

const isSecondHalf = (char = ""): boolean => char >= "\uDC00" && char <= "\uDFFF";

/** Small edits that turn one text into another, so that cursors, comments and others' typing elsewhere are left alone. */
export function editsBetween(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  const lines = linesOf(before);
  const offsets = [0];
  for (const line of lines) offsets.push((offsets.at(-1) ?? 0) + line.length);
  return hunksBetween(lines, linesOf(after)).map((hunk) => {
    const [start = 0, end = 0, text] = [offsets[hunk.start], offsets[hunk.end], hunk.lines.join("")];
    const old = before.slice(start, end);
    let [head, tail] = sharedEnds(old, text);
    if (isSecondHalf(old[head]) || isSecondHalf(text[head])) head -= 1;
    if (tail > 0 && isSecondHalf(old[old.length - tail])) tail -= 1;
    return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
  });
}
