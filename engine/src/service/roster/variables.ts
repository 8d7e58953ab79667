import { isSmart } from "../../checker/declarations.ts";
import type { ProjectIndex } from "../../checker/project.ts";
import { enumOf, type Type } from "../../checker/types.ts";
import { documentationOf } from "../../structure/comments.ts";
import { perNode } from "../../syntax/per-node.ts";
import { lineStart } from "../../syntax/text-lines.ts";
import type { Variable } from "../../syntax/tree.ts";
import { rowAt, type ScriptRow } from "./rows.ts";

export interface VariableEntry {
  name: string;
  /** Undefined where nothing settles it. */
  type: Type | undefined;
  /** A `smart` one is worked out from others whenever it is read. A `faulty` one has a declaration that does not parse. */
  kind: "declared" | "undeclared" | "smart" | "faulty";
  /** Its first value: text without its quotes, a number, `true` or `false`, or a case's name. A smart one's formula. */
  value: string;
  description: string;
  /** How many lines set it, and how many read it. */
  sets: number;
  reads: number;
}

export interface VariableList {
  /** In alphabetical order. */
  variables: VariableEntry[];
  enums: { type: Type; name: string; cases: string[] }[];
}

/** Where a node sets and reads variables. A line counts once for each, and one that sets a variable does not also read it. */
export const variableUses = perNode((node): { variable: Variable; isSet: boolean }[] => {
  const sets = node.uses.flatMap((use) => (use.kind === "set" ? use : []));
  const seen = new Set<string>();
  return node.variables
    .toSorted((a, b) => a.start - b.start)
    .flatMap((variable) => {
      const { name, start } = variable;
      const isSet = sets.some((set) => set.variable.name === name && set.start <= start && start < set.end);
      const key = `${name} ${isSet} ${lineStart(node.text, start)}`;
      if (seen.has(key)) return [];
      seen.add(key);
      return { variable, isSet };
    });
});

/** The value that a variable of a type has when nothing declares it, as in `VariableEntry`. */
export function zeroOf({ scope }: ProjectIndex, type: Type | undefined): string {
  return type === "bool" ? "false" : type === "number" ? "0" : (enumOf(type, scope.enums)?.cases[0]?.name ?? "");
}

/** What its declaration, or else its uses, say of a variable. */
export function readVariable(project: ProjectIndex, name: string): Omit<VariableEntry, "sets" | "reads"> {
  const type = project.scope.variables.get(name)?.type;
  const declared = project.declared.get(name);
  if (!declared) return { name, type, kind: "undeclared", value: zeroOf(project, type), description: "" };
  const { node, declaration } = declared;
  const { value } = declaration;
  const written = node.syntax.text.slice(value.start, value.end).trim();
  return {
    name,
    type,
    kind: value.kind === "invalid" ? "faulty" : isSmart(declaration) ? "smart" : "declared",
    value:
      value.kind === "case"
        ? value.name
        : value.kind === "literal" && typeof value.value === "string"
          ? value.value
          : written,
    description: documentationOf(node.syntax, declaration),
  };
}

export function listVariables(project: ProjectIndex): VariableList {
  const { variables, enums } = project.scope;
  const entries = new Map(
    Array.from(variables.keys(), (name) => [name, { ...readVariable(project, name), sets: 0, reads: 0 }]),
  );
  for (const { syntax } of project.nodes) {
    for (const { variable, isSet } of variableUses(syntax)) {
      const entry = entries.get(variable.name);
      if (entry) entry[isSet ? "sets" : "reads"] += 1;
    }
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  return {
    variables: [...entries.values()].sort((a, b) => compare(a.name, b.name)),
    enums: Array.from(enums.values(), ({ name, cases }) => ({
      type: `enum ${name}`,
      name,
      cases: cases.map((each) => each.name),
    })),
  };
}

export type VariablePlaces = Record<"declared" | "set" | "read", ScriptRow[]>;

/** The lines that declare, set and read a variable, in script order. */
export function variablePlaces(project: ProjectIndex, name: string): VariablePlaces {
  const places: VariablePlaces = { declared: [], set: [], read: [] };
  for (const node of project.nodes) {
    for (const { variable } of node.syntax.declarations)
      if (variable.name === name) places.declared.push(rowAt(project, node, variable));
    for (const { variable, isSet } of variableUses(node.syntax))
      if (variable.name === name) places[isSet ? "set" : "read"].push(rowAt(project, node, variable));
  }
  return places;
}
