import { formatComposite, formatValue } from "./format.ts";
import { INTERNAL, type Value } from "./story.ts";

/** Any function from Yarn values to a Yarn value. `never` lets each one name its own parameter types. */
export type YarnFunction = (...args: never[]) => Value | undefined | void;

export interface BuiltInContext {
  random(): number;
  variable(name: string): Value | undefined;
  hasContent(node: string): boolean;
}

function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

function modulo(a: number, b: number): number {
  if (roundHalfEven(b) === 0) throw new Error("The right side of % rounds to 0, and nothing can be divided by 0.");
  return roundHalfEven(a) % roundHalfEven(b);
}

function toNumber(value: Value): number {
  if (typeof value !== "string") return Number(value);
  if (!/^[-+]?(\d[\d,]*(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value.trim()))
    throw new Error(`number() cannot read "${value}" as a number.`);
  return Number(value.replaceAll(",", ""));
}

function toBool(value: Value): boolean {
  if (typeof value !== "string") return value !== 0 && value !== false;
  if (!/^(true|false)$/i.test(value.trim())) throw new Error(`bool() cannot read "${value}" as true or false.`);
  return /true/i.test(value);
}

/** Yarn Spinner's operators and standard library, by the names that instructions call. */
export function builtIns(context: BuiltInContext): Map<string, YarnFunction> {
  const visits = (node: string): number => Number(context.variable(INTERNAL.visiting + node) ?? 0);
  const below = (count: number, fault: string): number => {
    if (count < 0) throw new Error(fault);
    return Math.floor(context.random() * count);
  };
  const functions = new Map<string, YarnFunction>(
    Object.entries({
      "Number.Add": (a: number, b: number) => a + b,
      "Number.Minus": (a: number, b: number) => a - b,
      "Number.Multiply": (a: number, b: number) => a * b,
      "Number.Divide": (a: number, b: number) => a / b,
      "Number.Modulo": modulo,
      "Number.UnaryMinus": (a: number) => -a,
      "Number.GreaterThan": (a: number, b: number) => a > b,
      "Number.GreaterThanOrEqualTo": (a: number, b: number) => a >= b,
      "Number.LessThan": (a: number, b: number) => a < b,
      "Number.LessThanOrEqualTo": (a: number, b: number) => a <= b,
      "Bool.And": (a: boolean, b: boolean) => a && b,
      "Bool.Or": (a: boolean, b: boolean) => a || b,
      "Bool.Xor": (a: boolean, b: boolean) => a !== b,
      "Bool.Not": (a: boolean) => !a,
      "String.Add": (a: string, b: string) => a + b,
      visited: (node: string) => visits(node) > 0,
      visited_count: visits,
      has_any_content: (node: string) => context.hasContent(node),
      random: () => context.random(),
      random_range: (low: number, high: number) =>
        low + below(Math.trunc(high) - Math.trunc(low) + 1, "random_range() takes the lower number first."),
      random_range_float: (low: number, high: number) => low + context.random() * (high - low),
      dice: (sides: number) => 1 + below(roundHalfEven(sides), "dice() cannot have fewer than 0 sides."),
      min: Math.min,
      max: Math.max,
      round: roundHalfEven,
      round_places: (value: number, places: number) =>
        roundHalfEven(value * 10 ** roundHalfEven(places)) / 10 ** roundHalfEven(places),
      floor: Math.floor,
      ceil: Math.ceil,
      inc: (value: number) => Math.floor(value) + 1,
      dec: (value: number) => Math.ceil(value) - 1,
      decimal: (value: number) => value - Math.trunc(value),
      int: Math.trunc,
      string: formatValue,
      number: toNumber,
      bool: toBool,
      format: formatComposite,
      format_invariant: formatValue,
    }),
  );
  for (const type of ["Number", "String", "Bool", "Enum"]) {
    functions.set(`${type}.EqualTo`, (a: Value, b: Value) => a === b);
    functions.set(`${type}.NotEqualTo`, (a: Value, b: Value) => a !== b);
  }
  return functions;
}
