import type { ProjectIndex } from "../../checker/project.ts";
import type { Span } from "../../diagnostics.ts";
import { documentationSpans } from "../../structure/comments.ts";
import { editIn, EditRefused, insertIn, type FileEdit } from "../../syntax/edits.ts";
import type { PlacedNode } from "../../syntax/file.ts";
import { indentAt, wholeLines } from "../../syntax/text-lines.ts";
import type { Declaration } from "../../syntax/tree.ts";
import { appendNodes, freeTitle } from "../add-node.ts";
import { commentAfterAlone, declarationPlace, isAlone } from "../declarations.ts";

export const oneLine = (description: string): string => description.replace(/\s*[\n\r\u2028\u2029]\s*/g, " ").trim();

const described = (statement: string, description: string, indent: string): string =>
  `${description && `${indent}/// ${description}\n`}${indent}${statement}\n`;

export function insertDeclaration(project: ProjectIndex, statement: string, description: string): FileEdit {
  const place = declarationPlace(project);
  const lines = described(statement, description, place?.indent ?? "");
  if (place) return insertIn(place.node, place.at, lines);
  const [path] = project.files.keys();
  if (path === undefined)
    throw new EditRefused("A variable is kept in a script, and there is none. Start a file first.");
  return appendNodes(project, path, `title: ${freeTitle(project, "Variables")}\n---\n${lines}===\n`);
}

/** Takes a command out, with its line if it has that to itself. A declaration's `///` goes too; other comments stay. */
export function removeStatement(node: PlacedNode, statement: Span & { kind: string }): FileEdit {
  const comment = commentAfterAlone(node, statement);
  if (comment === undefined) return editIn(node, statement, "");
  const { text } = node.syntax;
  const line = wholeLines(text, statement);
  const isDeclaration = statement.kind === "declare";
  const start = isDeclaration ? documentationSpans(node.syntax, statement).above.start : line.start;
  const isKept = comment !== "" && !(isDeclaration && comment.startsWith("///"));
  return editIn(node, { start, end: line.end }, isKept ? `${indentAt(text, statement.start)}${comment}\n` : "");
}

/** An edit that leaves alone the words that the old and the new text begin and end with. */
function rewrite(node: PlacedNode, span: Span, text: string): FileEdit {
  const [old, now] = [node.syntax.text.slice(span.start, span.end), text].map((each) =>
    each.split(/(?<=\s)|(?=\s)/),
  ) as [string[], string[]];
  let { start, end } = span;
  for (; old.length > 0 && old[0] === now[0]; old.shift()) start += now.shift()?.length ?? 0;
  for (; old.length > 0 && old.at(-1) === now.at(-1); old.pop()) end -= now.pop()?.length ?? 0;
  return editIn(node, { start, end }, now.join(""));
}

/** Edits that give a declaration this `///` comment, where it has one already, or else above it. */
export function describeDeclaration(node: PlacedNode, declaration: Declaration, description: string): FileEdit[] {
  const { text } = node.syntax;
  const { beside, above } = documentationSpans(node.syntax, declaration);
  const indent = indentAt(text, declaration.start);
  // On a line that it shares, the comment would describe the others too.
  if (!isAlone(node, declaration)) {
    const moved = described(text.slice(declaration.start, declaration.end), description, indent);
    return [insertIn(node, above.start, moved), editIn(node, declaration, "")];
  }
  if (!beside) return [rewrite(node, above, description && `${indent}/// ${description}\n`)];
  // An empty comment beside it keeps those above from becoming its description.
  if (description || above.start < above.end) return [rewrite(node, beside, `/// ${description}`.trim())];
  return [editIn(node, { start: text.slice(0, beside.start).trimEnd().length, end: beside.end }, "")];
}
