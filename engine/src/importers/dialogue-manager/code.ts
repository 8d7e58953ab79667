import type { BinaryOperator } from "../../syntax/tree.ts";
import { binary, call, command, joined, literal, todo, variable } from "../build.ts";
import { readAssignments, readExpression, type Dialect } from "../expressions.ts";
import type { Expr, Statement, Todo } from "../form.ts";
import { commaSeparated } from "../indented.ts";

/** Godot's functions that Yarn has under another name. */
const FUNCTIONS = new Map(
  Object.entries({
    random: "randf",
    random_range: "randi_range",
    random_range_float: "randf_range",
    string: "str",
    number: "float",
    floor: "floori floorf",
    ceil: "ceili ceilf",
    min: "mini minf",
    max: "maxi maxf",
  }).flatMap(([yarn, names]) => names.split(" ").map((name) => [name, yarn] as const)),
);
const STRING = /"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?/g;
const MEMBER = new RegExp(String.raw`(?<=\w)\[["']([A-Za-z_]\w*)["']\]|\?\.|(?<!&)&(?=")|(${STRING.source})`, "g");
const MOST_CASES = 20;

/** Writes `a["b"]` and `a?.b` as `a.b`, and a string name as a string. */
const plain = (text: string): string =>
  !/[[?&]/.test(text)
    ? text
    : text.replace(
        MEMBER,
        (all, key?: string, string?: string) => string ?? (key ? `.${key}` : all === "&" ? "" : "."),
      );

function godotCall(name: string, args: Expr[]): Expr {
  const [first, low, high] = args;
  if (name === "randi" && !first) return call("random_range", literal(0), literal(9999999));
  // Yarn rounds a half to the even number, and Godot does not.
  if (/^round[if]?$/.test(name) && first && !low) return call("floor", binary(first, "+", literal(0.5)));
  if (/^clamp[if]?$/.test(name) && first && low && high) return call("min", call("max", first, low), high);
  return call(FUNCTIONS.get(name) ?? name, ...args);
}

/** Reads conditions, values and mutations. */
export class CodeReader {
  private readonly doubts: Todo[] = [];
  private readonly doubted = new Set<string>();
  private readonly dialect: Dialect;

  constructor(autoloads: ReadonlySet<string>) {
    const short = (name: string): string =>
      name.replace(/^([^.]+)\./, (all, owner: string) => (autoloads.has(owner) ? "" : all));
    this.dialect = {
      hasLooseNot: true,
      constants: { PI: Math.PI, TAU: 2 * Math.PI },
      name: (name, line) => (/^[$@]|^self$/.test(name) ? undefined : this.variable(short(name), line)),
      call: (name, args) => godotCall(short(name), args),
    };
  }

  /** What was converted since they were last taken, but may not play the same. */
  takeDoubts(): Todo[] {
    return this.doubts.splice(0);
  }

  expression(text: string, line: number): Expr {
    const read = readExpression(plain(text), this.dialect, line);
    if (read.kind === "todo") return { ...read, text: text.trim() };
    this.checkDivision(text, line);
    return read;
  }

  /** What follows `set`, `do` or `$>`. `written` is the whole of it, for the report. */
  mutation(text: string, written: string, line: number): Statement[] {
    const code = plain(text).replace(/^await\s+/, "");
    const called = /^[\p{L}\d_.]+\s*\(/u.test(code) ? readExpression(code, this.dialect, line) : undefined;
    const statements =
      called?.kind === "call" ? [command(called.name, ...called.args)] : readAssignments(code, this.dialect, line);
    const [first] = statements;
    if (first?.kind === "todo") return [todo(written, line, (called?.kind === "todo" ? called : first).reason)];
    this.checkDivision(text, line);
    return statements;
  }

  /** The condition of a `when`: values or comparisons, with commas between. */
  matches(subject: Expr, text: string, line: number): Expr | undefined {
    const cases = commaSeparated(text);
    if (cases.length > MOST_CASES) return todo(text, line, `A when may list at most ${MOST_CASES} values.`);
    const tests = cases.map((each) => {
      const [sign = ""] = /^(?:[<>=!]=|[<>])/.exec(each) ?? [];
      const value = this.expression(each.slice(sign.length), line);
      return value.kind === "todo" ? value : binary(subject, (sign || "==") as BinaryOperator, value);
    });
    return joined("or", tests);
  }

  private variable(name: string, line: number): Expr {
    const reason = name.startsWith("locals.")
      ? "Yarn has no local variables, so this one keeps its value from one conversation to the next."
      : /\.[A-Z][A-Z\d_]+$/.test(name) &&
        "This looks like one of the game's constants. Give it its value where it is declared.";
    if (reason && !this.doubted.has(name)) this.doubts.push(todo(name, line, reason));
    if (reason) this.doubted.add(name);
    return variable(name);
  }

  private checkDivision(text: string, line: number): void {
    const code = text.includes("/") ? text.replace(STRING, "") : "";
    if (code.includes("/") && !/\d\.\d|float\(/.test(code))
      this.doubts.push(
        todo(
          text.trim(),
          line,
          "Godot drops the remainder when it divides whole numbers. If these are whole, put int() round the division.",
        ),
      );
  }
}
