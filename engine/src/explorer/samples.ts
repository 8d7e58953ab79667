import type { TypeName, Value } from "../runtime/story.ts";
import { toYarnValue } from "../runtime/variables.ts";
import type { ValueClass } from "./value-classes.ts";

/** Representative values for something that the script does not decide. */
export interface Samples {
  values: Value[];
  /** Whether every other value would play as one of these does. */
  isExact: boolean;
}

/** A die with more sides than this is not tried side by side. */
const MOST_SIDES = 1000;
/** Far past any constant of a story, for values that are computed with before they are compared. */
const FAR = 1e6;
/** The largest value that `random()` gives, which is below 1 as a 32-bit float. */
export const ALMOST_ONE = 1 - 2 ** -24;
/** The roll that gives the last side of a die of any size. */
export const LAST_SIDE = 1 - Number.EPSILON;

const distinct = (values: readonly Value[]): Value[] => [...new Set(values.map(toYarnValue))];

const sortedNumbers = (values: Iterable<Value>): number[] =>
  [...new Set(values)].filter((value) => typeof value === "number").sort((a, b) => a - b);

/** Each number, and one from each stretch before, between and after them; a whole number where there is one. */
function around(numbers: readonly number[]): number[] {
  const following = numbers.flatMap((number, index) => {
    const next = numbers[index + 1] ?? Infinity;
    const whole = Math.floor(number) + Math.max(1, Math.abs(number) / 2 ** 22);
    return [number, whole < next ? whole : (number + next) / 2];
  });
  const [first = 0] = numbers;
  return [...following, Math.ceil(first) - Math.max(1, Math.abs(first) / 2 ** 22)];
}

/** Puts a value first if it is among them, so that of two ways alike the one that needs nothing of the game is found. */
export const preferring = (first: Value, { values, isExact }: Samples): Samples => ({
  values: values.includes(first) ? distinct([first, ...values]) : values,
  isExact,
});

/** For a game's function or variable. `nearby` are the values beside which it is being used. */
export function gameSamples(
  type: TypeName,
  ofClass: ValueClass,
  nodes: () => string[],
  nearby: readonly Value[],
): Samples {
  if (type === "bool") return { values: [false, true], isExact: true };
  const { constants, isOnlyCompared, namesNode } = ofClass;
  const known = [...constants, ...nearby];
  const values: Value[] = type === "any" ? [false, true] : [];
  if (type !== "string") values.push(...around(sortedNumbers([0, ...known])), ...(isOnlyCompared ? [] : [FAR, -FAR]));
  if (type !== "number") {
    const texts = [...known.filter((value) => typeof value === "string"), ...(namesNode ? nodes() : [])];
    let other = isOnlyCompared && !texts.includes("") ? "" : "other";
    while (texts.includes(other)) other += "?";
    values.push(...texts, other);
  }
  return { values: distinct(values), isExact: isOnlyCompared && type !== "any" };
}

/** For a random result from `low` to `high`, both included: in steps of 1, or anywhere between. */
export function randomSamples(low: number, high: number, isStepped: boolean, ofClass: ValueClass): Samples {
  if (low > high) return randomSamples(high, low, isStepped, ofClass);
  const { constants, isOnlyCompared } = ofClass;
  const steps = Math.round(high - low);
  if (isStepped && !isOnlyCompared && steps < MOST_SIDES)
    return { values: distinct(Array.from({ length: steps + 1 }, (_, step) => low + step)), isExact: true };
  const spread = isOnlyCompared ? [] : Array.from({ length: 7 }, (_, part) => low + ((part + 1) * (high - low)) / 8);
  const marks = sortedNumbers([low, high, ...spread, ...constants]);
  const values = isStepped
    ? marks.flatMap((mark) => [-1, 0, 1].map((step) => low + Math.round(mark - low) + step))
    : around(marks);
  return { values: distinct(values.filter((value) => value >= low && value <= high)), isExact: isOnlyCompared };
}
