import type { ProjectIndex } from "../checker/project.ts";
import type { Span } from "../diagnostics.ts";
import { cardFinder } from "../structure/cards.ts";
import { editIn, type FileEdit } from "../syntax/edits.ts";
import { lineStart } from "../syntax/text-lines.ts";
import type { NodeSyntax } from "../syntax/tree.ts";

/** From a node's first header to its end. Comments and file tags above it belong to the file. */
export function ownSpan({ text, headers }: NodeSyntax): Span {
  const start = headers[0]?.start ?? Math.max(0, text.indexOf("---"));
  return { start: lineStart(text, start), end: text.length };
}

/** Edits that take nodes out. Jumps to them stay, and show as missing. */
export function deleteNodes(project: ProjectIndex, path: string, ids: readonly string[]): FileEdit[] {
  const nodes = ids.map(cardFinder(project, path));
  return nodes.map((node) => {
    const { start, end } = ownSpan(node.syntax);
    return editIn(node, { start: node.syntax.text.slice(0, start).trim() === "" ? 0 : start, end }, "");
  });
}
