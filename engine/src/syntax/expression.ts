import { repairAt } from "../diagnostics.ts";
import { LIMITS } from "../limits.ts";
import type { Scanner } from "./scanner.ts";
import type { BinaryOperator, Call, Condition, Expression, Name, Variable } from "./tree.ts";
import { failUnexpected } from "./unexpected.ts";

const NUMBER = /-?\d+(?:\.\d+)?/y;
const STRING = /"[^"\\\n]*(?:\\["\\][^"\\\n]*)*"/y;
const STRING_UP_TO_FAULT = /"[^"\\\n]*(?:\\["\\][^"\\\n]*)*/y;
// A single > is an operator; two end the command. Two slashes start a comment.
const SYMBOL = /<=|>=|==|!=|&&|\|\||[<+\-*%^]|\/(?!\/)|>(?!>)/y;

const OPERATORS = new Map<string, readonly [BinaryOperator, number]>(
  (
    [
      ["and", 1, "&&"],
      ["or", 1, "||"],
      ["xor", 1, "^"],
      ["==", 2, "is", "eq"],
      ["!=", 2, "neq"],
      ["<", 3, "lt"],
      ["<=", 3, "lte"],
      [">", 3, "gt"],
      [">=", 3, "gte"],
      ["+", 4],
      ["-", 4],
      ["*", 5],
      ["/", 5],
      ["%", 5],
    ] as const
  ).flatMap(([operator, level, ...others]) => [operator, ...others].map((form) => [form, [operator, level]] as const)),
);

class ExpressionParser {
  private terms = 0;
  private depth = 0;
  private openCalls = 0;
  private readonly start: number;

  constructor(private readonly scanner: Scanner) {
    this.start = scanner.position;
  }

  /** Reads operators of `lowest` precedence and above, left to right. */
  binary(lowest = 1): Expression {
    const { scanner } = this;
    let left = this.operand();
    for (;;) {
      scanner.skipSpaces();
      if (scanner.sees(">>") || scanner.sees("}")) return left;
      const before = scanner.position;
      const found = OPERATORS.get(scanner.match(SYMBOL) ?? scanner.name()?.name ?? "");
      if (!found || found[1] < lowest) {
        scanner.position = before;
        return left;
      }
      this.terms += 1;
      const right = this.binary(found[1] + 1);
      left = { kind: "binary", operator: found[0], left, right, start: left.start, end: right.end };
    }
  }

  private operand(): Expression {
    const { scanner } = this;
    if (++this.terms > LIMITS.expressionTerms || ++this.depth > LIMITS.nesting) {
      const limit = `${LIMITS.expressionTerms} parts, ${LIMITS.nesting} deep`;
      scanner.fail(
        "limit",
        scanner.restOfLine(this.start),
        `This expression is too large (the limit is ${limit}). Split it up.`,
      );
    }
    scanner.skipSpaces();
    const value = this.value();
    this.depth -= 1;
    return value;
  }

  private value(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    if (scanner.peek() === "$") {
      const variable = readVariable(scanner);
      scanner.node.variables.push(variable);
      return variable;
    }
    const digits = scanner.match(NUMBER);
    if (digits !== undefined) {
      const value = Math.fround(Number(digits)) || 0;
      const end = scanner.position;
      if (!Number.isFinite(value)) scanner.fail("syntax", { start, end }, "This number is too large for Yarn to hold.");
      return { kind: "literal", value, start, end };
    }
    if (scanner.peek() === '"') return this.string();
    if (scanner.take("(")) {
      const inner = this.binary();
      if (!scanner.take(")")) failUnexpected(scanner, "a closing )");
      return { kind: "group", inner, start, end: scanner.position };
    }
    const operator = scanner.take("-") ? "-" : scanner.take("!") || scanner.takeWord("not") ? "not" : undefined;
    if (operator) {
      const operand = this.operand();
      return { kind: "unary", operator, operand, start, end: operand.end };
    }
    if (scanner.take(".")) return this.enumCase(start, undefined);
    return this.word(scanner.name() ?? failUnexpected(scanner, "a value"));
  }

  private string(): Expression {
    const { scanner } = this;
    const start = scanner.position;
    const quoted = scanner.match(STRING);
    if (quoted !== undefined) {
      // Yarn Spinner keeps the backslashes, and strips every quote at the end, escaped or not.
      const value = quoted.slice(1, quoted.endsWith('\\""') ? -2 : -1);
      return { kind: "literal", value, start, end: scanner.position };
    }
    scanner.match(STRING_UP_TO_FAULT);
    if (scanner.peek() === "\\") {
      const span = { start: scanner.position, end: Math.min(scanner.position + 2, scanner.lineEnd) };
      scanner.fail("syntax", span, 'In quoted text, a backslash can only come before " or another backslash.');
    }
    const curly = scanner.text.slice(start, scanner.lineEnd).search(/[“”]/);
    const repair =
      curly < 0 ? undefined : repairAt({ start: start + curly, end: start + curly + 1 }, "Use straight quotes", '"');
    return scanner.fail(
      "syntax",
      scanner.restOfLine(start),
      'This text has no closing ". Add a straight double quote.',
      repair,
    );
  }

  private word(word: Name): Expression {
    const { scanner } = this;
    const { name, start, end } = word;
    if (name === "true" || name === "false") return { kind: "literal", value: name === "true", start, end };
    scanner.skipSpaces();
    if (!OPERATORS.has(name)) {
      if (scanner.take("(")) return this.call(word);
      if (scanner.take(".")) return this.enumCase(start, name);
    }
    const lower = name.toLowerCase();
    if (lower === "true" || lower === "false") {
      scanner.fail(
        "syntax",
        word,
        `Write ${lower} in lower case.`,
        repairAt({ start, end }, `Change to ${lower}`, lower),
      );
    }
    if (OPERATORS.has(name)) scanner.fail("syntax", word, `Expected a value before ${name}.`);
    if (name === "null") scanner.fail("syntax", word, 'Yarn has no null. Use false, 0 or "" instead.');
    return scanner.fail(
      "syntax",
      word,
      `${name} is not a value. Write $${name} for a variable, or "${name}" for text.`,
    );
  }

  private enumCase(start: number, enumName: string | undefined): Expression {
    this.scanner.skipSpaces();
    const { name, end } =
      this.scanner.name() ?? failUnexpected(this.scanner, "the name of an enum's case after the dot");
    return { kind: "case", enumName, name, start, end };
  }

  private call({ name, start }: Name): Call {
    const { scanner } = this;
    const args: Expression[] = [];
    this.openCalls += 1;
    scanner.skipSpaces();
    if (scanner.peek() !== ")") {
      do args.push(this.binary());
      while (scanner.take(","));
    }
    if (!scanner.take(")")) failUnexpected(scanner, `a comma or the ) that closes ${name}(`);
    const call: Call = { kind: "call", name, args, isNested: --this.openCalls > 0, start, end: scanner.position };
    scanner.node.calls.push(call);
    return call;
  }
}

/** Reads an expression, and the spaces after it. */
export function readExpression(scanner: Scanner): Expression {
  return new ExpressionParser(scanner).binary();
}

/** Reads `$name`. */
export function readVariable(scanner: Scanner): Variable {
  scanner.skipSpaces();
  const start = scanner.position;
  const hasSign = scanner.take("$");
  const word =
    scanner.name() ?? failUnexpected(scanner, hasSign ? "a variable's name after the $" : "a variable, such as $gold");
  const name = hasSign ? scanner.text.slice(start, word.end) : `$${word.name}`;
  if (!hasSign) {
    scanner.fail(
      "syntax",
      word,
      `A variable's name starts with $: write ${name}.`,
      repairAt(word, `Change to ${name}`, name),
    );
  }
  return { kind: "variable", name, start, end: word.end };
}

/** Reads `{expression}`, from its opening brace. */
export function readBraced(scanner: Scanner, role: "text" | "target"): Expression {
  const start = scanner.position;
  if (!scanner.seesLater("}")) {
    scanner.fail(
      "syntax",
      { start, end: start + 1 },
      "This { has no closing }. To show a brace to the player, write \\{.",
    );
  }
  scanner.position += 1;
  const expression = readExpression(scanner);
  if (!scanner.take("}")) failUnexpected(scanner, "an operator or the closing }");
  scanner.node.uses.push({ kind: "value", expression, role });
  return expression;
}

/** Reads an expression that has to be true or false. */
export function readTest(scanner: Scanner, start: number, once: boolean): Condition {
  const expression = readExpression(scanner);
  if (scanner.peek() === "=") {
    const span = { start: scanner.position, end: scanner.position + 1 };
    scanner.fail("syntax", span, "To compare two values, write == or is.", repairAt(span, "Change to ==", "=="));
  }
  scanner.node.uses.push({ kind: "value", expression, role: "condition" });
  return { once, expression, start, end: expression.end };
}

/** Reads what may follow the word `once`, which began at `start`: nothing, or `if` and an expression. */
export function readOnce(scanner: Scanner, start: number): Condition {
  const end = scanner.position;
  scanner.skipSpaces();
  return scanner.takeWord("if") ? readTest(scanner, start, true) : { once: true, expression: undefined, start, end };
}
