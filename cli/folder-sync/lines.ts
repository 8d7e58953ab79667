import { hunksBetween, linesOf } from "@/lib/model/text-diff";

export const ended = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);

/** Each with a line feed, the last too. */
export const wholeLines = (text: string): string[] => linesOf(ended(text));

export const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? "";

/** A line that starts or ends a node or a block, and so makes no sense without its partner. */
export const BRACKET = /^\s*(---|===|<<\s*(if|once|enum|endif|endonce|endenum)\b)/;

const ID = /[ \t]?(#line:[^\s#]+)/;
const HEADER = /^(title|position|tags|color|when):/;

export const idOf = (line: string): string | undefined => ID.exec(line)?.[1];
export const withoutId = (line: string): string => line.replace(ID, "");

/** The ID goes before any comment, and in the place of any other. */
export const withId = (line: string, id: string): string =>
  withoutId(line).replace(/[ \t]*(?<!\\)\/\/.*\n|\n/, (tail) => ` ${id}${tail}`);

/** Whether a line says anything of its own, as opposed to those that every script has. */
export const isTelling = (line: string): boolean =>
  /[\p{L}\p{N}]/u.test(line) && !/^\s*<<\s*(else|end(if|once|enum))\s*>>/.test(line);

/** Whether a line is words, which two people hardly ever write alike, as opposed to a command or a header. */
export const isProse = (line: string): boolean => isTelling(line) && !/^\s*<</.test(line) && !HEADER.test(line);

export function tally(lines: Iterable<string>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const line of lines) counts.set(line, (counts.get(line) ?? 0) + 1);
  return counts;
}

/** The lines that `first` has more often than `second`. */
export function surplus(first: readonly string[], second: readonly string[]): string[] {
  const left = tally(second);
  return first.filter((line) => (left.set(line, (left.get(line) ?? 0) - 1).get(line) ?? 0) < 0);
}

/** Chinese and Japanese have no spaces, so there each character counts as a word. */
const wordsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{N}]+/gu) ?? [];

/** How many words have to be replaced, added or removed to make one line of the other. */
export function wordDistance(first: string, second: string): number {
  const [a, b] = [wordsOf(first), wordsOf(second)];
  return Math.max(surplus(a, b).length, surplus(b, a).length);
}

/** From 0 to about 1. Above a half, one line is taken for a rewording of the other. */
function likeness(first: string, second: string): number {
  const [a = [], b = []] = [first, second].map((line) => /^\s*([^:<]{1,30}:)?([^]*)/.exec(withoutId(line)) ?? []);
  const [[, speaker, text = ""], [, otherSpeaker, other = ""]] = [a, b];
  if (speaker === otherSpeaker && HEADER.test(first)) return 1;
  const [words, others] = [wordsOf(text), wordsOf(other)];
  if (words.length === 0 || others.length === 0) return 0;
  const shared = (2 * (words.length - surplus(words, others).length)) / (words.length + others.length);
  // A mended letter in a line of one or two words.
  const isTypo = text.length > 5 && surplus([...text], [...other]).length + surplus([...other], [...text]).length <= 1;
  return Math.max(shared, Number(isTypo)) + (speaker !== undefined && speaker === otherSpeaker ? 0.01 : 0);
}

/** One stretch in which two texts differ: the numbers of its lines in the first, and in the second. */
export interface Change {
  /** Where it is in the first text. */
  start: number;
  removed: number[];
  added: number[];
}

export function changesBetween(before: readonly string[], after: readonly string[]): Change[] {
  const changes: Change[] = [];
  let shift = 0;
  for (const { start, end, lines } of hunksBetween(before, after)) {
    const last = changes.at(-1);
    const change = last && last.start + last.removed.length === start ? last : { start, removed: [], added: [] };
    if (change !== last) changes.push(change);
    for (let at = start; at < end; at += 1) change.removed.push(at);
    for (const index of lines.keys()) change.added.push(start + shift + index);
    shift += lines.length - (end - start);
  }
  return changes;
}

/** In a larger change, comparing each line with each would take too long. */
const MOST_COMPARISONS = 10_000;

/** For each removed line that was only moved, tagged or reworded, the added line that it has become. */
export function successors(
  before: readonly string[],
  after: readonly string[],
  changes: readonly Change[],
): Map<number, number> {
  const [found, taken] = [new Map<number, number>(), new Set<number>()];
  const pair = (from: number, to: number | undefined): void => {
    if (to !== undefined && !found.has(from) && !taken.has(to)) void (found.set(from, to), taken.add(to));
  };
  const telling = (line: string): string | undefined => (isTelling(line) ? withoutId(line).trim() : undefined);
  for (const keyOf of [idOf, telling]) {
    const waiting = new Map<string | undefined, number[]>();
    for (const to of changes.flatMap(({ added }) => added).filter((each) => !taken.has(each))) {
      const key = keyOf(after[to] ?? "");
      if (key !== undefined) waiting.set(key, [...(waiting.get(key) ?? []), to]);
    }
    for (const from of changes.flatMap(({ removed }) => removed))
      if (!found.has(from)) pair(from, waiting.get(keyOf(before[from] ?? ""))?.shift());
  }
  for (const { removed, added } of changes) {
    const [froms, tos] = [removed.filter((from) => !found.has(from)), added.filter((to) => !taken.has(to))];
    if (froms.length * tos.length > MOST_COMPARISONS) continue;
    const scored = froms.flatMap((from) =>
      tos.map((to) => {
        const [old = "", now = ""] = [before[from], after[to]];
        return { from, to, score: idOf(old) && idOf(now) ? 0 : likeness(old, now) };
      }),
    );
    for (const { from, to, score } of scored.sort((a, b) => b.score - a.score)) if (score > 0.5) pair(from, to);
  }
  return found;
}
