import type { Value } from "../runtime/story.ts";
import type { BinaryOperator } from "../syntax/tree.ts";
import { flatMap } from "./flat-map.ts";
import type { Expr, Part, Statement, Todo } from "./form.ts";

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
