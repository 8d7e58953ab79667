import type { VariableEntry, VariableList } from "@skein/engine";

export type VariableType = NonNullable<VariableEntry["type"]>;

/** The writer's word for each type, with Yarn's beside it. */
export function typeOptions(enums: VariableList["enums"]): [VariableType, string][] {
  return [
    ["bool", "Yes or no (bool)"],
    ["number", "Number"],
    ["string", "Text (string)"],
    ...enums.map(({ type, name }): [VariableType, string] => [type, `One of ${name} (enum)`]),
  ];
}

/** What a writer typed as a variable's name. A name cannot hold spaces, so each becomes `_`. */
export const variableName = (typed: string): string => `$${typed.trim().replace(/^\$/, "").replace(/\s+/g, "_")}`;
