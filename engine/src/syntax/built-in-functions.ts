import type { TypeName } from "../runtime/story.ts";

export interface BuiltInFunction {
  parameters: readonly (readonly [name: string, type: TypeName])[];
  returns: TypeName;
  documentation: string;
}

const describe = (
  returns: TypeName,
  documentation: string,
  parameters: Record<string, TypeName> = { value: "number" },
): BuiltInFunction => ({
  parameters: Object.entries(parameters),
  returns,
  documentation,
});

export const BUILT_IN_FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map(
  Object.entries({
    visited: describe("bool", "Whether a node has been played and left.", { node: "string" }),
    visited_count: describe("number", "How often a node has been played and left.", { node: "string" }),
    has_any_content: describe("bool", "Whether a node group has a member that could play now.", { node: "string" }),
    random: describe("number", "A random number between 0 and 1.", {}),
    random_range: describe("number", "A random whole number from low to high, both included.", {
      low: "number",
      high: "number",
    }),
    random_range_float: describe("number", "A random number between low and high.", { low: "number", high: "number" }),
    dice: describe("number", "A roll of a die: a whole number from 1 to its sides.", { sides: "number" }),
    min: describe("number", "The smaller of two numbers.", { a: "number", b: "number" }),
    max: describe("number", "The larger of two numbers.", { a: "number", b: "number" }),
    round: describe("number", "The nearest whole number. A half goes to the even one."),
    round_places: describe("number", "A number rounded to so many decimal places.", {
      value: "number",
      places: "number",
    }),
    floor: describe("number", "A number rounded down."),
    ceil: describe("number", "A number rounded up."),
    inc: describe("number", "The next whole number above."),
    dec: describe("number", "The next whole number below."),
    decimal: describe("number", "The part of a number after the point."),
    int: describe("number", "The part of a number before the point."),
    string: describe("string", "Any value as text.", { value: "any" }),
    number: describe("number", "Any value as a number.", { value: "any" }),
    bool: describe("bool", "Any value as true or false.", { value: "any" }),
    format: describe("string", 'A value in a pattern, as in format("{0:F2}", $price).', {
      pattern: "string",
      value: "any",
    }),
    format_invariant: describe("string", "A number as text, with a point for decimals in every language."),
  }),
);

export const RANDOM_FUNCTIONS: readonly string[] = ["random", "random_range", "random_range_float", "dice"];
