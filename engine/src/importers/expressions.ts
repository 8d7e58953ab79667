import type { Value } from "../runtime/story.ts";
import type { ArithmeticOperator, BinaryOperator } from "../syntax/tree.ts";
import { binary, call, literal, not, Refusal, set, todo, variable } from "./build.ts";
import type { Expr, Statement, Todo } from "./form.ts";

/** How a language's expressions differ from C's. `and`, `or`, `not`, `===` and `!==` are known to all. */
export interface Dialect {
  /** More operators, such as `is` or `is not`, by their text. */
  operators?: Readonly<Record<string, BinaryOperator>>;
  /** More constants than `true`, `false` and `null`. */
  constants?: Readonly<Record<string, Value | null>>;
  /** Whether `not a == b` means `not (a == b)`, as in Python. */
  hasLooseNot?: boolean;
  /** Whether `and`, `or` and `xor` are on one level, as in Yarn. */
  hasFlatLogic?: boolean;
  /** Words that assign, beside `=`. */
  assignments?: readonly string[];
  /** What a name stands for, given with its `$` or `@` and its dots. By default a variable, without a `$`. Undefined refuses it. */
  name?(name: string, line: number): Expr | undefined;
  /** Likewise a call. By default a function of that name. */
  call?(name: string, args: Expr[], line: number): Expr | undefined;
}

const OPERATORS: Record<string, BinaryOperator> = {
  ...Object.fromEntries("+ - * / % < <= > >= == != and or".split(" ").map((each) => [each, each as BinaryOperator])),
  "===": "==",
  "!==": "!=",
  "&&": "and",
  "||": "or",
};
const CONSTANTS = { true: true, false: false, null: null };
const LEVELS: Record<BinaryOperator, number> = {
  or: 1,
  xor: 1,
  and: 2,
  "==": 3,
  "!=": 3,
  "<": 4,
  "<=": 4,
  ">": 4,
  ">=": 4,
  "+": 5,
  "-": 5,
  "*": 6,
  "/": 6,
  "%": 6,
};
const TOKEN =
  /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\d*\.?\d+(?:e[-+]?\d+)?(?![\p{L}\d_])|[$@]?[\p{L}\d_][\p{L}\p{M}\d_]*(?:\.[\p{L}_][\p{L}\p{M}\d_]*)*|[=!]==?|[-+*/%<>]=|&&|\|\||\+\+|--|\*\*|\S/gu;
const NAME = /^(?:[$@][\p{L}\d_]|[\p{L}_])/u;
/** Well inside what Yarn allows, so that there is room for conversions. */
const MOST_TOKENS = 120;

const own = <Entry>(table: Readonly<Record<string, Entry>> | undefined, key: string): Entry | undefined =>
  table && Object.hasOwn(table, key) ? table[key] : undefined;

class Parser {
  private readonly tokens: string[];
  private at = 0;

  constructor(
    text: string,
    private readonly dialect: Dialect,
    private readonly line: number,
  ) {
    this.tokens = text.length > 4000 ? [] : (text.match(TOKEN) ?? []);
    if (text.length > 4000 || this.tokens.length > MOST_TOKENS)
      throw new Refusal("This expression is too long for Yarn.");
  }

  whole<Result>(read: () => Result): Result {
    const result = read();
    return this.at < this.tokens.length ? this.refuse() : result;
  }

  expression(lowest = 1): Expr {
    let left = this.operand();
    for (;;) {
      const first = this.tokens[this.at];
      if (first === undefined) return left;
      const twoWords = own(this.dialect.operators, `${first} ${this.tokens[this.at + 1]}`);
      const operator = twoWords ?? own(this.dialect.operators, first) ?? own(OPERATORS, first);
      const level = operator === "and" && this.dialect.hasFlatLogic ? 1 : operator && LEVELS[operator];
      if (!operator || !level || level < lowest) return left;
      this.at += twoWords ? 2 : 1;
      left = binary(left, operator, this.expression(level + 1));
    }
  }

  assignments(): Statement[] {
    const all: Statement[] = [];
    do {
      const target = this.operand();
      const sign = this.tokens[this.at] ?? "";
      const isPlain = sign === "=" || this.dialect.assignments?.includes(sign);
      if (target.kind !== "variable" || !(isPlain || /^([-+*/%]=|\+\+|--)$/.test(sign))) return this.refuse();
      this.at += 1;
      const value = isPlain || sign.endsWith("=") ? this.expression() : literal(1);
      all.push(set(target.name, isPlain ? value : binary(target, sign.charAt(0) as ArithmeticOperator, value)));
    } while ((this.take(",") || this.take(";")) && this.at < this.tokens.length);
    return all;
  }

  private take(token: string): boolean {
    return this.tokens[this.at] === token && ++this.at > 0;
  }

  private refuse(token = this.tokens[this.at]): never {
    throw new Refusal(
      token === undefined ? "This expression is not complete." : `Yarn has nothing like ${token} here.`,
    );
  }

  private operand(): Expr {
    const { dialect, line } = this;
    if (this.take("not")) return not(dialect.hasLooseNot ? this.expression(LEVELS["=="]) : this.operand());
    if (this.take("!")) return not(this.operand());
    if (this.take("+")) return this.operand();
    if (this.take("-")) {
      const operand = this.operand();
      const isNumber = operand.kind === "literal" && typeof operand.value === "number";
      return isNumber ? literal(0 - Number(operand.value)) : { kind: "unary", operator: "-", operand };
    }
    if (this.take("(")) {
      const inner = this.expression();
      return this.take(")") ? inner : this.refuse();
    }
    const token = this.tokens[this.at++] ?? this.refuse();
    if (/^["']./s.test(token))
      return literal(token.slice(1, -1).replace(/\\(.)/g, (_, char: string) => (char === "n" ? "\n" : char)));
    if (/^\.?\d/.test(token) && Number.isFinite(Number(token))) return literal(Number(token));
    const ownConstant = own(dialect.constants, token);
    const constant = ownConstant === undefined ? own(CONSTANTS, token) : ownConstant;
    if (constant !== undefined) return constant === null ? { kind: "null" } : literal(constant);
    if (!NAME.test(token)) return this.refuse(token);
    if (!this.take("("))
      return (dialect.name ? dialect.name(token, line) : variable(token.replace(/^\$/, ""))) ?? this.refuse(token);
    const args: Expr[] = [];
    while (!this.take(")")) {
      if (args.length > 0 && !this.take(",")) this.refuse();
      args.push(this.expression());
    }
    return (dialect.call ? dialect.call(token, args, line) : call(token, ...args)) ?? this.refuse(`${token}()`);
  }
}

/** What `read` makes of the whole text, or a `Todo` if it is refused. */
function readWhole<Result>(
  text: string,
  dialect: Dialect,
  line: number,
  read: (parser: Parser) => Result,
): Result | Todo {
  try {
    const parser = new Parser(text, dialect, line);
    return parser.whole(() => read(parser));
  } catch (error) {
    if (error instanceof Refusal) return todo(text.trim(), line, error.reason);
    throw error;
  }
}

/** Reads an expression of another language. What Yarn cannot express gives a `Todo`. */
export function readExpression(text: string, dialect: Dialect, line: number): Expr {
  return readWhole(text, dialect, line, (parser) => parser.expression());
}

/** Reads `a = 1`, `a += 2` or `a++`; or several, with commas or semicolons between. Anything else gives one `Todo`. */
export function readAssignments(text: string, dialect: Dialect, line: number): Statement[] {
  const result = readWhole(text, dialect, line, (parser) => parser.assignments());
  return Array.isArray(result) ? result : [result];
}
