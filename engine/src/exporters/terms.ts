import type { Value } from "../runtime/story.ts";
import { isLogical, type BinaryOperator } from "../syntax/tree.ts";

/** An expression without smart variables or enums. A variable's name has no `$`. */
export type Term =
  | { kind: "literal"; value: Value }
  | { kind: "variable"; name: string }
  | { kind: "unary"; operator: "-" | "not"; operand: Term }
  | { kind: "binary"; operator: BinaryOperator; left: Term; right: Term }
  | { kind: "call"; name: string; args: Term[] };

export const literal = (value: Value): Term => ({ kind: "literal", value });
export const variable = (name: string): Term => ({ kind: "variable", name });
export const not = (operand: Term): Term => ({ kind: "unary", operator: "not", operand });
export const call = (name: string, ...args: Term[]): Term => ({ kind: "call", name, args });

export function binary(left: Term, operator: BinaryOperator, right: Term): Term {
  return { kind: "binary", operator, left, right };
}

/** Undefined for no terms. A long list is halved, so that the result stays shallow. */
export function joined(operator: "and" | "or", terms: readonly (Term | undefined)[]): Term | undefined {
  if (terms.length <= 1) return terms[0];
  const cut = terms.length > 8 ? terms.length >> 1 : terms.length - 1;
  const [left, right] = [joined(operator, terms.slice(0, cut)), joined(operator, terms.slice(cut))];
  return left && right ? binary(left, operator, right) : (left ?? right);
}

const [LOGIC, COMPARISON, SUM, PRODUCT, PREFIX, ATOM] = [0, 1, 2, 3, 4, 5];

function levelOf(term: Term): number {
  if (term.kind !== "binary") return term.kind === "unary" ? PREFIX : ATOM;
  const { operator } = term;
  if (isLogical(operator)) return LOGIC;
  return "+-".includes(operator) ? SUM : "*/%".includes(operator) ? PRODUCT : COMPARISON;
}

export const givesBool = (term: Term): boolean =>
  term.kind === "unary" ? term.operator === "not" : levelOf(term) <= COMPARISON;

export interface Spelling {
  literal(value: Value): string;
  /** The operators that are not written as in Yarn. */
  operators?: Partial<Record<BinaryOperator, string>>;
}

/** Brackets go wherever languages disagree about precedence: between `and` and `or`, and between comparisons. */
export function writeTerm(term: Term, spelling: Spelling): string {
  const inner = (part: Term, isBare: boolean): string =>
    isBare ? writeTerm(part, spelling) : `(${writeTerm(part, spelling)})`;
  switch (term.kind) {
    case "literal":
      return spelling.literal(term.value);
    case "variable":
      return `$${term.name}`;
    case "call":
      return `${term.name}(${term.args.map((arg) => inner(arg, true)).join(", ")})`;
    case "unary": {
      const isBare = term.operand.kind === "variable" || term.operand.kind === "call";
      return (term.operator === "not" ? "not " : "-") + inner(term.operand, isBare);
    }
    case "binary": {
      const { left, operator, right } = term;
      const level = levelOf(term);
      const chains = level >= SUM || (level === LOGIC && left.kind === "binary" && left.operator === operator);
      const first = inner(left, levelOf(left) > level || (chains && levelOf(left) === level));
      return `${first} ${spelling.operators?.[operator] ?? operator} ${inner(right, levelOf(right) > level)}`;
    }
  }
}
