import { wholeLines } from "@skein/engine";
import type { TextEdit } from "../model/files";
import { editsBetween } from "../model/text-diff";
import type { Char } from "./removed-nodes";

/** What one writer did at one place of a node's text. */
interface Change {
  /** In the text that the other writer moved. */
  offset: number;
  /** In the order of their deletion's items. Only some of them may still be in that text. */
  cuts: string[];
  added: Char[];
}

export interface Rebased {
  /** To the node where it now is. */
  edits: TextEdit[];
  /** What could not be put in, since the other writer changed the same words. */
  clashing: Char[];
  /** Where the caret is after the edits. */
  caret: number | undefined;
}

/** More than this in one line are not looked for, since each doubles the ways in which the line can match. */
const MOST_CUTS = 12;

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
const distance = (a: string, b: string): number =>
  editsBetween(a, b).reduce((sum, { start, end, text }) => sum + end - start + text.length, 0);

function split(
  chars: readonly Char[],
  caretAfter: Char | undefined,
): { base: string; changes: Change[]; caret?: [Change, number] } {
  const changes: Change[] = [];
  let [base, previous, caret]: [string, Char | undefined, [Change, number]?] = ["", undefined];
  for (const char of chars) {
    if (char.state === "removed") base += char.text;
    if (char.state !== "removed" || char === caretAfter) {
      if (changes.at(-1)?.offset !== base.length) changes.push({ offset: base.length, cuts: [], added: [] });
      const change = changes.at(-1) as Change;
      if (char.state === "left") change.added.push(char);
      else if (char.state === "cut")
        change.cuts.push((previous?.piece.item === char.piece.item ? (change.cuts.pop() ?? "") : "") + char.text);
      if (char === caretAfter) caret = [change, change.added.length];
    }
    previous = char;
  }
  return { base, changes, caret };
}

/** For each change, what it deleted that the moved text still has: the line has to match whole, with or without each cut. */
function unseenCuts(base: string, changes: readonly Change[], moved: string): Map<Change, string> {
  const unseen = new Map<Change, string>();
  const lines = new Map<number, Change[]>();
  for (const change of changes.filter(({ cuts }) => cuts.length > 0)) {
    const { start } = wholeLines(base, { start: change.offset, end: change.offset });
    lines.set(start, [...(lines.get(start) ?? []), change]);
  }
  for (const [start, all] of lines) {
    if (all.flatMap(({ cuts }) => cuts).length > MOST_CUTS) continue;
    const { end } = wholeLines(base, { start, end: start });
    const parts = all.map(
      ({ offset, cuts }, index) =>
        `${literal(base.slice(all[index - 1]?.offset ?? start, offset))}(${cuts.map((cut) => `(?:${literal(cut)})?`).join("")})`,
    );
    const pattern = new RegExp(`^${parts.join("")}${literal(base.slice(all.at(-1)?.offset, end))}`, "gm");
    // A line that stands twice could match by chance, and then the texts come no closer.
    const found = [...moved.matchAll(pattern)].find(
      ([line]) =>
        line.length > end - start &&
        distance(base.slice(0, start) + line + base.slice(end), moved) < distance(base, moved),
    );
    if (found) all.forEach((change, index) => unseen.set(change, found[index + 1] ?? ""));
  }
  return unseen;
}

/** Makes one writer's changes to a removed node again, in the text that another has moved and perhaps changed. */
export function rebase(chars: readonly Char[], caretAfter: Char | undefined, moved: string): Rebased {
  const { base, changes, caret } = split(chars, caretAfter);
  const unseen = unseenCuts(base, changes, moved);
  const seen = changes.reduceRight(
    (text, change) => text.slice(0, change.offset) + (unseen.get(change) ?? "") + text.slice(change.offset),
    base,
  );
  const theirs = editsBetween(seen, moved);
  const result: Rebased = { edits: [], clashing: [], caret: undefined };
  let [restored, growth] = [0, 0];
  for (const change of changes) {
    const [cut, text] = [unseen.get(change) ?? "", change.added.map((char) => char.text).join("")];
    const [from, to] = [change.offset + restored, change.offset + (restored += cut.length)];
    const touching = theirs.find(({ start, end }) => start <= to && from <= end);
    const isInside = touching !== undefined && touching.start < to && from < touching.end;
    // A whole line goes in front of what they added at a line's start; all else goes behind.
    const isBehind =
      touching !== undefined && touching.end === from && !(text.endsWith("\n") && touching.start === from);
    const before = theirs.filter((edit) => (edit === touching ? isBehind : edit.end < from));
    const start = before.reduce(
      (at, edit) => at + edit.text.length - (edit.end - edit.start),
      isInside ? touching.start : from,
    );
    const isReplacement = change.cuts.length > 0 && cut === "" && touching !== undefined && touching.text !== "";
    const isRepeat =
      touching?.text === text || (isReplacement && (touching.text.startsWith(text) || touching.text.endsWith(text)));
    const isClash = !isRepeat && (isInside || (isReplacement && !text.includes("\n")));
    const isMade = !isClash && !isInside && !(isRepeat && text !== "");
    if (change === caret?.[0]) result.caret = start + growth + (isMade ? caret[1] : 0);
    if (isClash) result.clashing.push(...change.added);
    if (!isMade || cut + text === "") continue;
    result.edits.push({ start, end: start + cut.length, text });
    growth += text.length - cut.length;
  }
  return result;
}
