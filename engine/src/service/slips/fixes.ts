import { indexFiles, type ProjectIndex } from "../../checker/project.ts";
import { PROBLEMS } from "../../diagnostics.ts";
import { applyEdits, editIn, insertIn, type FileEdit, type Fix } from "../../syntax/edits.ts";
import type { PlacedNode } from "../../syntax/file.ts";
import { lineEnd, lineStart } from "../../syntax/text-lines.ts";
import { declareVariable } from "../declarations.ts";
import { namesOf } from "./names.ts";
import { AS_WRITTEN_MARK } from "./rows.ts";
import { isSlip, type NodeEdit, type Slip } from "./slip.ts";

/** Text of these kinds may be just what its writer wants. */
const DOUBTFUL = new Set<Slip["kind"]>(["variableInDialogue", "unindentedReply", "sharedLine", "lookalike"]);

/** Declares the variables that a fix brings into the story, so that it leaves no new problem behind. */
function declarations(project: ProjectIndex, node: PlacedNode, edits: readonly NodeEdit[]): FileEdit[] {
  const text = applyEdits(node.syntax.text, edits);
  if (!text.includes("$")) return [];
  const unknown = (index: ProjectIndex): string[] =>
    [...new Set(index.nodes.flatMap(({ syntax }) => syntax.variables.map(({ name }) => name)))].filter(
      (name) => !index.declared.has(name) && !project.scope.variables.has(name),
    );
  if (unknown(indexFiles([{ path: node.path, text }])).length === 0) return [];
  // Their types may follow from variables that other nodes declare.
  const known = [...project.declared.values()]
    .filter((entry) => entry.node.syntax !== node.syntax)
    .map(({ node: { syntax }, declaration }) => syntax.text.slice(declaration.start, declaration.end));
  const mended = indexFiles(
    [
      { path: "a", text: `title: _\n---\n${known.join("\n")}\n===\n` },
      { path: "b", text },
    ],
    project.options,
  );
  const meant = new Set([...project.problems.values()].flat().map((found) => isSlip(found) && found.declares));
  return unknown(mended)
    .filter((name) => !project.declared.has(name) && !meant.has(name))
    .flatMap((name) => declareVariable(project, node, name, mended.scope.variables.get(name)?.type))
    .map((edit) => {
      const at = edit.start - node.offset;
      const around = edit.path === node.path ? edits.find(({ start, end }) => start < at && at < end) : undefined;
      return around ? insertIn(node, node.syntax.bodySpan?.start ?? 0, edit.text) : edit;
    });
}

export function slipFixes(project: ProjectIndex, node: PlacedNode, slip: Slip): Fix[] {
  const fixes = slip.fixes(namesOf(project)).map(({ title, edits }) => ({
    title,
    edits: [...declarations(project, node, edits), ...edits.map((edit) => editIn(node, edit, edit.text))],
  }));
  const { text, problems } = node.syntax;
  const start = lineStart(text, slip.start);
  const end = start + text.slice(start, lineEnd(text, slip.start)).trimEnd().length;
  const hasError = problems.some(
    (each) => PROBLEMS[each.kind][1] === "error" && start <= each.start && each.start <= end,
  );
  if (!DOUBTFUL.has(slip.kind) || hasError) return fixes;
  return [...fixes, { title: "Keep it as written", edits: [insertIn(node, end, AS_WRITTEN_MARK)] }];
}
