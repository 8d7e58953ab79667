// The expressions and assignments of both story formats.
import { binary, call, joined, literal, set, todo, variable } from "../build.ts";
import { readAssignments, readExpression, type Dialect } from "../expressions.ts";
import type { Expr } from "../form.ts";
import { fromJavaScript, uncommented } from "./javascript.ts";
import { itemVariable, listChange, withListTests } from "./lists.ts";
import { shortened } from "./passages.ts";
import { effect, type Piece } from "./pieces.ts";
import { PREVIOUS, type Scene } from "./scene.ts";

/** In Harlowe, an apostrophe straight after a word or bracket is a possessive. */
export const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"|(?<![\w)])'[^'\\]*(?:\\[^][^'\\]*)*'/.source;
/** What Harlowe allows in a name. */
export const LETTERS = "\\wÀ-ÖØ-öø-ÿŐőŰű";
const MOST_LENGTH = 4000;
const SEPARATORS = new RegExp(`${STRING}|["']|[()[\\]{},;\\n]`, "g");
const HARLOWE_WORDS = new RegExp(`${STRING}|\\(([\\w-]+):|[$.${LETTERS}]+|[<>]=?`, "g");
const PATH = /(?<![\w$])(?:([a-z]\w*) of ([$_]\w+)|([$_]\w+)(?:'s (?:[a-z]\w*|"[a-z]\w*"))+)/gi;
const PATH_IN_CODE = new RegExp(String.raw`${PATH.source}|${STRING}|(?:"|(?<![\w)])')[^]*`, "gi");
const SAME = /^(?:floor|ceil|min|max)$/;

/** Cuts at each of the `separators` that is outside all brackets and strings. */
export function splitCode(code: string, separators = ","): string[] {
  if (!/[,;]/.test(code)) return code.trim() ? [code.trim()] : [];
  const parts: string[] = [];
  let [depth, from] = [0, 0];
  for (const { 0: token, index } of code.matchAll(SEPARATORS)) {
    if (token === '"' || (token === "'" && !/[\w)]/.test(code.charAt(index - 1)))) break;
    if ("([{".includes(token)) depth += 1;
    else if (")]}".includes(token)) depth -= 1;
    else if (depth === 0 && separators.includes(token)) {
      parts.push(code.slice(from, index));
      from = index + 1;
    }
  }
  return [...parts, code.slice(from)].map((part) => part.trim()).filter(Boolean);
}

function functionOf(scene: Scene, name: string, args: Expr[], line: number): Expr | undefined {
  const [first, second] = args;
  if (name === "either") return scene.either(args);
  if (!first) return undefined;
  if (name === "inlist" && first.kind === "literal" && second?.kind === "literal")
    return variable(itemVariable(String(first.value), String(second.value)));
  if (name === "random") return call("random_range", second ? first : literal(0), second ?? first);
  if (name === "min" || name === "max") return args.reduce((all, each) => call(name, all, each));
  if (name === "visited" || name === "hasvisited") {
    const counts = args.flatMap((arg) => scene.visits(arg, line) ?? []);
    if (counts.length < args.length) return undefined;
    if (name === "visited" && !scene.book.isHarlowe) return counts.reduce((all, each) => call("min", all, each));
    return joined(
      "and",
      counts.map((count) => binary(count, ">", literal(0))),
    );
  }
  if (name === "cond" && args.length % 2 === 1)
    return scene.choice(
      args.flatMap((value, at) =>
        at % 2 === 1 ? { when: args[at - 1], value } : at === args.length - 1 ? { value } : [],
      ),
    );
  if (/^(str|string|text)$/.test(name))
    return args.map((arg) => call("string", arg)).reduce((a, b) => binary(a, "+", b));
  if (name === "clamp" && second && args[2]) return call("min", call("max", first, second), args[2]);
  if (name === "randomfloat") return call("random_range_float", second ? first : literal(0), second ?? first);
  if (second) return undefined;
  // A half goes up in JavaScript, and to the even number in Yarn.
  if (name === "round") return call("floor", binary(first, "+", literal(0.5)));
  if (name === "trunc") return call("int", first);
  if (name === "abs") return call("max", first, { kind: "unary", operator: "-", operand: first });
  return SAME.test(name) ? call(name, first) : /^num(ber)?$/.test(name) ? call("number", first) : undefined;
}

/** The fields of an object that is written out are variables of their own; a whole object or list is nothing. */
function variableOf(scene: Scene, name: string): Expr | undefined {
  const { objects, lists, isHarlowe } = scene.book;
  const dot = name.indexOf(".");
  const isPlace = dot >= 0 && (isHarlowe ? /\.(?:length|last|random)$/ : /\.length$/).test(name);
  const fits = objects.has(dot < 0 ? name : name.slice(0, dot)) === dot >= 0 && !isPlace && !lists.has(name);
  return fits ? scene.variable(name) : undefined;
}

/** Writes the fields of Harlowe's datamaps, `$a's b` and `b of $a`, as `$a.b`. In prose, quotes make no strings. */
export function withPaths(code: string, objects: ReadonlySet<string>, isProse = false): string {
  if (objects.size === 0) return code;
  return code.replace(isProse ? PATH : PATH_IN_CODE, (all, key?: string, owner?: string, root?: string) => {
    if (!objects.has(owner ?? root ?? "")) return all;
    return owner ? `${owner}.${key}` : all.replace(/'s "?(\w+)"?/g, ".$1");
  });
}

const harlowe = (scene: Scene): Dialect => ({
  operators: { is: "==", "is not": "!=" },
  hasFlatLogic: true,
  assignments: ["to"],
  name: (name, line) => (/^visits?$/.test(name) ? scene.visits(undefined, line) : variableOf(scene, name)),
  call(name, args, line) {
    const [title] = args;
    if (name === "previous") return variable(PREVIOUS);
    if (name === "passagename") return scene.name();
    if (name !== "inhistory") return functionOf(scene, name, args, line);
    return title?.kind === "literal" ? { kind: "visits", target: scene.target(String(title.value), line) } : undefined;
  },
});

const sugarCube = (scene: Scene): Dialect => ({
  operators: { is: "==", eq: "==", isnot: "!=", "is not": "!=", neq: "!=", gt: ">", gte: ">=", lt: "<", lte: "<=" },
  constants: { undefined: null },
  assignments: ["to"],
  name: (name) => variableOf(scene, name),
  call(name, args, line) {
    if (args.length > 0) return functionOf(scene, name.replace(/^Math\./, "").toLowerCase(), args, line);
    if (name === "previous") return variable(PREVIOUS);
    if (name === "passage") return scene.name();
    return name === "visited" ? scene.visits(undefined, line) : name === "Math.random" ? call("random") : undefined;
  },
});

/** Harlowe in the shape that the shared reader knows: macros as calls, and `it` spelt out, also where it is implied. */
function fromHarlowe(code: string): string {
  let [it, previous] = ["it", ""];
  if (!/:|\b(?:it|and|or)\b/.test(code)) return code;
  const plain = !/\((?:history|passage):/.test(code)
    ? code
    : code
        .replace(/\(history: ?\) contains ("[^"]*"|'[^']*')/g, "(inhistory:$1)")
        .replace(/("[^"]{0,200}") is in \(history: ?\)/g, "(inhistory:$1)")
        .replace(/\(count: ?\(history: ?\), ?("[^"]*"|'[^']*') ?\)/g, "(inhistory:$1)")
        .replace(/\(history: ?\)'s last\b/g, "(previous:)")
        .replace(/\(passage: ?\)'s name\b/g, "(passagename:)");
  return plain.replace(HARLOWE_WORDS, (token, macro?: string) => {
    const before = previous;
    previous = token;
    if (macro) return ` ${macro.toLowerCase().replace(/[-_]/g, "")}(`;
    if (!/^(?:is|to|[<>]=?)$/.test(token)) return token === "it" ? it : token;
    if (before === "and" || before === "or") return `${it} ${token}`;
    if (before !== "it") it = /^(?:[$_]|visits?$)/.test(before) ? before : "it";
    return token;
  });
}

/** In Harlowe, `$a is 1 or 2` compares twice. */
function spelledOut(expr: Expr): Expr {
  if (expr.kind !== "binary" || (expr.operator !== "and" && expr.operator !== "or")) return expr;
  const [left, right] = [spelledOut(expr.left), spelledOut(expr.right)];
  const last = left.kind === "binary" && /^(and|or)$/.test(left.operator) ? left.right : left;
  const isElided = right.kind === "literal" && typeof right.value !== "boolean";
  return binary(left, expr.operator, isElided && last.kind === "binary" ? { ...last, right } : right);
}

/** A Harlowe variable is 0 until it is set, whatever it holds afterwards. */
function zeroAsUnset(expr: Expr): Expr {
  if (expr.kind === "unary") return { ...expr, operand: zeroAsUnset(expr.operand) };
  if (expr.kind !== "binary") return expr;
  const { left, operator, right } = expr;
  const isUnset = /^[=!]=$/.test(operator) && left.kind === "variable" && right.kind === "literal" && right.value === 0;
  return binary(zeroAsUnset(left), operator, isUnset ? { kind: "null" } : zeroAsUnset(right));
}

function translated(scene: Scene, code: string): [string, Dialect] {
  if (code.length > MOST_LENGTH) return [code, {}];
  const { isHarlowe, objects, lists } = scene.book;
  if (isHarlowe) return [fromHarlowe(withListTests(withPaths(code, objects), lists)), harlowe(scene)];
  return [withListTests(fromJavaScript(code), lists), sugarCube(scene)];
}

export function expression(scene: Scene, code: string, line: number): Expr {
  const expr = readExpression(...translated(scene, code), line);
  if (expr.kind === "todo") return { ...expr, text: shortened(code) };
  return scene.book.isHarlowe ? zeroAsUnset(spelledOut(expr)) : expr;
}

function fields(scene: Scene, name: string, inside: string, line: number): Piece[] {
  return splitCode(inside).flatMap((field) => {
    const key = /^["']?(\w+)["']?\s*:/.exec(field);
    if (!key) return effect(todo(field, line, "Yarn has no objects."));
    return scene.nested(line, () => assignments(scene, `${name}.${key[1]} = ${field.slice(key[0].length)}`, line));
  });
}

/** Undefined unless the code sets a variable to a datamap whose keys are all words. */
function datamap(scene: Scene, code: string, line: number): Piece[] | undefined {
  const [, name, inside] = /^([$_][\w.]+) to \((?:dm|datamap):([^]*)\)$/.exec(code) ?? [];
  const args = splitCode(inside ?? "");
  const keys = args.flatMap((arg, at) => (at % 2 === 0 && /^["']([a-z]\w*)["']$/i.exec(arg)?.[1]) || []);
  if (keys.length === 0 || keys.length * 2 !== args.length) return undefined;
  return keys.flatMap((key, at) =>
    scene.nested(line, () => assignments(scene, `${name}.${key} to ${args[2 * at + 1]}`, line)),
  );
}

export function assignments(scene: Scene, source: string, line: number): Piece[] {
  const { isHarlowe, objects, lists } = scene.book;
  const [code, comments] = isHarlowe ? [source, []] : uncommented(source);
  const pieces = splitCode(code, ",;").flatMap((part) => {
    const object = isHarlowe ? null : /^([$_][\w.]+)\s*(?:=|to)\s*\{([^]*)\}$/.exec(part);
    if (object) return fields(scene, object[1] ?? "", object[2] ?? "", line);
    const plain = isHarlowe ? withPaths(part, objects) : part;
    const change = listChange(plain, lists);
    // Emptying a list writes a statement for each item that is asked about.
    if (change) scene.spend(10 * change.length, line);
    const whole = change?.map(effect) ?? (isHarlowe && objects.size > 0 && datamap(scene, plain, line));
    if (whole) return whole;
    return readAssignments(...translated(scene, part), line).flatMap((statement) =>
      statement.kind === "set"
        ? scene.using(statement.value, (value) => [effect(set(statement.name, value))])
        : effect(statement.kind === "todo" ? { ...statement, text: shortened(part) } : statement),
    );
  });
  return comments.length > 0 ? [...comments.map((text) => effect({ kind: "comment", text })), ...pieces] : pieces;
}
