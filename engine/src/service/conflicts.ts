import { problem, type Problem, type Span } from "../diagnostics.ts";
import { editIn, type Fix } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { indentAt, LINE_ID, wholeLines } from "../syntax/text-lines.ts";
import type { NodeSyntax } from "../syntax/tree.ts";

const LEAD = "// CONFLICT: two writers changed the next line at once.";
const OTHER_LINE = " The second wording is: ";

/** What the second of two writers wrote: their wording of the whole line, or only their words. */
export type OtherWording = { line: string } | { words: string };

/** A comment, with its line feed, to stand above a line that two writers changed. Without `other`, both texts are in the script. */
export function conflictMark(line: string, other?: OtherWording): string {
  const rest = !other
    ? " Both texts follow; keep one."
    : "line" in other
      ? OTHER_LINE + other.line.trim().replace(LINE_ID, "")
      : ` The second wording had: ${other.words}`;
  return `${indentAt(line, 0)}${LEAD}${rest}\n`;
}

/** Folder sync's marks start in the same way. */
const MARK = /^([ \t]*)\/\/ CONFLICT: .*/gm;

const MOST_QUOTED = 24;

/** The words in which two lines differ, each in quotes. */
function differingWords(lines: [string, string]): [string, string] {
  const [first, second] = lines.map((line) => [...(line.replace(LINE_ID, "").match(/[\p{L}\p{N}]+|[^]/gu) ?? [])]) as [
    string[],
    string[],
  ];
  while (Math.min(first.length, second.length) > 1 && first[0] === second[0])
    [first, second].forEach((words) => words.shift());
  while (Math.min(first.length, second.length) > 1 && first.at(-1) === second.at(-1))
    [first, second].forEach((words) => words.pop());
  const quoted = (words: string[], all = [...words.join("").trim()]): string =>
    `“${all.slice(0, MOST_QUOTED).join("")}${all.length > MOST_QUOTED ? "…" : ""}”`;
  return [quoted(first), quoted(second)];
}

/** For a mark that has another wording of the line below it: where that line is, the other, and how the two differ. */
function choiceAt(text: string, mark: Span): { line: Span; other: string; words: [string, string] } | undefined {
  if (!text.startsWith(LEAD + OTHER_LINE, mark.start)) return undefined;
  const other = text.slice(mark.start + LEAD.length + OTHER_LINE.length, mark.end);
  // One line can have several marks above it.
  const [, above = "", line = ""] = /^(\n(?:[ \t]*\/\/ CONFLICT: .*\n)*[ \t]*)(.*)/.exec(text.slice(mark.end)) ?? [];
  const start = mark.end + above.length;
  return {
    line: { start, end: start + line.length },
    other: other + (LINE_ID.exec(line)?.[0] ?? ""),
    words: differingWords([line, other]),
  };
}

export function conflictProblems({ text }: NodeSyntax): Problem[] {
  if (!text.includes("// CONFLICT")) return [];
  return Array.from(text.matchAll(MARK), ({ 0: whole, 1: indent = "", index }) => {
    const mark = { start: index + indent.length, end: index + whole.length };
    const words = choiceAt(text, mark)?.words;
    const message = words
      ? `Two people reworded one line at the same time: ${words[0]} or ${words[1]}?`
      : "Two people changed this text at the same time. Leave what should stay, then take the note out.";
    return problem("conflict", mark, message);
  });
}

export function conflictFixes(node: PlacedNode, found: Problem): Fix[] {
  const choice = choiceAt(node.syntax.text, found);
  const keep = [editIn(node, wholeLines(node.syntax.text, found), "")];
  if (!choice) return [{ title: "Take the note out", edits: keep }];
  const [kept, other] = choice.words;
  return [
    { title: `Keep ${kept}`, edits: keep },
    { title: `Change to ${other}`, edits: [...keep, editIn(node, choice.line, choice.other)] },
  ];
}
