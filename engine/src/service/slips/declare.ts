import type { ProjectIndex } from "../../checker/project.ts";
import { startingValueText } from "../../checker/scope.ts";
import { insertIn, type FileEdit } from "../../syntax/edits.ts";
import type { PlacedNode } from "../../syntax/file.ts";
import { wholeLines } from "../../syntax/text-lines.ts";

/** Beside the project's other declarations if there are any at a node's top level; otherwise at the top of this node. */
export function declareVariable(
  project: ProjectIndex,
  node: PlacedNode,
  name: string,
  type = project.scope.variables.get(name)?.type,
): FileEdit[] {
  const line = `<<declare ${name} = ${startingValueText(type ?? "string", project.scope.enums)}>>\n`;
  const candidates = [...project.declared.values()].filter(
    (entry) => entry.node.syntax.text[entry.declaration.start - 1] === "\n" && entry.node.syntax.closed,
  );
  const last = candidates.findLast((entry) => entry.node.path === node.path) ?? candidates.at(-1);
  if (last) return [insertIn(last.node, wholeLines(last.node.syntax.text, last.declaration).end, line)];
  return node.syntax.bodySpan ? [insertIn(node, node.syntax.bodySpan.start, line)] : [];
}
