import type { Problem, Span } from "../diagnostics.ts";
import type { Value } from "../runtime/story.ts";

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%";
export type BinaryOperator = ArithmeticOperator | "<" | "<=" | ">" | ">=" | "==" | "!=" | "and" | "or" | "xor";

export interface Name extends Span {
  name: string;
}

export interface Variable extends Name {
  kind: "variable";
}

/** `Mood.Calm`, or `.Calm` when the enum follows from the context. */
export interface CaseReference extends Name {
  kind: "case";
  enumName: string | undefined;
}

export interface Call extends Name {
  kind: "call";
  args: Expression[];
  /** Whether it stands among the arguments of another call. */
  isNested: boolean;
}

export interface Binary extends Span {
  kind: "binary";
  operator: BinaryOperator;
  left: Expression;
  right: Expression;
}

export type Expression =
  | Variable
  | CaseReference
  | Call
  | Binary
  | (Span & { kind: "literal"; value: Value })
  | (Span & { kind: "group"; inner: Expression })
  | (Span & { kind: "unary"; operator: "-" | "not"; operand: Expression })
  /** Stands where the parser has already reported a fault. */
  | (Span & { kind: "invalid" });

/** `if e`, `once`, `once if e`, or, with neither part, `when: always`. */
export interface Condition extends Span {
  once: boolean;
  expression: Expression | undefined;
}

export interface Located extends Span {
  /** Zero-based, counted from the start of the node's text. */
  line: number;
}

/** A line of dialogue, or the text of an option or a line group's item. Its span covers the text alone. */
export interface Line extends Located {
  kind: "line";
  /** As it goes into the string table: `{0}` for each expression, and only markup's escapes left. */
  text: string;
  expressions: readonly Expression[];
  condition: Condition | undefined;
  /** The `#line:` tag, without the `#`. */
  id: Name | undefined;
  /** The `#shadow:` tag, named by the ID that it refers to. */
  shadow: Name | undefined;
  /** All tags but the ID. */
  tags: readonly string[];
}

export interface Branch {
  line: Line;
  body: Statement[];
}

export interface Clause extends Located {
  /** Undefined for `<<else>>`. */
  condition: Condition | undefined;
  body: Statement[];
}

export interface Assignment extends Located {
  kind: "set";
  variable: Variable;
  operator: ArithmeticOperator | undefined;
  value: Expression;
}

export interface Declaration extends Located {
  kind: "declare";
  variable: Variable;
  value: Expression;
  typeName: Name | undefined;
}

export interface EnumCase extends Name {
  value: Expression | undefined;
}

export interface EnumDeclaration extends Located {
  kind: "enum";
  name: Name;
  cases: EnumCase[];
}

export interface Link extends Located {
  kind: "jump" | "detour";
  /** A node's name as written, or the expression in braces. */
  target: (Name & { kind: "name" }) | Expression;
}

export interface Command extends Located {
  kind: "command";
  text: string;
  expressions: readonly Expression[];
}

interface CallStatement extends Located {
  kind: "callStatement";
  call: Call;
}

export type SimpleStatement =
  | Line
  | Assignment
  | Declaration
  | Link
  | Command
  | CallStatement
  | (Located & { kind: "return" | "stop" | "invalid" });

export type Statement =
  | SimpleStatement
  | EnumDeclaration
  | { kind: "options" | "lineGroup"; branches: Branch[] }
  | { kind: "if" | "once"; clauses: [Clause, ...Clause[]] };

/** A place where a value is worked out, and so has a type to check. */
export type Use =
  | Assignment
  | Declaration
  | CallStatement
  | { kind: "value"; expression: Expression; role: "condition" | "target" | "text" };

export interface Header extends Located {
  key: string;
  value: string;
  valueStart: number;
}

/**
 * One node, with whatever stands between it and the node before. It depends on nothing but `text`,
 * and is never changed once parsed, so it can be kept for as long as its text stays the same.
 */
export interface NodeSyntax {
  text: string;
  /** The number of line feeds in `text`. */
  lineCount: number;
  /** False for the comments and blank lines after a file's last node. */
  isNode: boolean;
  fileTags: Name[];
  headers: Header[];
  title: Name | undefined;
  when: Condition[];
  /** The text between the `---` line and the `===` line. */
  bodySpan: Span | undefined;
  closed: boolean;
  body: Statement[];
  problems: Problem[];
  // The lists below are in source order, so that no later step has to search the tree.
  lines: Line[];
  shadows: Line[];
  links: Link[];
  commands: Command[];
  declarations: Declaration[];
  enums: EnumDeclaration[];
  uses: Use[];
  /** Every mention of a variable but the one that declares it. */
  variables: Variable[];
  calls: Call[];
}

/** The value of a node's header. Where it is repeated, the last one counts. */
export function headerValue(node: NodeSyntax, key: string): string | undefined {
  return node.headers.findLast((header) => header.key === key)?.value;
}

/** The expressions directly inside an expression. */
export function operandsOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case "binary":
      return [expression.left, expression.right];
    case "unary":
      return [expression.operand];
    case "group":
      return [expression.inner];
    case "call":
      return expression.args;
    default:
      return [];
  }
}

/** Calls `visit` for an expression and everything in it, outside first. */
export function walkExpression(expression: Expression, visit: (part: Expression) => void): void {
  visit(expression);
  for (const operand of operandsOf(expression)) walkExpression(operand, visit);
}

/** The node named by `visited("…")` or `visited_count("…")`, with the span inside the quotes. */
export function visitedNode(call: Call): Name | undefined {
  return call.name === "visited" || call.name === "visited_count" ? quotedName(call.args[0]) : undefined;
}

/** The text of a string literal, with the span inside the quotes. */
export function quotedName(expression: Expression | undefined): Name | undefined {
  if (expression?.kind !== "literal" || typeof expression.value !== "string") return undefined;
  return { name: expression.value, start: expression.start + 1, end: expression.end - 1 };
}

/** The node that a jump or detour leads to, unless that is only known in play. */
export function linkTarget({ target }: Link): Name | undefined {
  return target.kind === "name" ? target : quotedName(target);
}

/** The expression that a use works out. */
export function expressionOf(use: Use): Expression {
  return use.kind === "value" ? use.expression : use.kind === "callStatement" ? use.call : use.value;
}

export const isLogical = (operator: string): boolean => operator === "and" || operator === "or" || operator === "xor";
