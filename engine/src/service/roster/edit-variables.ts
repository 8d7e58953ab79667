import { mentionsOf } from "../../checker/mentions.ts";
import type { ProjectIndex } from "../../checker/project.ts";
import type { Type } from "../../checker/types.ts";
import { PROBLEMS } from "../../diagnostics.ts";
import { onlyDeclares } from "../../structure/blocks.ts";
import { cardsOf } from "../../structure/cards.ts";
import { startNodeOf } from "../../structure/start-nodes.ts";
import { applyEdits, editIn, EditRefused, type FileEdit } from "../../syntax/edits.ts";
import type { PlacedNode } from "../../syntax/file.ts";
import { parseNode } from "../../syntax/node.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import { deleteNodes } from "../delete-nodes.ts";
import { freeVariableName } from "../rename.ts";
import { describeDeclaration, insertDeclaration, oneLine, removeStatement } from "./declaration-lines.ts";
import { formulaSource, valueSource } from "./values.ts";
import { readVariable, variablePlaces, zeroOf } from "./variables.ts";

/** One thing about a variable to change. `value` is as in `VariableEntry`. */
export type VariableEdit = { type: Type } | { value: string } | { description: string };

const declaring = (name: string, source: string): string => `<<declare ${name} = ${source}>>`;

/** Edits that declare a new variable. Its `$` may be left off. */
export function addVariable(project: ProjectIndex, name: string, type: Type): FileEdit[] {
  const statement = declaring(freeVariableName(project, name), valueSource(project, type, zeroOf(project, type)));
  return [insertDeclaration(project, statement, "")];
}

function requireVariable({ scope }: ProjectIndex, name: string): void {
  if (!scope.variables.has(name)) throw new EditRefused(`${name} is no longer in the scripts.`);
}

/** The same value in another type where there is one, such as 5 for "5", and otherwise that type's zero. */
function convertedSource(project: ProjectIndex, value: string, type: Type): string {
  try {
    return valueSource(project, type, value);
  } catch (error) {
    if (!(error instanceof EditRefused)) throw error;
    return valueSource(project, type, zeroOf(project, type));
  }
}

/** Edits that change a variable's type, first value or description. One that has no declaration gets one. */
export function changeVariable(project: ProjectIndex, name: string, change: VariableEdit): FileEdit[] {
  requireVariable(project, name);
  const now = readVariable(project, name);
  if (now.kind === "faulty")
    throw new EditRefused(`The line that declares ${name} has a mistake. Mend it in the text first.`);
  if (now.kind === "smart" && "type" in change)
    throw new EditRefused(`${name} is worked out from a formula, and its type follows from that.`);
  const declared = project.declared.get(name);
  if (declared && "description" in change) {
    const description = oneLine(change.description);
    return description === now.description ? [] : describeDeclaration(declared.node, declared.declaration, description);
  }

  const known = now.type === undefined || now.type === "any" ? "string" : now.type;
  const type = "type" in change ? change.type : known;
  const isZero = now.value === zeroOf(project, now.type);
  const source =
    "value" in change
      ? now.kind === "smart"
        ? formulaSource(change.value)
        : valueSource(project, type, change.value)
      : convertedSource(project, isZero ? zeroOf(project, type) : now.value, type);
  if (!declared)
    return [
      insertDeclaration(project, declaring(name, source), "description" in change ? oneLine(change.description) : ""),
    ];

  const { node, declaration } = declared;
  const { value, typeName } = declaration;
  const edits = node.syntax.text.slice(value.start, value.end) === source ? [] : [editIn(node, value, source)];
  if (typeName && type !== now.type && "type" in change) edits.push(editIn(node, typeName, type.replace("enum ", "")));
  return edits;
}

const errorsIn = ({ problems }: NodeSyntax): number =>
  problems.filter(({ kind }) => PROBLEMS[kind][1] === "error").length;

function removalsIn(project: ProjectIndex, node: PlacedNode, name: string): FileEdit[] {
  const { syntax, path, offset } = node;
  const edits = syntax.uses.flatMap((use) =>
    (use.kind === "set" || use.kind === "declare") && use.variable.name === name ? removeStatement(node, use) : [],
  );
  if (edits.length === 0) return [];
  const within = edits.map(({ start, end, text }) => ({ start: start - offset, end: end - offset, text }));
  const left = parseNode(applyEdits(syntax.text, within));
  const title = syntax.title?.name ?? "";
  if (errorsIn(left) > errorsIn(syntax))
    throw new EditRefused(`Taking ${name} out of ${title} would leave a mistake there. Take it out in the text.`);
  if (left.body.length > 0) return edits;
  // An empty node is not compiled, so whatever leads to it would lead nowhere.
  if (mentionsOf(project, { kind: "node", name: title }).some(({ mention }) => !mention.isDefinition))
    throw new EditRefused(`${title} would be left empty without ${name}. Write a line in it first.`);
  const isSpent = onlyDeclares(syntax) && !left.text.includes("//") && title !== startNodeOf(project);
  const [id] = [...cardsOf(project, path)].find(([, each]) => each === node) ?? [];
  return isSpent && id !== undefined ? deleteNodes(project, path, [id]) : edits;
}

/** Edits that take out a variable's declaration and every `set` of it. It refuses while the story still reads it. */
export function deleteVariable(project: ProjectIndex, name: string): FileEdit[] {
  requireVariable(project, name);
  const { length } = variablePlaces(project, name).read;
  if (length > 0) {
    const [lines, those] = length === 1 ? ["1 line still reads", "that line"] : [`${length} lines still read`, "those"];
    throw new EditRefused(`${lines} ${name}. Change ${those} first, or the story would play differently.`);
  }
  return project.nodes.flatMap((node) => removalsIn(project, node, name));
}
