import { problem, type Problem } from "../diagnostics.ts";
import { editIn, type Fix } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { indentAt, LINE_ID, wholeLines } from "../syntax/text-lines.ts";
import type { NodeSyntax } from "../syntax/tree.ts";

const LEAD = "// CONFLICT: two writers changed the next line at once.";
const OTHER_LINE = " The other has it as: ";

/** What the second of two writers wrote: their wording of the whole line, or only their words. */
export type OtherWording = { line: string } | { words: string };

/** A comment, with its line feed, to stand above a line that two writers changed. Without `other`, both texts are in the script. */
export function conflictMark(line: string, other?: OtherWording): string {
  const rest = !other
    ? " Both texts follow; keep one."
    : "line" in other
      ? OTHER_LINE + other.line.trim().replace(LINE_ID, "")
      : ` The other put in: ${other.words}`;
  return `${indentAt(line, 0)}${LEAD}${rest}\n`;
}

/** Folder sync's marks start in the same way. */
const MARK = /^([ \t]*)(\/\/ CONFLICT: .*)/gm;

const otherLineOf = (mark: string): string | undefined =>
  mark.startsWith(LEAD + OTHER_LINE) ? mark.slice(LEAD.length + OTHER_LINE.length) : undefined;

export function conflictProblems({ text }: NodeSyntax): Problem[] {
  if (!text.includes("// CONFLICT")) return [];
  return Array.from(text.matchAll(MARK), ({ 0: whole, 1: indent = "", 2: mark = "", index }) => {
    const other = otherLineOf(mark);
    const message =
      other === undefined
        ? "Two people changed the text below at the same time. Leave what should stay, then take this note out."
        : `Two people changed the next line at the same time. The other wording is “${other}”.`;
    return problem("conflict", { start: index + indent.length, end: index + whole.length }, message);
  });
}

export function conflictFixes(node: PlacedNode, found: Problem): Fix[] {
  const { text } = node.syntax;
  const mark = wholeLines(text, found);
  const other = otherLineOf(text.slice(found.start, found.end));
  const keep = [editIn(node, mark, "")];
  if (other === undefined) return [{ title: "Take the note out", edits: keep }];
  // One line can have several marks above it.
  const [, above = "", line = ""] = /^((?:[ \t]*\/\/ CONFLICT: .*\n)*[ \t]*)(.*)/.exec(text.slice(mark.end)) ?? [];
  const start = mark.end + above.length;
  const reworded = editIn(node, { start, end: start + line.length }, other + (LINE_ID.exec(line)?.[0] ?? ""));
  return [
    { title: "Keep the script's wording", edits: keep },
    { title: "Use the other wording", edits: [...keep, reworded] },
  ];
}
