import type { Span } from "../diagnostics.ts";
import type { PlacedNode } from "./file.ts";

/** Replaces `start` to `end`, which are offsets into a file's text before any edit of the same list. */
export interface FileEdit extends Span {
  path: string;
  text: string;
}

/** One way to mend a problem. */
export interface Fix {
  title: string;
  edits: FileEdit[];
}

/** An edit that cannot be made. The message is for the writer. */
export class EditRefused extends Error {
  override name = "EditRefused";
}

export function editIn(node: PlacedNode, { start, end }: Span, text: string): FileEdit {
  return { path: node.path, start: node.offset + start, end: node.offset + end, text };
}

export const insertIn = (node: PlacedNode, at: number, text: string): FileEdit =>
  editIn(node, { start: at, end: at }, text);

/** The order in which edits can be made one by one: last first. Insertions at one place keep their order in the text. */
export function backwards<Edit extends Span>(edits: readonly Edit[]): Edit[] {
  return edits.toReversed().sort((a, b) => b.start - a.start || b.end - a.end);
}

export function applyEdits(text: string, edits: readonly (Span & { text: string })[]): string {
  // Added up and not joined: a join would copy the text once more than reading the result does.
  let rest = "";
  let end = text.length;
  for (const edit of backwards(edits)) {
    rest = edit.text + text.slice(edit.end, end) + rest;
    end = edit.start;
  }
  return text.slice(0, end) + rest;
}
