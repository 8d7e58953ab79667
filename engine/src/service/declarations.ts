import type { ProjectIndex } from "../checker/project.ts";
import { startingValueText } from "../checker/scope.ts";
import type { Type } from "../checker/types.ts";
import type { Span } from "../diagnostics.ts";
import { onlyDeclares } from "../structure/blocks.ts";
import { startNodeOf } from "../structure/start-nodes.ts";
import { isNote } from "../syntax/editor-headers.ts";
import { insertIn, type FileEdit } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { indentAt, wholeLines } from "../syntax/text-lines.ts";

/** What stands after a statement on its line, if that is at most a comment and nothing stands before it. */
export function commentAfterAlone({ syntax: { text } }: PlacedNode, statement: Span): string | undefined {
  const { start, end } = wholeLines(text, statement);
  const after = text.slice(statement.end, end).trim();
  return text.slice(start, statement.start).trim() === "" && /^(?:\/\/|$)/.test(after) ? after : undefined;
}

export const isAlone = (node: PlacedNode, statement: Span): boolean => commentAfterAlone(node, statement) !== undefined;

/**
 * Where a new declaration goes: in a node that is there for them, else with the most others, those of `near`'s file first.
 * With none, at the top of `near`, or of the node where the story starts.
 */
export function declarationPlace(
  project: ProjectIndex,
  near?: PlacedNode,
): { node: PlacedNode; at: number; indent: string } | undefined {
  const homes = project.nodes.filter(({ syntax }) => syntax.closed && syntax.title && !isNote(syntax));
  const places = homes.flatMap((node) => {
    const last = node.syntax.body.findLast((each) => each.kind === "declare" && isAlone(node, each));
    return last?.kind === "declare" ? { node, last } : [];
  });
  const count = ({ node }: (typeof places)[number]): number => node.syntax.declarations.length;
  places.sort((a, b) => count(b) - count(a));
  const place =
    places.find(({ node }) => onlyDeclares(node.syntax)) ??
    places.find(({ node }) => node.path === near?.path) ??
    places[0];
  if (place) {
    const { node, last } = place;
    return { node, at: wholeLines(node.syntax.text, last).end, indent: indentAt(node.syntax.text, last.start) };
  }
  const start = near ? undefined : startNodeOf(project);
  const node = near ?? homes.find(({ syntax }) => syntax.title?.name === start) ?? homes[0];
  return node?.syntax.bodySpan && { node, at: node.syntax.bodySpan.start, indent: "" };
}

export const declarationOf = ({ scope }: ProjectIndex, name: string, type: Type): string =>
  `<<declare ${name} = ${startingValueText(type, scope.enums)}>>`;

/** Edits that declare a variable which a node uses. */
export function declareVariable(
  project: ProjectIndex,
  node: PlacedNode,
  name: string,
  type = project.scope.variables.get(name)?.type,
): FileEdit[] {
  const place = declarationPlace(project, node);
  const statement = declarationOf(project, name, type ?? "string");
  return place ? [insertIn(place.node, place.at, `${place.indent}${statement}\n`)] : [];
}
