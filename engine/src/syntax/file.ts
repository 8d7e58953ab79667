import type { Position, Range, Span } from "../diagnostics.ts";
import { parseNode } from "./node.ts";
import { perNode } from "./per-node.ts";
import { lastAtMost, lineEnd, lineStarts } from "./text-lines.ts";
import type { NodeSyntax } from "./tree.ts";

export interface SourceFile {
  path: string;
  text: string;
}

/** A parsed node, and where it now stands. */
export interface PlacedNode {
  syntax: NodeSyntax;
  path: string;
  offset: number;
  line: number;
}

export interface ParsedFile extends SourceFile {
  /** Their texts, joined, are the file's text. */
  nodes: readonly PlacedNode[];
}

/** Line feeds only, and no byte order mark. Lines and columns stay as they were. */
export function normaliseText(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

/** Cuts after each line that starts with `===`. No other state crosses from one node to the next. */
export function splitNodes(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = text.indexOf("==="); at >= 0;) {
    let before = at - 1;
    while (text[before] === " " || text[before] === "\t") before -= 1;
    const end = lineEnd(text, at);
    if (before < 0 || text[before] === "\n") {
      pieces.push(text.slice(start, end));
      start = end;
    }
    at = text.indexOf("===", end);
  }
  if (start < text.length) pieces.push(text.slice(start));
  return pieces;
}

/** Parses normalised text, reusing each node of `previous` whose text is unchanged. */
export function parseFile({ path, text }: SourceFile, previous?: ParsedFile): ParsedFile {
  const pieces = splitNodes(text);
  const syntaxes = previous ? reparse(pieces, previous.nodes) : pieces.map(parseNode);
  let offset = 0;
  let line = 0;
  const nodes = syntaxes.map((syntax) => {
    const node = { syntax, path, offset, line };
    offset += syntax.text.length;
    line += syntax.lineCount;
    return node;
  });
  return { path, text, nodes };
}

function reparse(pieces: readonly string[], old: readonly PlacedNode[]): NodeSyntax[] {
  const shift = old.length - pieces.length;
  let head = 0;
  while (head < pieces.length && pieces[head] === old[head]?.syntax.text) head += 1;
  let tail = pieces.length;
  while (tail > head && tail + shift > head && pieces[tail - 1] === old[tail + shift - 1]?.syntax.text) tail -= 1;
  const between = new Map(old.slice(head, tail + shift).map(({ syntax }) => [syntax.text, syntax]));
  return pieces.map((piece, index) => {
    const kept = index < head ? old[index]?.syntax : index >= tail ? old[index + shift]?.syntax : between.get(piece);
    if (index >= head && index < tail) between.delete(piece);
    // A slice keeps its whole parent string alive. The copy stops each edit from pinning one more version of the file.
    return kept ?? parseNode(` ${piece}`.slice(1));
  });
}

const lineStartsOf = perNode(({ text }) => lineStarts(text));

function positionIn({ syntax, line }: PlacedNode, offset: number): Position {
  const starts = lineStartsOf(syntax);
  const index = lastAtMost(starts, offset, (start) => start);
  return { line: line + index, character: offset - (starts[index] ?? 0) };
}

/** The place in its file of a span in a node. */
export function rangeIn(node: PlacedNode, { start, end }: Span): Range {
  return { start: positionIn(node, start), end: positionIn(node, end) };
}

/** The node whose text holds a file offset. */
export function nodeAt({ nodes }: ParsedFile, offset: number): PlacedNode | undefined {
  return nodes[lastAtMost(nodes, offset, (node) => node.offset)];
}
