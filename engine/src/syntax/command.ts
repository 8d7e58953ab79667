import { repairAt } from "../diagnostics.ts";
import { readBraced, readExpression, readOnce, readTest, readVariable } from "./expression.ts";
import type { BlockMark } from "./items.ts";
import type { Scanner } from "./scanner.ts";
import type {
  ArithmeticOperator,
  Assignment,
  Declaration,
  Expression,
  Link,
  Located,
  SimpleStatement,
} from "./tree.ts";
import { failUnexpected } from "./unexpected.ts";

const KEYWORD =
  /(?:if|elseif|else|endif|once|endonce|set|declare|call|jump|detour|return|enum|case|endenum|local)(?=[\s>]|$)/y;
const COMMAND_TEXT = /[^>{\n]*/y;
const ASSIGNMENT = /[-+*/%]?=(?!=)/y;

type Result = SimpleStatement | BlockMark;

/** Takes the keyword that starts a built-in command, if there is one. */
export function readKeyword(scanner: Scanner): string | undefined {
  scanner.skipSpaces();
  return scanner.match(KEYWORD);
}

/** Fails unless the command that opens at `start` has a `>>` somewhere on its line. */
export function requireCommandEnd(scanner: Scanner, start: number): void {
  if (scanner.seesLater(">>")) return;
  const span = scanner.restOfLine(start);
  const text = scanner.text[span.end - 1] === ">" ? ">" : ">>";
  scanner.fail(
    "unclosedCommand",
    span,
    "This command is not closed. End it with >> on the same line.",
    repairAt({ start: span.end, end: span.end }, "Close the command", text),
  );
}

export function takeCommandEnd(scanner: Scanner): void {
  scanner.skipSpaces();
  if (!scanner.take(">>")) failUnexpected(scanner, "the closing >>");
}

/** Reads `<<…>>`. A faulty command still gives the item that was meant, so that one mistake gives one message. */
export function readCommand(scanner: Scanner): Result {
  const place = { start: scanner.position, end: scanner.lineEnd, line: scanner.line };
  scanner.position += 2;
  const keyword = readKeyword(scanner);
  const afterKeyword = scanner.position;
  let result: Result;
  try {
    requireCommandEnd(scanner, place.start);
    result = keyword === undefined ? readGameCommand(scanner, place) : readBuiltIn(scanner, keyword, place);
    takeCommandEnd(scanner);
    result.end = scanner.position;
  } catch (error) {
    scanner.recover(error);
    scanner.position = afterKeyword;
    result = salvage(scanner, keyword, place);
    scanner.position = scanner.lineEnd;
  }
  register(scanner, result);
  return result;
}

function register({ node }: Scanner, result: Result): void {
  if (result.kind === "set" || result.kind === "declare" || result.kind === "callStatement") node.uses.push(result);
  if (result.kind === "set") node.variables.push(result.variable);
  else if (result.kind === "declare") node.declarations.push(result);
  else if (result.kind === "jump" || result.kind === "detour") node.links.push(result);
  else if (result.kind === "command") node.commands.push(result);
}

function readBuiltIn(scanner: Scanner, keyword: string, place: Located): Result {
  const { start, end, line } = place;
  const keywordSpan = { start: scanner.position - keyword.length, end: scanner.position };
  switch (keyword) {
    case "if":
    case "elseif":
      return { kind: keyword, condition: readTest(scanner, keywordSpan.start, false), start, end, line };
    case "once":
      return { kind: keyword, condition: readOnce(scanner, keywordSpan.start), start, end, line };
    case "else":
      scanner.skipSpaces();
      if (scanner.takeWord("if")) {
        const span = { start: keywordSpan.start, end: scanner.position };
        scanner.fail("syntax", span, "Write elseif as one word.", repairAt(span, "Change to elseif", "elseif"));
      }
      return { kind: keyword, start, end, line };
    case "endif":
    case "endonce":
    case "endenum":
    case "return":
      return { kind: keyword, start, end, line };
    case "set":
      return readAssignment(scanner, place);
    case "declare":
      return readDeclaration(scanner, place);
    case "jump":
    case "detour":
      return { kind: keyword, target: readTarget(scanner, keyword), start, end, line };
    case "call": {
      const call = readExpression(scanner);
      if (call.kind !== "call")
        return scanner.fail("syntax", call, "<<call>> takes one function, such as <<call unlock(1)>>.");
      return { kind: "callStatement", call, start, end, line };
    }
    case "enum":
      scanner.skipSpaces();
      return { kind: keyword, name: scanner.name() ?? failUnexpected(scanner, "the enum's name"), start, end, line };
    case "case": {
      scanner.skipSpaces();
      const name = scanner.name() ?? failUnexpected(scanner, "the case's name");
      return {
        kind: keyword,
        entry: { ...name, value: takeEquals(scanner) ? readExpression(scanner) : undefined },
        start,
        end,
        line,
      };
    }
    default:
      return scanner.fail(
        "syntax",
        keywordSpan,
        `Yarn keeps the word ${keyword} for later use. Give this command another name.`,
      );
  }
}

function takeEquals(scanner: Scanner): boolean {
  scanner.skipSpaces();
  return scanner.take("=") || scanner.takeWord("to");
}

function readAssignment(scanner: Scanner, { start, end, line }: Located): Assignment {
  const variable = readVariable(scanner);
  scanner.skipSpaces();
  const sign =
    scanner.match(ASSIGNMENT) ??
    (scanner.takeWord("to") ? "=" : failUnexpected(scanner, `to or = after ${variable.name}`));
  const operator = sign === "=" ? undefined : (sign[0] as ArithmeticOperator);
  return { kind: "set", variable, operator, value: readExpression(scanner), start, end, line };
}

function readDeclaration(scanner: Scanner, { start, end, line }: Located): Declaration {
  const variable = readVariable(scanner);
  if (!takeEquals(scanner)) failUnexpected(scanner, `= and a starting value for ${variable.name}`);
  const value = readExpression(scanner);
  let typeName;
  if (scanner.takeWord("as")) {
    scanner.skipSpaces();
    typeName = scanner.name() ?? failUnexpected(scanner, "number, string, bool or the name of an enum");
  }
  return { kind: "declare", variable, value, typeName, start, end, line };
}

function readTarget(scanner: Scanner, keyword: string): Link["target"] {
  scanner.skipSpaces();
  const start = scanner.position;
  if (scanner.peek() === "{") return readBraced(scanner, "target");
  const name = scanner.name();
  scanner.skipSpaces();
  if (name && scanner.sees(">>")) return { kind: "name", name: name.name, start, end: name.end };
  const written = scanner.text.slice(start, scanner.text.indexOf(">>", start)).trimEnd();
  const span = { start, end: start + written.length };
  if (/^[$"]/.test(written)) {
    const text = `{${written}}`;
    scanner.fail(
      "syntax",
      span,
      `To ${keyword} to a value, put it in braces: ${text}.`,
      repairAt(span, "Add braces", text),
    );
  }
  if (!name) failUnexpected(scanner, `the name of the node to ${keyword} to`);
  return scanner.fail(
    "unclosedCommand",
    span,
    `A node's name has only letters, digits and _, so >> should follow ${name.name}.`,
  );
}

function readGameCommand(scanner: Scanner, { start, end, line }: Located): Result {
  const textStart = scanner.position;
  const expressions: Expression[] = [];
  let text = scanner.match(COMMAND_TEXT) ?? "";
  while (scanner.peek() === "{") {
    text += `{${expressions.push(readBraced(scanner, "text")) - 1}}${scanner.match(COMMAND_TEXT) ?? ""}`;
  }
  const here = scanner.position;
  if (scanner.peek() === ">" && !scanner.sees(">>")) {
    scanner.fail(
      "syntax",
      { start: here, end: here + 1 },
      "A command for the game cannot hold a >. Take it out, or end the command with >>.",
    );
  }
  if (text === "")
    scanner.fail("syntax", { start, end: here + 2 }, "This command is empty. Give it a name, or take it out.");
  if (text === "stop") return { kind: "stop", start, end, line };
  if (text.trimEnd() === "stop") {
    const span = { start: textStart, end: here };
    const message = "With a space after it, stop is sent to the game as a command, and the dialogue goes on.";
    scanner.report("spacedStop", span, message, repairAt(span, "Take out the space", "stop"));
  } else if (text.startsWith("<")) {
    const span = { start: textStart, end: textStart + 1 };
    scanner.report(
      "extraChevron",
      span,
      "This command opens with one < too many.",
      repairAt(span, "Take out the extra <", ""),
    );
  }
  return { kind: "command", text, expressions, start, end, line };
}

/** What can still be told of a faulty command, from just after its keyword. */
function salvage(scanner: Scanner, keyword: string | undefined, place: Located): Result {
  const invalid: Expression = { kind: "invalid", start: place.start, end: place.end };
  const condition = { once: false, expression: invalid, start: place.start, end: place.end };
  scanner.skipSpaces();
  const start = scanner.position;
  const hasSign = scanner.take("$");
  const name = scanner.name();
  const variable = name && ({ kind: "variable", name: `$${name.name}`, start, end: name.end } as const);
  switch (keyword) {
    case "if":
    case "elseif":
    case "once":
      return { kind: keyword, condition, ...place };
    case "else":
      return name?.name === "if" ? { kind: "elseif", condition, ...place } : { kind: keyword, ...place };
    case "endif":
    case "endonce":
    case "endenum":
      return { kind: keyword, ...place };
    case "enum":
      return { kind: keyword, name: name ?? { name: "", start, end: start }, ...place };
    case "case":
      return {
        kind: keyword,
        entry: { name: name?.name ?? "", value: invalid, start, end: name?.end ?? start },
        ...place,
      };
    case "set":
      if (variable && hasSign) return { kind: keyword, variable, operator: undefined, value: invalid, ...place };
      break;
    case "declare":
      if (variable) return { kind: keyword, variable, value: invalid, typeName: undefined, ...place };
  }
  return { kind: "invalid", ...place };
}
