import { binary, call, joined, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { Expr } from "../form.ts";

const SHORT_CIRCUIT: Dialect = { call: () => undefined };
const BITWISE: Dialect = { ...SHORT_CIRCUIT, operators: { "&": "and", "|": "or", "^": "xor" } };

/** Version 1: C# over booleans. Where `&`, `|` and `^` would bind otherwise than in Yarn, the result is a TODO. */
export function readPredicate(text: string, line: number): Expr {
  const isMixed = /&&|\|\|/.test(text) || (text.includes("^") && text.includes("|"));
  return readExpression(text, isMixed ? SHORT_CIRCUIT : BITWISE, line);
}

function powerFxCall(name: string, args: Expr[]): Expr | undefined {
  const [first, second] = args;
  if (name === "And" || name === "Or") return joined(name === "And" ? "and" : "or", args);
  if (name === "Rand" && !first) return call("random");
  if (!first) return undefined;
  if (name === "Min" || name === "Max") return args.reduce((all, arg) => call(name.toLowerCase(), all, arg));
  if (!second) return name === "IsBlank" ? binary(first, "==", { kind: "null" }) : undefined;
  if (args.length > 2) return undefined;
  if (name === "RandBetween") return call("random_range", first, second);
  return name === "Mod" ? binary(first, "%", second) : undefined;
}

const POWER_FX = /"(?:[^"]|"")*"|'[^']*'|<>|[<>!=]?=|\bNot\b/g;
const LONGEST = 4000;

/** Version 2: Power Fx, where `=` compares, quotes are doubled inside text, and single quotes hold a name. */
export function readFormula(text: string, line: number): Expr {
  const names: string[] = [];
  const respell = (token: string): string => {
    if (token.startsWith('"')) return JSON.stringify(token.slice(1, -1).replaceAll('""', '"'));
    if (token.startsWith("'")) return `@${names.push(token.slice(1, -1)) - 1}`;
    return token === "<>" ? "!=" : token === "=" ? "==" : token === "Not" ? "not" : token;
  };
  const dialect: Dialect = {
    operators: { And: "and", Or: "or" },
    name: (name) => variable((name.startsWith("@") && names[Number(name.slice(1))]) || name),
    call: powerFxCall,
  };
  const expr = readExpression(text.length > LONGEST ? text : text.replace(POWER_FX, respell), dialect, line);
  return expr.kind === "todo" ? { ...expr, text } : expr;
}
