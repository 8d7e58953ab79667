import { isLogical } from "../../syntax/tree.ts";
import { binary, not } from "../build.ts";
import type { Expr } from "../form.ts";
import { mapTerms, tested } from "./ternaries.ts";

/** An expression as a condition, in which a count of visits above 0 reads as `visited`. */
export function conditionOf(expr: Expr): Expr {
  if (expr.kind !== "binary" && expr.kind !== "unary") return tested(expr);
  const countIn = (term: Expr): Expr => {
    if (term.kind !== "binary" || term.operator !== ">" || term.left.kind !== "visits") return term;
    return term.right.kind === "literal" && term.right.value === 0 ? term.left : term;
  };
  const plain = mapTerms(tested(expr), (term) => {
    if (term.kind === "unary" && term.operator === "not") return not(countIn(term.operand));
    if (term.kind !== "binary") return term;
    const { left, operator, right } = term;
    if (isLogical(operator)) return binary(countIn(left), operator, countIn(right));
    if (operator !== "==" || countIn(left) === left || right.kind !== "literal") return term;
    return right.value === true ? left : right.value === false ? not(countIn(left)) : term;
  });
  return countIn(plain);
}
