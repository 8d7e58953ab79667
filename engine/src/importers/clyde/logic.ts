import { binary, command, guarded, joined, literal, not, set, todo, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { Expr, Part, Statement } from "../form.ts";
import { commaSeparated } from "../indented.ts";

const DIALECT: Dialect = { operators: { is: "==", isnt: "!=" }, hasFlatLogic: true };
const STRING = String.raw`"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?`;
const outsideStrings = (pattern: string): RegExp => new RegExp(String.raw`${STRING}|${pattern}`, "gi");
const KEYWORD = outsideStrings(String.raw`(?<![\w@])(is|isnt|and|or|not|true|false|null)\b`);
const POWER = outsideStrings(String.raw`(?<![\w@.]|\^ ?)([\w@.]+) ?\^ ?([1-8])(?![\w.]| ?\^)`);
const REMAINDER = outsideStrings(String.raw`% ?([\w@.]+(?: ?[*/] ?[\w@.]+)+)`);
const ASSIGNED = /^(@?[\p{L}_][\p{L}\d_]*)\s*(?:([-+*/%^?]?)=(?!=)\s*|$)/u;
const MOST_CHAINED = 20;

/** Yarn has no powers, so small ones are multiplied out. In Clyde `%` binds less tightly than `*` and `/`. */
export function expression(text: string, line: number): Expr {
  const code = text
    .replace(KEYWORD, (all, word?: string) => word?.toLowerCase() ?? all)
    .replace(REMAINDER, (all, product?: string) => (product ? `% (${product})` : all))
    .replace(POWER, (all, base?: string, power?: string) =>
      base ? `(${Array(Number(power)).fill(base).join(" * ")})` : all,
    );
  const read = readExpression(code, DIALECT, line);
  return read.kind === "todo" ? { ...read, text } : read;
}

/** Whether any holds. Long lists are halved, to stay within the depth that Yarn allows an expression. */
export function anyOf(tests: readonly Expr[]): Expr {
  if (tests.length <= 8) return joined("or", tests) ?? literal(false);
  const half = tests.length >> 1;
  return binary(anyOf(tests.slice(0, half)), "or", anyOf(tests.slice(half)));
}

/** Text with `%name%` in it. */
export const partsOf = (text: string): Part[] =>
  text.split(/%(@?[A-Za-z_]\w*)%/).map((each, at) => (at % 2 ? { kind: "value", value: variable(each) } : each));

export const isAction = (block: string): boolean => /^(?:set|trigger)\s/i.test(block);
export const condition = (block: string, line: number): Expr => expression(block.replace(/^when\s+/i, ""), line);

/** The variables that are given a first value with `?=`. */
export const initialisedIn = (source: string): string[] =>
  source.includes("?=") ? (source.match(/(?<![\p{L}\d_@])@?[\p{L}\d_]+(?=[ \t]*\?=)/gu) ?? []) : [];

/** A Yarn variable always has a value, so each of the `initialised` has a second that tells whether it has been set. */
function assignment(text: string, line: number, initialised: ReadonlySet<string>, depth = 0): Statement[] {
  const [head, name, sign] = ASSIGNED.exec(text) ?? [];
  if (!head || !name || depth > MOST_CHAINED)
    return [todo(text, line, "This is not an assignment that can be converted.")];
  const rest = sign === undefined ? "true" : text.slice(head.length);
  const [, inner, innerSign] = ASSIGNED.exec(rest) ?? [];
  const isChained = inner !== undefined && innerSign !== undefined;
  const before = isChained ? assignment(rest, line, initialised, depth + 1) : [];
  const source = isChained ? inner : rest;
  const operand = expression(sign === "^" ? `${name} ^ ${source}` : source, line);
  if (operand.kind === "todo") return [...before, { ...operand, text }];
  const isArithmetic = sign === "+" || sign === "-" || sign === "*" || sign === "/" || sign === "%";
  const flag = `${name} is set`;
  const statements = [
    set(name, isArithmetic ? binary(variable(name), sign, operand) : operand),
    ...(initialised.has(name) ? [set(flag, literal(operand.kind !== "null"))] : []),
  ];
  return [...before, ...guarded(sign === "?" ? not(variable(flag)) : undefined, statements)];
}

function trigger(text: string, line: number): Statement {
  if (/^[\p{L}_][\p{L}\d_]*$/u.test(text)) return command(text);
  const event = expression(text, line);
  if (event.kind === "call") return command(event.name, ...event.args);
  return event.kind === "todo" ? event : todo(text, line, "This is not the name of an event.");
}

/** A `set` or `trigger` block. */
export function action(block: string, line: number, initialised: ReadonlySet<string>): Statement[] {
  const items = commaSeparated(block.replace(/^\w+/, ""));
  return items.flatMap((item) => (/^set/i.test(block) ? assignment(item, line, initialised) : trigger(item, line)));
}
