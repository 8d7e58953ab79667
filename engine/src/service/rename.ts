import { mentionsOf, replaceMentions } from "../checker/mentions.ts";
import type { ProjectIndex } from "../checker/project.ts";
import { EditRefused, type FileEdit } from "../syntax/edits.ts";
import { isName, NAME, toName } from "../syntax/names.ts";
import { nameBeforeColon } from "../syntax/prose.ts";
import { requireFreeTitle } from "./add-node.ts";

/** Edits that rename a node, or a whole group, and every jump, detour and `visited()` that names it. */
export function renameNode(project: ProjectIndex, from: string, to: string): FileEdit[] {
  if (from === to) return [];
  requireFreeTitle(project, to);
  return replaceMentions(project, { kind: "node", name: from }, to);
}

/**
 * Edits that point whatever names `from` at `to`, after a title was retyped. Undefined unless that was a plain renaming:
 * no node is still called `from`, and one is called `to`.
 */
export function followTitle(project: ProjectIndex, from: string, to: string): FileEdit[] | undefined {
  const isRenamed = !project.titles.has(from) && isName(to) && project.titles.get(to)?.length === 1;
  return isRenamed ? replaceMentions(project, { kind: "node", name: from }, to) : undefined;
}

/** A name for a new variable, with its `$`, which may be left off. It refuses one that is invalid or taken. */
export function freeVariableName(project: ProjectIndex, name: string): string {
  const bare = name.replace(/^\$/, "");
  if (bare === "") throw new EditRefused("A variable needs a name.");
  if (!isName(bare))
    throw new EditRefused(
      `A variable's name has only letters, digits and _, and does not start with a digit. Try $${toName(bare)}.`,
    );
  if (project.scope.variables.has(`$${bare}`)) throw new EditRefused(`There is already a variable called $${bare}.`);
  return `$${bare}`;
}

/** Edits that rename a variable wherever it is code. The new name's `$` may be left off. */
export function renameVariable(project: ProjectIndex, from: string, to: string): FileEdit[] {
  if (from === to || from === `$${to}`) return [];
  return replaceMentions(project, { kind: "variable", name: from }, freeVariableName(project, to));
}

/** A part of a character's name that a variable fills in, with the variable as its group. */
export const VARIABLE_IN_NAME = new RegExp(`\\{(\\$${NAME})\\}`, "g");

/** Why a name cannot stand before a line's colon, if it cannot. */
export function characterNameFault(name: string): string | undefined {
  if (name.trim() === "") return "A character needs a name.";
  const special = /[:#{}[\]\\"\n]|\/\/|<<|>>|^(?:->|=>|===)/.exec(name.replace(VARIABLE_IN_NAME, "x"))?.[0];
  if (special)
    return `A character's name cannot hold ${special === "\n" ? "a line break" : special}, which means something else to Yarn.`;
  return nameBeforeColon(`${name}:`)?.name === name.trim()
    ? undefined
    : "A character's name cannot hold a style such as <b>, or be as long as this.";
}

/** Edits that rename a character where they speak. Where others speak of them, the text stays. */
export function renameCharacter(
  project: ProjectIndex,
  from: string,
  to: string,
  cast: readonly string[] = [],
): FileEdit[] {
  if (from === to) return [];
  const fault = characterNameFault(to);
  if (fault) throw new EditRefused(fault);
  if (cast.includes(to) || mentionsOf(project, { kind: "character", name: to }).length > 0)
    throw new EditRefused(`There is already a character called ${to}.`);
  for (const [, variable = ""] of to.matchAll(VARIABLE_IN_NAME))
    if (!project.scope.variables.has(variable))
      throw new EditRefused(`There is no variable called ${variable}. Add it on the Variables page first.`);
  return replaceMentions(project, { kind: "character", name: from }, to);
}
