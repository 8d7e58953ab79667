import { FormatError } from "../runtime/errors.ts";
import type { Value } from "../runtime/story.ts";
import type { BinaryOperator } from "../syntax/tree.ts";
import { flatMap } from "./flat-map.ts";
import type { Either, Expr, Markup, Part, Statement, Todo } from "./form.ts";

export const literal = (value: Value): Expr & { kind: "literal" } => ({ kind: "literal", value });
export const variable = (name: string): Expr => ({ kind: "variable", name });
export const call = (name: string, ...args: Expr[]): Expr => ({ kind: "call", name, args });
export const not = (operand: Expr): Expr => ({ kind: "unary", operator: "not", operand });
export const binary = (left: Expr, operator: BinaryOperator, right: Expr): Expr => ({
  kind: "binary",
  operator,
  left,
  right,
});
export const set = (name: string, value: Expr): Statement => ({ kind: "set", name, value });
export const todo = (text: string, line: number, reason: string): Todo => ({ kind: "todo", text, line, reason });

/** The conditions that there are, joined; undefined if there is none. */
export function joined(operator: "and" | "or", tests: readonly (Expr | undefined)[]): Expr | undefined {
  return tests.reduce((all, test) => (all && test ? binary(all, operator, test) : (all ?? test)), undefined);
}

/** `body`, under a condition if there is one. */
export const guarded = (when: Expr | undefined, body: Statement[]): Statement[] =>
  when ? [{ kind: "if", clauses: [{ when, body }] }] : body;

/** `<<name arg …>>`, for a call into the game whose result is not used. */
export function command(name: string, ...args: Expr[]): Statement {
  const words = flatMap(args, (value): Part[] => {
    if (value.kind !== "literal") return [" ", { kind: "value", value, isQuoted: true }];
    const text = String(value.value);
    const isWord =
      typeof value.value !== "string" || (/^[^\s"\\]+$/.test(text) && !/^(true|false|[-+.\d]+)$/i.test(text));
    return [" ", isWord ? text : `"${text.replace(/["\\]/g, "\\$&")}"`];
  });
  return { kind: "command", text: [name.trim().replace(/\s+/g, "_"), ...words] };
}

export const comment = (text: string): Statement => ({ kind: "comment", text });
export const isRemark = ({ kind }: Statement): boolean => kind === "comment" || kind === "todo";

/** Hands out the comments that start before a position, each of them once. */
export function commentQueue(comments: readonly { start: number; text: string }[]): (before: number) => Statement[] {
  let taken = 0;
  return (before) => {
    const from = taken;
    while ((comments[taken]?.start ?? Infinity) < before) taken += 1;
    return comments.slice(from, taken).map(({ text }) => comment(text.trim()));
  };
}

export const closing = ({ name }: Markup): Markup => ({ kind: "markup", form: "close", name });
export const isMarkup = (part: Part | undefined): part is Markup => typeof part === "object" && part.kind === "markup";
export const isEither = (part: Part): part is Either => typeof part === "object" && part.kind === "either";
/** Markers that Yarn would act on itself. */
export const RESERVED_MARKER = /^(?:select|plural|ordinal|nomarkup|character)$/;

/** Thrown to give up on one expression or entry, which is then kept as a TODO. */
export class Refusal {
  constructor(readonly reason: string) {}
}

/** How deep any source may be nested. */
export const MOST_DEPTH = 80;
/** How many characters the copies of what a source names may come to, beyond 20 times its own length. */
export const MOST_COPIED = 1_000_000;

/** What `read` gives, or its `FormatError`, so that one bad file does not stop the others. */
export function orFault<Result>(read: () => Result): Result | FormatError {
  try {
    return read();
  } catch (error) {
    if (error instanceof FormatError) return error;
    throw error;
  }
}

/** True in `weight` out of `total` cases. */
export function odds(weight: number, total: number): Expr {
  return Number.isInteger(weight) && Number.isInteger(total) && total > 0
    ? binary(call("dice", literal(total)), weight === 1 ? "==" : "<=", literal(weight))
    : binary(call("random"), "<", literal(total > 0 ? weight / total : 0));
}
