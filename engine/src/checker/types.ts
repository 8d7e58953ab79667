import { typeOfValue, type FunctionSignature, type StoryEnum, type TypeName } from "../runtime/story.ts";

export type Type = TypeName | `enum ${string}`;

export interface Signature extends Omit<FunctionSignature, "parameters" | "returns"> {
  /** Undefined where use does not settle a type. */
  parameters: readonly (Type | undefined)[];
  returns: Type | undefined;
  origin: "builtIn" | "declared" | "inferred";
}

export interface VariableInfo {
  /** Undefined when it cannot be settled, which is reported once for the variable. */
  type: Type | undefined;
  isSmart: boolean;
}

/** What the names in a project mean. It holds no places, so most edits leave it equal. */
export interface Scope {
  variables: ReadonlyMap<string, VariableInfo>;
  functions: ReadonlyMap<string, Signature>;
  enums: ReadonlyMap<string, StoryEnum>;
}

export const enumType = (name: string): Type => `enum ${name}`;

export function enumOf(type: Type | undefined, enums: Scope["enums"]): StoryEnum | undefined {
  return type?.startsWith("enum ") ? enums.get(type.slice("enum ".length)) : undefined;
}

/** The type of the value that is stored: for an enum, that of its cases. */
export function rawType(type: Type | undefined, enums: Scope["enums"]): TypeName {
  if (!type?.startsWith("enum ")) return (type ?? "any") as TypeName;
  return typeOfValue(enumOf(type, enums)?.cases[0]?.value ?? 0);
}

export function enumsWithCase(name: string, enums: Scope["enums"]): StoryEnum[] {
  return [...enums.values()].filter(({ cases }) => cases.some((entry) => entry.name === name));
}

const BUILT_IN_TYPE = /^(?:[Nn]umber|[Ss]tring|[Bb]ool)$/;

/** The type that `as name` means. */
export function typeNamed(name: string, enums: Scope["enums"]): Type | undefined {
  return BUILT_IN_TYPE.test(name) ? (name.toLowerCase() as Type) : enums.has(name) ? enumType(name) : undefined;
}

/** For a message: "a number", "text", "true or false", "a Mood". */
export function describeType(type: Type): string {
  if (type === "string") return "text";
  if (type === "bool") return "true or false";
  return type === "number" ? "a number" : type === "any" ? "any value" : `a case of ${type.slice("enum ".length)}`;
}

export function parameterType({ parameters, rest }: Signature, index: number): Type | undefined {
  return index < parameters.length ? parameters[index] : rest;
}
