import type { AboutVariable, ConditionTest, EffectSentence, Operand, Vocabulary } from "@skein/engine";

export type Variable = Vocabulary["variables"][number];

/** The kinds of value that a new variable can hold, each as it starts in a form. */
export const NEW_VALUES = {
  bool: { kind: "bool", value: true },
  number: { kind: "number", text: "1" },
  text: { kind: "text", text: "" },
} as const satisfies Record<string, Operand>;

export const NEW_VARIABLE: AboutVariable = { variable: "", isNew: true, value: NEW_VALUES.bool };

/** A plain value that fits a variable. */
export function valueFor({ type, enumeration }: Variable): Operand {
  if (enumeration) return { kind: "case", enumName: enumeration.name, name: enumeration.cases[0] ?? "" };
  if (type === "string") return NEW_VALUES.text;
  return type === "bool" || type === "number" ? NEW_VALUES[type] : { kind: "written", source: "" };
}

export const about = (variable: Variable | undefined): AboutVariable =>
  variable ? { variable: variable.name, value: valueFor(variable) } : NEW_VARIABLE;

/** A number is most often asked to reach a value, and most often added to. */
export const testOf = (subject: AboutVariable): ConditionTest => ({
  ...subject,
  kind: "variable",
  comparison: subject.value.kind === "number" ? ">=" : "==",
});

export const effectOf = (subject: AboutVariable): EffectSentence => ({
  ...subject,
  action: subject.value.kind === "number" ? "add" : "set",
});

export const firstTest = ({ variables }: Vocabulary): ConditionTest => testOf(about(variables[0]));

export const variableOf = ({ variables }: Vocabulary, { variable, isNew }: AboutVariable): Variable | undefined =>
  isNew ? undefined : variables.find(({ name }) => name === variable);

export const isNumeric = (vocabulary: Vocabulary, subject: AboutVariable): boolean =>
  subject.isNew ? subject.value.kind === "number" : variableOf(vocabulary, subject)?.type === "number";
