import { hunksBetween } from "../model/text-diff";
import type { OldLine } from "./old-copy";
import { wordsOf, type ScriptLine, type ScriptNode } from "./script-nodes";

export interface NewPassage {
  lines: ScriptLine[];
  /** The project's lines that these are another wording of. */
  replaced: ScriptLine[];
  /** Where in the project's file they belong. */
  at: number;
}

/** The lines that an old copy's node has, and the project's never had. `ages` are the old file's lines. */
export function newPassages(old: ScriptNode, now: ScriptNode, ages: readonly OldLine[]): NewPassage[] {
  const { body, opening } = now;
  const after = (line = opening): number => (line ? line.start + line.text.length : now.end);
  // How much more often the old node has each wording, so that a line which has only moved is not offered.
  const surplus = new Map<string, number>();
  const count = (words: string, by: number): number => {
    const total = (surplus.get(words) ?? 0) + by;
    surplus.set(words, total);
    return total;
  };
  for (const { words } of old.body) count(words, 1);
  for (const { words } of body) count(words, -1);

  const passages: NewPassage[] = [];
  let [shift, lastEnd] = [0, -1];
  for (const { start, end, lines: words } of hunksBetween(wordsOf(body), wordsOf(old.body))) {
    const lines = old.body
      .slice(start + shift, start + shift + words.length)
      .filter((line) => ages[line.number]?.isNew && line.words !== "" && count(line.words, -1) >= 0);
    shift += words.length - (end - start);
    if (lines.length === 0) continue;
    const [last, replaced] = [passages.at(-1), body.slice(start, end)];
    const final = replaced.at(-1);
    // After an option's own line, the new one would take that option's lines from it.
    if (final && lines.some(({ number }) => ages[number]?.hasOldWords))
      passages.push({ lines, replaced, at: final.isOption ? final.start : after(final) });
    else if (last?.replaced.length === 0 && lastEnd === start) last.lines.push(...lines);
    else passages.push({ lines, replaced: [], at: after(body[start - 1]) });
    lastEnd = end;
  }
  return passages;
}

/** Whether every block that these lines open they also close, and the other way round. */
export function isBalanced(lines: readonly ScriptLine[]): boolean {
  let depth = 0;
  for (const { keyword = "", words } of lines) {
    if (!words.startsWith("<<")) continue;
    if (/^(if|once|enum)$/.test(keyword)) depth += 1;
    else if (/^(end|else)/.test(keyword) && depth === 0) return false;
    else if (keyword.startsWith("end")) depth -= 1;
  }
  return depth === 0;
}
