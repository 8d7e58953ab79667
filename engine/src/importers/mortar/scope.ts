import { FormatError } from "../../runtime/errors.ts";
import { binary, call, literal, MOST_COPIED, variable } from "../build.ts";
import { readExpression, type Dialect } from "../expressions.ts";
import type { Expr } from "../form.ts";
import type { Cursor, Token } from "./tokens.ts";

export interface Action {
  name: string;
  args: Expr[];
}

/** Calls into the game, at a place in a text. */
export interface Cue {
  index: number | Expr;
  actions: Action[];
}

export interface NamedEvent extends Cue {
  duration: number;
  /** Of its source. */
  size: number;
}

/** A placeholder whose words depend on flags or on an enum. */
export interface Phrase {
  cases: { when: Expr; text: string; cues: Cue[] }[];
  /** Whether one of the cases always holds. */
  isComplete: boolean;
  /** Of its source. */
  size: number;
}
const OPERATOR = /^(?:[=!<>]=|&&|\|\||[-+*/%<>])$/;

/** What a file declares. */
export class Scope {
  readonly enums = new Map<string, Set<string>>();
  /** The type of each variable and constant. */
  readonly types = new Map<string, string>();
  /** The first variable of each type. */
  readonly holders = new Map<string, string>();
  readonly constants = new Map<string, Expr>();
  readonly functions = new Map<string, { parameters: string[]; returns: string | undefined }>();
  readonly events = new Map<string, NamedEvent>();
  readonly phrases = new Map<string, Phrase>();
  /** The title of each timeline's node. */
  readonly timelines = new Map<string, string>();
  readonly dialect: Dialect = {
    name: (name) => {
      const [enumName = "", member = "", more] = name.split(".");
      if (member === "") return this.phrases.has(name) ? undefined : variable(name);
      return !more && this.enums.get(enumName)?.has(member) ? { kind: "case", enumName, name: member } : undefined;
    },
    call: (name, args) => (name.includes(".") ? undefined : call(name, ...args)),
  };
  private room: number;

  constructor(sourceLength: number) {
    this.room = MOST_COPIED + 20 * sourceLength;
  }

  /** Counts text that is written out again at a place of use. */
  copy(size: number, line: number): void {
    this.room -= size;
    if (this.room < 0)
      throw new FormatError(`By line ${line}, events and branches make the story over 20 times as long as its source.`);
  }

  /** Reads as many tokens as make one expression, since nothing has to mark its end. */
  expression(cursor: Cursor): Expr {
    const first = cursor.peek() ?? cursor.refuse();
    do {
      while (cursor.take("!") ?? cursor.take("-"));
      const operand = cursor.next();
      if (operand.kind === "mark") cursor.refuse(operand);
      if (operand.kind !== "word") continue;
      while (cursor.take(".")) cursor.word();
      if (cursor.peek()?.line === operand.line) cursor.take("(");
    } while (OPERATOR.test(cursor.peek()?.text ?? "") && cursor.next());
    if (first.kind === "string" && cursor.since(first) === first.text) return literal(unescaped(contentOf(first)));
    return readExpression(cursor.since(first), this.dialect, first.line);
  }

  /** A value on its own. Yarn takes a function's type from its use, so the use shows the declared type. */
  typed(value: Expr): Expr {
    const returns = value.kind === "call" ? this.functions.get(value.name)?.returns : undefined;
    if (returns === "Number") return binary(literal(0), "+", value);
    return returns === "Bool" || returns === "Boolean" ? binary(value, "==", literal(true)) : value;
  }

  arguments(cursor: Cursor): Expr[] {
    const args: Expr[] = [];
    const list = cursor.inside("(");
    list.each(() => args.push(this.typed(this.expression(list))));
    return args;
  }

  /** `a(1).b()` */
  actions(cursor: Cursor): Action[] {
    const actions: Action[] = [];
    do actions.push({ name: cursor.word(), args: this.arguments(cursor) });
    while (cursor.take("."));
    return actions;
  }
}

const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", 0: "\0" };

export const unescaped = (text: string): string =>
  text.replace(/\\([ntr0\\"'{}])/g, (_, char: string) => ESCAPES[char] ?? char);

/** What stands between a string's quotes. A triple-quoted one loses the indentation that its lines share. */
export function contentOf({ kind, text }: Token): string {
  const quoted = kind === "template" ? text.slice(1) : text;
  if (!quoted.startsWith('"""')) return quoted.slice(1, -1);
  const rows = quoted.slice(3, -3).split("\n");
  const margin = rows.reduce((least, row) => (row.trim() ? Math.min(least, row.search(/\S/)) : least), Infinity);
  return rows
    .map((row) => row.slice(margin))
    .join("\n")
    .trim();
}
