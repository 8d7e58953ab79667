import type { ProjectIndex } from "../checker/project.ts";
import { endingOf } from "../structure/blocks.ts";
import { cardFinder } from "../structure/cards.ts";
import { editIn, EditRefused, insertIn, type FileEdit } from "../syntax/edits.ts";
import { isName } from "../syntax/names.ts";
import { indentAt, lineEnd, wholeLines } from "../syntax/text-lines.ts";
import { linkTarget, type Link } from "../syntax/tree.ts";
import { indentStep } from "./builder/indent-step.ts";

export type ConnectionKind = "jump" | "option" | "detour";

/**
 * Edits that lead from the end of a node to another. Nothing after a node's closing jump would ever
 * run, so a new link goes in front of it; and since two jumps in a row make no sense, it becomes an option there.
 */
export function connectNodes(
  project: ProjectIndex,
  path: string,
  from: string,
  to: string,
  kind: ConnectionKind,
): FileEdit[] {
  const node = cardFinder(project, path)(from);
  const { syntax } = node;
  const { text, bodySpan } = syntax;
  if (!bodySpan) throw new EditRefused("This node needs a line with --- after its headers first.");
  if (!isName(to)) throw new EditRefused("The other node needs a valid title first.");
  const { exit, options } = endingOf(syntax);
  const end = exit ? wholeLines(text, exit).start : bodySpan.end;
  // Straight after the last thing written, since a blank line would start a second group of options.
  const written = bodySpan.start + text.slice(bodySpan.start, end).trimEnd().length;
  const at = written === bodySpan.start ? written : lineEnd(text, written);
  const lead = text[at - 1] === "\n" ? "" : "\n";
  if (kind === "detour" || (kind === "jump" && !exit)) return [insertIn(node, at, `${lead}<<${kind} ${to}>>\n`)];

  const indent = options ? indentAt(text, options.start) : "";
  const step = indentStep(project, node);
  const option = (label: string): string => `${indent}-> ${label.replaceAll("_", " ")}\n${indent}${step}`;
  const added = `${option(to)}<<jump ${to}>>\n`;
  if (!exit || options) return [insertIn(node, at, lead + added)];
  // The old way out becomes an option too, or the new one would be the player's only choice.
  const label = exit.statement.kind === "jump" ? (linkTarget(exit.statement)?.name ?? "Go on") : "Leave";
  const line = wholeLines(text, exit);
  if (text.slice(line.start, exit.start).trim() !== "")
    throw new EditRefused("Put this node's last command on a line of its own first.");
  return [
    editIn(node, { start: line.start, end: exit.start }, option(label)),
    insertIn(node, line.end, (text[line.end - 1] === "\n" ? "" : "\n") + added),
  ];
}

/** Edits that take out a node's jumps or detours to another. The options that held them stay. */
export function disconnectNodes(
  project: ProjectIndex,
  path: string,
  from: string,
  to: string,
  kind: Link["kind"],
): FileEdit[] {
  const node = cardFinder(project, path)(from);
  const { text, links } = node.syntax;
  return links
    .filter((link) => link.kind === kind && linkTarget(link)?.name === to)
    .map((link) => {
      const line = wholeLines(text, link);
      return editIn(node, text.slice(line.start, line.end).trim().length === link.end - link.start ? line : link, "");
    });
}
