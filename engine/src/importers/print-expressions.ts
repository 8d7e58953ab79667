import { zeroValue, type Value } from "../runtime/story.ts";
import { BUILT_IN_FUNCTIONS } from "../syntax/built-in-functions.ts";
import { isLogical } from "../syntax/tree.ts";
import type { Draft, Expr, Target, Todo } from "./form.ts";
import { KEYWORDS, Names } from "./names.ts";
import { builtInOf, functionKey, wider, type Type, type Types } from "./types.ts";

interface Printed {
  text: string;
  /** How tightly it binds. */
  level: number;
  type: Type;
}

export interface Surroundings {
  note(todo: Todo): void;
  title(target: Target): string;
}

const ATOM = 7;
const levelOf = (operator: string): number =>
  isLogical(operator) ? 1 : /^[=!]=$/.test(operator) ? 2 : /^[<>]/.test(operator) ? 3 : "+-".includes(operator) ? 4 : 5;
const atLevel = ({ text, level }: Printed, least: number): string => (level < least ? `(${text})` : text);
const NUMBERS = new Intl.NumberFormat("en", { useGrouping: false, maximumFractionDigits: 12 });

/** Yarn keeps the backslash of an escape in a string's value, so a quote inside one becomes a curly quote. */
export function literalText(value: Value): string {
  if (typeof value === "string") {
    if (!/["\\\r\n]/.test(value)) return `"${value}"`;
    const curled = value.replace(/(?<=^|[\s([])"/g, "“").replaceAll('"', "”");
    return `"${curled.replaceAll("\\", "\\\\").replace(/[\r\n]/g, " ")}"`;
  }
  return typeof value === "boolean" || Number.isSafeInteger(value)
    ? String(value)
    : Number.isFinite(value)
      ? NUMBERS.format(value)
      : "0";
}

/** Writes expressions that Yarn's type checker accepts, by converting wherever two types meet. */
export class ExpressionPrinter {
  readonly variables: Names;
  readonly enums = new Map<string, { name: string; cases: Map<string, string> }>();
  private readonly functions = new Names([...KEYWORDS, ...BUILT_IN_FUNCTIONS.keys()]);
  private readonly parameters = new Map<string, Type[]>();

  constructor(
    readonly types: Types,
    drafts: readonly Draft[],
    private readonly around: Surroundings,
  ) {
    this.variables = new Names();
    for (const name of types.variables.keys()) if (this.variables.isFree(name)) this.variables.of(name);
    const enumNames = new Names([...KEYWORDS, "Number", "String", "Bool", "number", "string", "bool"]);
    for (const { name, cases } of drafts.flatMap((draft) => draft.enums ?? [])) {
      const known = this.enums.get(name)?.cases.keys() ?? [];
      const names = new Names(KEYWORDS);
      const all = new Map([...known, ...cases].map((each) => [each, names.of(each)]));
      if (all.size > 0) this.enums.set(name, { name: enumNames.of(name), cases: all });
    }
  }

  variable(name: string): string {
    return `$${this.variables.of(name)}`;
  }

  /** A variable of which nothing is known holds text. */
  typeOfVariable(name: string): Type {
    return this.known(this.types.ofVariable(name) ?? "string");
  }

  zero(type: Type): string {
    const found = this.enums.get(type.slice("enum ".length));
    if (type.startsWith("enum ") && found) return `${found.name}.${[...found.cases.values()][0]}`;
    return literalText(zeroValue(type === "bool" || type === "number" ? type : "string"));
  }

  /** As a value of `wanted`, or of its own type. `isOpen`: where it stands, Yarn could not tell that type by itself. */
  print(expr: Expr, wanted?: Type, isOpen = false): Printed {
    if (expr.kind === "todo") this.around.note(expr);
    const type = wanted ?? "string";
    if (expr.kind === "todo" || expr.kind === "null") return { text: this.zero(type), level: ATOM, type };
    if (expr.kind === "visits" && wanted === "bool")
      return { text: `visited("${this.around.title(expr.target)}")`, level: ATOM, type };
    if (expr.kind === "literal" && wanted && !wanted.startsWith("enum")) {
      const value =
        wanted === "bool" ? Boolean(expr.value) : wanted === "number" ? Number(expr.value) || 0 : String(expr.value);
      return { text: literalText(value), level: ATOM, type };
    }
    const own = this.own(expr, wanted, isOpen);
    return wanted === undefined || own.type === wanted ? own : this.converted(own, wanted, expr);
  }

  private known(type: Type): Type {
    return type.startsWith("enum ") && !this.enums.has(type.slice("enum ".length)) ? "string" : type;
  }

  private typeOf(expr: Expr): Type | undefined {
    const type = expr.kind === "variable" ? this.typeOfVariable(expr.name) : this.types.of(expr);
    return type && this.known(type);
  }

  private converted(printed: Printed, type: Type, expr: Expr): Printed {
    if (type === "bool") return { text: `${atLevel(printed, 3)} != ${this.zero(printed.type)}`, level: 2, type };
    if (!type.startsWith("enum")) return { text: `${type}(${printed.text})`, level: ATOM, type };
    const found = this.enums.get(type.slice("enum ".length));
    const name = expr.kind === "literal" ? found?.cases.get(String(expr.value)) : undefined;
    if (name === undefined)
      this.around.note({ kind: "todo", text: printed.text, line: 0, reason: `This is no case of the ${type}.` });
    return { text: name === undefined ? this.zero(type) : `${found?.name}.${name}`, level: ATOM, type };
  }

  private own(expr: Exclude<Expr, Todo | { kind: "null" }>, wanted: Type | undefined, isOpen: boolean): Printed {
    const atom = (text: string, type = this.typeOf(expr) ?? "string"): Printed => ({ text, level: ATOM, type });
    switch (expr.kind) {
      case "literal":
        return atom(literalText(expr.value));
      case "variable":
        return atom(this.variable(expr.name));
      case "visits":
        return atom(`visited_count("${this.around.title(expr.target)}")`);
      case "case": {
        const found = this.enums.get(expr.enumName);
        const name = found?.cases.get(expr.name);
        return name === undefined ? atom(literalText(expr.name), "string") : atom(`${found?.name}.${name}`);
      }
      case "call":
        return this.call(expr, wanted, isOpen);
      case "unary": {
        const type = expr.operator === "not" ? "bool" : "number";
        const operand = atLevel(this.print(expr.operand, type), ATOM);
        return {
          text: type === "bool" ? `not ${operand}` : `-(${operand.replace(/^\((.*)\)$/, "$1")})`,
          level: 6,
          type,
        };
      }
      case "binary": {
        const { operator } = expr;
        const level = levelOf(operator);
        const shared = wider(this.typeOf(expr.left), this.typeOf(expr.right)) ?? "string";
        const sum = shared === "bool" || shared === "number" ? "number" : "string";
        const type = level === 1 ? "bool" : level === 2 ? shared : operator === "+" ? sum : "number";
        const [left, right] = [
          this.print(expr.left, type, (level === 2 || operator === "+") && expr.right.kind === "call"),
          this.print(expr.right, type),
        ];
        // Yarn has and, or and xor on one level, where a reader expects otherwise.
        const isMixed = level === 1 && expr.left.kind === "binary" && expr.left.operator !== operator;
        const text = `${atLevel(left, isMixed || level === 2 ? level + 1 : level)} ${operator} ${atLevel(right, level + 1)}`;
        return { text, level, type: level <= 3 ? "bool" : type };
      }
    }
  }

  callText(expr: Expr & { kind: "call" }): string {
    const builtIn = builtInOf(expr);
    const key = functionKey(expr);
    const types =
      builtIn?.parameters.map(([, type]) => (type === "any" ? undefined : type)) ?? this.parameters.get(key);
    const raw = (arg: Expr): Type | undefined =>
      !builtIn && this.typeOf(arg)?.startsWith("enum") ? "string" : undefined;
    const args = expr.args.map((arg, at) => this.print(arg, types?.[at] ?? raw(arg), !builtIn));
    if (!types)
      this.parameters.set(
        key,
        args.map(({ type }) => type),
      );
    return `${builtIn ? expr.name : this.functions.of(key, expr.name)}(${args.map((arg) => arg.text).join(", ")})`;
  }

  private call(expr: Expr & { kind: "call" }, wanted: Type | undefined, isOpen: boolean): Printed {
    const [builtIn, text] = [builtInOf(expr), this.callText(expr)];
    const type = this.typeOf(expr) ?? "string";
    if (builtIn || (wanted === type && !isOpen)) return { text, level: ATOM, type };
    // Yarn takes a game function's type from its use, so each use has to show it.
    return type === "bool"
      ? { text: `${text} == true`, level: 2, type }
      : { text: `${this.zero(type)} + ${text}`, level: 4, type };
  }
}
