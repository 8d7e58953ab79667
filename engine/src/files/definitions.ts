import { z } from "zod/mini";
import type { FunctionSignature, TypeName } from "../runtime/story.ts";
import { parseJson } from "./json.ts";

interface ParameterDefinition {
  name: string;
  type: TypeName;
  optional: boolean;
  /** Takes any number of values. */
  repeats: boolean;
}

export interface Definition {
  name: string;
  documentation: string;
  parameters: ParameterDefinition[];
}

/** What a game says of its own commands and functions. */
export interface Definitions {
  commands: Definition[];
  functions: (Definition & { returns: TypeName })[];
}

const text = z.nullish(z.string());
const entries = z.nullish(
  z.array(
    z.object({
      yarnName: z.string(),
      documentation: text,
      parameters: z.nullish(
        z.array(
          z.object({
            name: text,
            type: text,
            defaultValue: z.optional(z.unknown()),
            isParamsArray: z.nullish(z.boolean()),
          }),
        ),
      ),
      return: z.nullish(z.object({ type: text })),
      returnType: text,
    }),
  ),
);
const schema = z.object({ commands: entries, functions: entries });

/** Game objects and node names are passed as text; a type that Yarn does not know accepts anything. */
function typeOf(name: string | null | undefined): TypeName {
  const lower =
    name
      ?.normalize("NFKC")
      .toLowerCase()
      .replace(/^\s+|[\s.]+$/g, "") ?? "";
  if (/^(number|int|float|double)$/.test(lower)) return "number";
  return /^bool(ean)?$/.test(lower) ? "bool" : /^(string|node|instance)$/.test(lower) ? "string" : "any";
}

/** Reads a `.ysls.json` file, old or new. */
export function readDefinitions(json: string): Definitions {
  const file = parseJson(json, schema, true);
  const describe = (entry: NonNullable<typeof file.commands>[number]): Definition => ({
    name: entry.yarnName.trim(),
    documentation: entry.documentation ?? "",
    parameters: (entry.parameters ?? []).map(({ name, type, defaultValue, isParamsArray }) => ({
      name: name ?? "value",
      type: typeOf(type),
      optional: defaultValue !== undefined && defaultValue !== null,
      repeats: isParamsArray === true,
    })),
  });
  return {
    commands: (file.commands ?? []).map(describe),
    functions: (file.functions ?? []).map((entry) => ({
      ...describe(entry),
      returns: typeOf(entry.return?.type ?? entry.returnType),
    })),
  };
}

export function mergeDefinitions(files: readonly { text: string }[]): Definitions {
  const all = files.map(({ text }) => readDefinitions(text));
  return { commands: all.flatMap(({ commands }) => commands), functions: all.flatMap(({ functions }) => functions) };
}

export function arityOf({ parameters }: Definition): Omit<FunctionSignature, "returns"> & { required: number } {
  const fixed = parameters.filter(({ repeats }) => !repeats);
  const rest = parameters.find(({ repeats }) => repeats)?.type;
  return {
    parameters: fixed.map(({ type }) => type),
    required: fixed.filter(({ optional }) => !optional).length,
    ...(rest && { rest }),
  };
}

/** The `functions` option of `compile`. Yarn passes every argument of a function itself, so none is optional. */
export function signaturesOf({ functions }: Definitions): Record<string, FunctionSignature> {
  return Object.fromEntries(
    functions.map((entry) => {
      const { parameters, rest } = arityOf(entry);
      return [entry.name, { parameters, returns: entry.returns, ...(rest && { rest }) }];
    }),
  );
}
