import { binary, call, literal, not, todo, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { Expr } from "../form.ts";
import type { Place } from "./flavour.ts";
import { bounded, mapTerms, termsOf } from "./ternaries.ts";

const FUNCTIONS = new Map(
  Object.entries({
    "str 1": "string",
    "float 1": "number",
    "bool 1": "bool",
    "int 1": "int",
    "round 1": "round",
    "round 2": "round_places",
    "min 2": "min",
    "max 2": "max",
    "floor 1": "floor",
    "ceil 1": "ceil",
    "random 0": "random",
    "randint 2": "random_range",
    "uniform 2": "random_range_float",
  }),
);
/** Python's own functions that Yarn has no match for. Any other name is one that the game passed in. */
const UNMATCHED =
  /^(?:len|list|dict|set|tuple|range|sum|sorted|any|all|min|max|int|str|float|bool|repr|format|print|input|open|eval|exec|pow|chr|ord|type|isinstance|locals|globals|choice|if)$/;
const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const LOOK_UP = new RegExp(
  String.raw`\b(visited|num_visits)(?:\[ *(${STRING}) *\]|\.get(?=\())|(${STRING})(?: +(not +)?in +(visited)\b)?`,
  "g",
);
const TERNARY_MARK = new RegExp(String.raw`${STRING}|[()]|\b(?:if|else)\b`, "g");
const MOST_LENGTH = 2000;

/** Writes `visited["A"]` as a call, which the expression reader knows. */
const withCalls = (text: string): string =>
  !text.includes("visit")
    ? text
    : text.replace(LOOK_UP, (all, table?: string, key?: string, quoted?: string, negation?: string, isIn?: string) =>
        table ? table + (key ? `(${key})` : "") : isIn ? `(${negation ?? ""}visited(${quoted}))` : all,
      );

/** Writes an outermost `a if b else c` as a call. */
function withTernaries(text: string): string {
  if (!text.includes("else")) return text;
  let [depth, start] = [0, -1];
  for (const { 0: mark, index } of text.matchAll(TERNARY_MARK)) {
    depth += mark === "(" ? 1 : mark === ")" ? -1 : 0;
    if (depth === 0 && mark === "if" && start < 0) start = index;
    if (depth === 0 && mark === "else" && start >= 0)
      return `$if(${text.slice(start + 2, index)}, ${text.slice(0, start)}, ${withTernaries(text.slice(index + 4))})`;
  }
  return text;
}

/** yarn-pygame counts a visit on entering a node, and Yarn on leaving it. */
function dialectOf(title: string, { line, isInOption }: Place): Dialect {
  const visits = (node: string): Expr => ({ kind: "visits", target: { title: node, line } });
  const hasLeft = (node: string): Expr => binary(visits(node), ">", literal(0));
  return {
    operators: { is: "==", "is not": "!=" },
    constants: { True: true, False: false, None: null },
    hasLooseNot: true,
    name(name) {
      if (name === "visited_before") return isInOption ? undefined : hasLeft(title);
      if (name === "first_time") return isInOption ? undefined : not(hasLeft(title));
      return /[.$@]|^(?:visited|num_visits|YarnObj|lambda|import|in)$/.test(name) ? undefined : variable(name);
    },
    call(name, args) {
      const [first] = args;
      if (name === "$if") return call("if", ...args);
      if (name === "visited" || name === "num_visits") {
        if (first?.kind !== "literal") return undefined;
        const node = String(first.value);
        if (name === "visited") return node === title ? literal(true) : hasLeft(node);
        return node === title ? binary(visits(node), "+", literal(1)) : visits(node);
      }
      if (name === "abs" && first?.kind === "variable")
        return call("max", first, { kind: "unary", operator: "-", operand: first });
      const known = FUNCTIONS.get(`${name.replace(/^(?:math|random)\./, "")} ${args.length}`);
      return known
        ? call(known, ...args)
        : /[.$@]|^abs$/.test(name) || UNMATCHED.test(name)
          ? undefined
          : call(name, ...args);
    },
  };
}

const isOrdering = (expr: Expr): expr is Expr & { kind: "binary" } =>
  expr.kind === "binary" && /^[<>]/.test(expr.operator);
const isText = (expr: Expr): boolean => expr.kind === "literal" && typeof expr.value === "string";

/** `a < b < c` compares b with both. */
function unchained(term: Expr): Expr {
  if (!isOrdering(term)) return term;
  const { left } = term;
  const last = left.kind === "binary" && left.operator === "and" ? left.right : left;
  return isOrdering(last) ? binary(left, "and", { ...term, left: last.right }) : term;
}

/** Reads a Python expression in the node `title`. */
export function readPython(text: string, title: string, place: Place): Expr {
  const refused = (reason: string): Expr => todo(text.trim(), place.line, reason);
  if (text.length > MOST_LENGTH) return refused("This expression is too long for Yarn.");
  const expr = readExpression(withTernaries(withCalls(text)), dialectOf(title, place), place.line);
  if (expr.kind === "todo") return refused(expr.reason);
  const misusesText = (term: Expr): boolean =>
    term.kind === "binary" && /^(?:[*%<>]|or)/.test(term.operator) && (isText(term.left) || isText(term.right));
  if (termsOf(expr).some(misusesText)) return refused("Yarn can only join texts and tell whether they are equal.");
  return bounded(mapTerms(expr, unchained), text, place.line);
}
