// Jenny and Python can choose between two values inside an expression. Yarn cannot, so the choice is moved outside.
import { binary, joined, not, set, todo } from "../build.ts";
import type { Choice, Expr, Part, Statement } from "../form.ts";

const MOST_TERNARIES = 5;
const MOST_TERMS = 400;

const childrenOf = (expr: Expr): Expr[] =>
  expr.kind === "binary"
    ? [expr.left, expr.right]
    : expr.kind === "unary"
      ? [expr.operand]
      : expr.kind === "call"
        ? expr.args
        : [];

/** An expression and all those inside it. */
export function termsOf(expr: Expr, terms: Expr[] = []): Expr[] {
  terms.push(expr);
  for (const child of childrenOf(expr)) termsOf(child, terms);
  return terms;
}

/** Rebuilds an expression from the inside out. */
export function mapTerms(expr: Expr, change: (term: Expr) => Expr): Expr {
  const inner = (child: Expr): Expr => mapTerms(child, change);
  if (expr.kind === "binary") return change({ ...expr, left: inner(expr.left), right: inner(expr.right) });
  if (expr.kind === "unary") return change({ ...expr, operand: inner(expr.operand) });
  return change(expr.kind === "call" ? { ...expr, args: expr.args.map(inner) } : expr);
}

const isTernary = (expr: Expr): boolean => expr.kind === "call" && expr.name === "if" && expr.args.length === 3;

/** The first clause that holds gives the value. The last has no condition. */
function clausesOf(expr: Expr): Choice {
  const first = termsOf(expr).find(isTernary);
  const [test, yes, no] = first ? childrenOf(first) : [];
  if (!first || !test || !yes || !no) return [{ value: expr }];
  const swap = (term: Expr, value: Expr): Expr => {
    if (term === first) return value;
    if (term.kind === "binary") return { ...term, left: swap(term.left, value), right: swap(term.right, value) };
    if (term.kind === "unary") return { ...term, operand: swap(term.operand, value) };
    return term.kind === "call" ? { ...term, args: term.args.map((arg) => swap(arg, value)) } : term;
  };
  const holds = tested(test);
  return [
    ...clausesOf(swap(expr, yes)).map(({ when, value }) => ({ when: joined("and", [holds, when]), value })),
    ...clausesOf(swap(expr, no)),
  ];
}

/** As one condition. */
export function tested(expr: Expr): Expr {
  return clausesOf(expr).reduceRight<Expr>(
    (rest, { when, value }) =>
      when ? binary(binary(when, "and", value), "or", binary(not(when), "and", rest)) : value,
    expr,
  );
}

/** The expression, or a TODO if taking it apart would make it too long. */
export function bounded(expr: Expr, text: string, line: number): Expr {
  const count = termsOf(expr).filter(isTernary).length;
  const fits = count === 0 || (count <= MOST_TERNARIES && termsOf(tested(expr)).length <= MOST_TERMS);
  return fits ? expr : todo(text.trim(), line, "This expression has too many conditions in it for Yarn.");
}

/** As a piece of a line. */
export function shown(expr: Expr, partOf: (value: Expr) => Part = (value) => ({ kind: "value", value })): Part {
  if (expr.kind === "todo") return expr;
  const clauses = clausesOf(expr);
  if (clauses.length === 1) return partOf(expr);
  const textOf = (value: Expr): Part =>
    value.kind === "literal" && typeof value.value === "string" ? value.value : partOf(value);
  return { kind: "either", clauses: clauses.map(({ when, value }) => ({ when, text: [textOf(value)] })) };
}

/** The statement that `use` makes of the value, once for each value it can have. */
export function forEachValue(expr: Expr, use: (value: Expr) => Statement[]): Statement[] {
  const clauses = clausesOf(expr);
  if (clauses.length === 1) return use(expr);
  return [{ kind: "if", clauses: clauses.map(({ when, value }) => ({ when, body: use(value) })) }];
}

export const assigned = (name: string, expr: Expr): Statement[] => forEachValue(expr, (value) => [set(name, value)]);
