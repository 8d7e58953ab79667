// What Yarn 1 and Jenny have in common.
import type { Value } from "../../runtime/story.ts";
import { binary, call, literal, todo } from "../build.ts";
import { readAssignments, type Dialect } from "../expressions.ts";
import type { Expr, Statement } from "../form.ts";
import { KEYWORDS } from "../names.ts";
import type { Command, Flavour, Place } from "./flavour.ts";
import { assigned, bounded, forEachValue } from "./ternaries.ts";
import { wordsOf } from "./text.ts";

export const OPERATORS: Dialect["operators"] = {
  is: "==",
  eq: "==",
  neq: "!=",
  ne: "!=",
  lt: "<",
  lte: "<=",
  le: "<=",
  gt: ">",
  gte: ">=",
  ge: ">=",
  xor: "xor",
  "^": "xor",
};

/** `visited` and the counts of visits name their node in a way that follows its renaming. */
export function callOf(name: string, args: Expr[], line: number): Expr {
  const [node] = args;
  const isCount = /^(?:visitCount|visit_count|visited_count)$/.test(name);
  if (args.length !== 1 || !node || !(isCount || name === "visited")) return call(name, ...args);
  if (node.kind !== "literal") return call(isCount ? "visited_count" : name, node);
  const visits: Expr = { kind: "visits", target: { title: String(node.value), line } };
  return isCount ? visits : binary(visits, ">", literal(0));
}

export function readSet({ source }: Command, text: string, dialect: Dialect, line: number): Statement[] {
  return readAssignments(text, dialect, line).flatMap((statement) => {
    if (statement.kind !== "set") return statement.kind === "todo" ? { ...statement, text: source } : statement;
    const value = bounded(statement.value, source, line);
    return value.kind === "todo" ? value : assigned(statement.name, value);
  });
}

/** `$name = value as Type`, where either the value or the type may be missing. */
export function declarationOf(rest: string): { name: string; value: string; zero: Value | undefined } | undefined {
  const type = /\sas +(bool|boolean|number|string)$/i.exec(rest);
  const [, name, value = ""] = /^\$([^\s=]+)\s*(?:(?:=|to\b)(.*))?$/.exec(rest.slice(0, type?.index).trim()) ?? [];
  const zero = type ? { b: false, n: 0, s: "" }[type[1]?.charAt(0).toLowerCase() ?? ""] : undefined;
  return name && (value.trim() || type) ? { name, value: value.trim(), zero } : undefined;
}

/** A jump or detour, to a title or an `{expression}`. */
export function goTo(kind: "jump" | "detour", rest: string, flavour: Flavour, place: Place): Statement[] {
  const { line } = place;
  if (!/^\{.*\}$/.test(rest)) return [{ kind, target: { title: rest, line } }];
  return forEachValue(flavour.expression(rest.slice(1, -1), place), (value) => {
    if (value.kind === "todo") return [{ ...value, text: `<<${kind} ${rest}>>` }];
    return [{ kind, target: value.kind === "literal" ? { title: String(value.value), line } : value }];
  });
}

export function gameCommand({ name, source }: Command, flavour: Flavour, place: Place): Statement[] {
  const words = source.slice(2, -2).trim();
  if (!words) return [todo(source, place.line, "This command is empty.")];
  const statement: Statement = { kind: "command", text: wordsOf(words, flavour, place) };
  const reason = `Yarn 3 has its own meaning for ${name}, so the game now gets this command as do_${name}.`;
  return KEYWORDS.has(name) && /^\w+(?:\s|$)/.test(words) ? [todo(source, place.line, reason), statement] : [statement];
}
