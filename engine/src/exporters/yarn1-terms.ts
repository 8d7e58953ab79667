import type { Value } from "../runtime/story.ts";
import { isLogical, type BinaryOperator } from "../syntax/tree.ts";
import type { Notes, Place } from "./notes.ts";
import { binary, call, literal, not, variable, writeTerm, type Spelling, type Term } from "./terms.ts";

const plain = (value: number): string =>
  value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 7 });

const SPELLING: Spelling = {
  literal(value) {
    if (typeof value === "string") return `"${value.replace(/["\\]/g, "\\$&")}"`;
    return Number.isInteger(value) ? BigInt(value).toString() : typeof value === "number" ? plain(value) : `${value}`;
  },
};

const WITH_ZERO: Partial<Record<BinaryOperator, (right: number) => boolean>> = {
  "<": (right) => 0 < right,
  ">": (right) => 0 > right,
  ">=": (right) => 0 >= right,
};

/** bondage.js reads one digit after the point, so 0.25 is written 2.5 * 0.1. */
function decimal(value: number): Term {
  const [whole, fraction = ""] = plain(value).split(".");
  if (fraction.length <= 1) return literal(value);
  const digits = literal(Number(`${whole}${fraction.slice(0, -1)}.${fraction.slice(-1)}`));
  return [...fraction.slice(1)].reduce((product) => binary(product, "*", literal(0.1)), digits);
}

/**
 * Writes terms for bondage.js, in which `!=` means `==`, `<=` and `/` throw, there is no `%` or
 * sign, a function takes only literals, and a variable is undefined until it is set.
 */
export class Yarn1Terms {
  /** The variables that were read in a way which tells undefined from their first value. */
  readonly needed = new Set<string>();
  /** The variables that are certain to have been set by now. */
  readonly assigned = new Set<string>();

  constructor(
    private readonly initial: ReadonlyMap<string, Value>,
    private readonly notes: Notes,
  ) {}

  write(term: Term, at: Place, isCondition = false): string {
    return writeTerm(this.fit(term, at, isCondition), SPELLING);
  }

  /** Lines that give the needed variables their first values, and leave alone what the game or story has set. */
  openings(at: Place): string[] {
    const lines = [...this.needed].flatMap((name) => {
      const value = this.initial.get(name) ?? 0;
      const zero = SPELLING.literal(typeof value === "string" ? "" : typeof value === "number" ? 0 : false);
      const isUnset = value ? `not ($${name} or $${name} == ${zero})` : `not $${name}`;
      return [`<<if ${isUnset}>>`, `<<set $${name} to ${this.write(literal(value), at)}>>`, "<<endif>>"];
    });
    this.needed.clear();
    this.assigned.clear();
    return lines;
  }

  /** `isCondition` says that undefined does as well here as false, 0 or empty text. */
  private fit(term: Term, at: Place, isCondition: boolean): Term {
    switch (term.kind) {
      case "literal":
        if (typeof term.value === "string" && term.value.includes("\\"))
          this.notes.add(at, "bondage.js takes every backslash out of quoted text.");
        return typeof term.value === "number" && !Number.isInteger(term.value) ? decimal(term.value) : term;
      case "variable":
        if (!this.assigned.has(term.name) && (!isCondition || this.initial.get(term.name))) this.needed.add(term.name);
        return variable(term.name);
      case "unary":
        if (term.operator === "not") return not(this.fit(term.operand, at, true));
        return binary(literal(0), "-", this.fit(term.operand, at, false));
      case "binary":
        return this.binary(term, at, isCondition);
      case "call":
        return this.call(term.name, term.args, at);
    }
  }

  private binary({ left, operator, right }: Extract<Term, { kind: "binary" }>, at: Place, isCondition: boolean): Term {
    const fixed = right.kind === "literal" ? right.value : undefined;
    if (operator === "!=") return this.fit(not(binary(left, "==", right)), at, true);
    if (operator === "<=") return this.fit(not(binary(left, ">", right)), at, true);
    if (operator === "==" && fixed === false) return this.fit(not(left), at, true);
    if (operator === "%") return this.call("modulo", [left, right], at);
    if (isLogical(operator)) return binary(this.fit(left, at, isCondition), operator, this.fit(right, at, isCondition));
    if (operator === "/") {
      const inverse = typeof fixed === "number" && fixed !== 0 ? 1 / fixed : undefined;
      if (inverse !== undefined && Number(plain(inverse)) === inverse) {
        if (Math.abs(inverse) !== 0.5)
          this.notes.add(at, "bondage.js cannot divide. This multiplies instead, which can be off in the last digit.");
        return this.fit(binary(left, "*", literal(inverse)), at, false);
      }
      this.notes.add(at, "bondage.js cannot divide, and stops with an error here. Let the game work this out.");
    }
    // Every comparison with undefined is false, so one that the first value also fails needs no first value.
    const failsAtZero = operator === "==" ? Boolean(fixed) : WITH_ZERO[operator]?.(Number(fixed)) === false;
    const isSafe = left.kind === "variable" && fixed !== undefined && failsAtZero;
    return binary(this.fit(left, at, isSafe), operator, this.fit(right, at, false));
  }

  private call(name: string, args: readonly Term[], at: Place): Term {
    const fitted = args.map((arg) =>
      arg.kind === "literal" && typeof arg.value !== "boolean" && this.fit(arg, at, false).kind === "literal"
        ? arg
        : literal(writeTerm(arg, SPELLING)),
    );
    if (name === "visited") return call(name, ...fitted);
    const known = name.replace(/\W/g, "_");
    const what = name === "modulo" ? "% operator" : `function ${name}()`;
    const quoting = fitted.some((arg, index) => arg !== args[index])
      ? " It can only be given numbers and quoted text, so it gets the other values' source as text."
      : "";
    const advice = `The game has to add ${known} with registerFunction, or play stops here.`;
    this.notes.add(at, `bondage.js has no ${what}. ${advice}${quoting}`);
    return call(known, ...(fitted.length > 0 ? fitted : [literal(0)]));
  }
}
