import { repairAt } from "../diagnostics.ts";
import { markupFault } from "../runtime/markup-parser.ts";
import { readKeyword, requireCommandEnd, takeCommandEnd } from "./command.ts";
import { readBraced, readOnce, readTest } from "./expression.ts";
import type { Scanner } from "./scanner.ts";
import type { Expression, Line } from "./tree.ts";

const PLAIN_TEXT = /[^\n#{\\/<>[]*/y;
const TAG_TEXT = /[^ \t\n#$</]*(?:\/(?!\/)[^ \t\n#$</]*)*/y;
const BARE_COMMAND = /^(?:(?:set|declare) +\$|(?:jump|detour) +[A-Z]\w*$|call +\w+\()/;
const SINGLE_CHEVRONS = /^<[a-z_][^<>=]*>$/i;
const COMPUTED_MARKER = /\[\/?\s*\{\d/;
const NONE: readonly never[] = [];

/** Reads a line's text, condition and tags, up to its comment or its end. */
export function readLine(scanner: Scanner): Line {
  const { node, position } = scanner;
  const line: Line = {
    kind: "line",
    start: position,
    end: scanner.lineEnd,
    line: scanner.line,
    text: "",
    expressions: NONE,
    condition: undefined,
    id: undefined,
    shadow: undefined,
    tags: NONE,
  };
  node.lines.push(line);
  try {
    readText(scanner, line);
    readEnding(scanner, line);
  } catch (error) {
    scanner.recover(error);
  }
  if (line.shadow) node.shadows.push(line);
  return line;
}

function readText(scanner: Scanner, line: Line): void {
  let text = "";
  let expressions: Expression[] | undefined;
  let hasMarkup = false;
  let strayEnd = -1;
  for (;;) {
    text += scanner.match(PLAIN_TEXT) ?? "";
    const char = scanner.peek();
    if (char === "#" || scanner.atLineEnd() || scanner.sees("<<")) break;
    if (char === "{") {
      expressions ??= [];
      text += `{${expressions.push(readBraced(scanner, "text")) - 1}}`;
      line.expressions = expressions;
    } else if (char === "\\") {
      text += readEscape(scanner);
    } else {
      hasMarkup ||= char === "[";
      if (strayEnd < 0 && scanner.sees(">>")) strayEnd = scanner.position;
      text += char;
      scanner.position += 1;
    }
  }
  const trimmed = text.trimEnd();
  line.end = scanner.position - (text.length - trimmed.length);
  line.text = trimmed.trimStart();
  if (text === "") failWithoutText(scanner);
  warnAboutText(scanner, line, strayEnd);
  const fault = hasMarkup && !COMPUTED_MARKER.test(line.text) ? markupFault(line.text) : undefined;
  if (fault) scanner.report("brokenMarkup", line, `${fault} Until that is mended, the player sees the brackets.`);
}

function failWithoutText(scanner: Scanner): never {
  if (scanner.peek() === "#" && !/[-=]>\s*$/.test(scanner.text.slice(scanner.lineStart, scanner.position))) {
    const message = "A tag has to follow a line of dialogue. For a comment write //, and to show a # write \\#.";
    scanner.fail("syntax", scanner.restOfLine(), message);
  }
  const start = scanner.text.lastIndexOf(">", scanner.position - 1) - 1;
  return scanner.fail("syntax", { start, end: start + 2 }, "Write some text after this arrow.");
}

/** Markup is parsed in play, so its escapes stay in the text. */
function readEscape(scanner: Scanner): string {
  const start = scanner.position;
  const char = scanner.peek(1);
  if (char === "" || !"\\<>{}#/[]:".includes(char)) {
    const message =
      "A backslash can only come before one of \\ < > { } # / [ ] and a colon. To show a backslash, write \\\\.";
    const repair = repairAt({ start, end: start }, "Show the backslash", "\\");
    scanner.fail("syntax", { start, end: Math.min(start + 2, scanner.lineEnd) }, message, repair);
  }
  scanner.position += 2;
  return "[]:".includes(char) ? `\\${char}` : char;
}

function warnAboutText(scanner: Scanner, line: Line, strayEnd: number): void {
  const first = scanner.text.charAt(line.start);
  if (strayEnd >= 0) {
    const message = "This >> closes no command, so the player will see it. A command opens with <<.";
    scanner.report("strayCommandEnd", { start: strayEnd, end: strayEnd + 2 }, message);
  } else if (
    first === "<" ? SINGLE_CHEVRONS.test(line.text) : first >= "c" && first <= "s" && BARE_COMMAND.test(line.text)
  ) {
    const { start, end } = line;
    const written = scanner.text.slice(start, end);
    const text = first === "<" ? `<${written}>` : `<<${written}>>`;
    const message = `The player will see this as dialogue. If it is a command, write ${text}.`;
    scanner.report(
      first === "<" ? "singleChevrons" : "bareCommand",
      line,
      message,
      repairAt({ start, end }, "Make it a command", text),
    );
  }
}

function readEnding(scanner: Scanner, line: Line): void {
  for (; !scanner.atLineEnd(); scanner.skipSpaces()) {
    if (scanner.peek() === "#") readTag(scanner, line);
    else if (scanner.sees("<<")) readCondition(scanner, line);
    else if (line.id ?? line.tags.length > 0) {
      const hash = scanner.text.lastIndexOf("#", scanner.position);
      const message = "A # starts a tag, and only more tags can follow one. To show a # to the player, write \\#.";
      scanner.fail(
        "syntax",
        scanner.restOfLine(hash),
        message,
        repairAt({ start: hash, end: hash }, "Show the #", "\\"),
      );
    } else
      scanner.fail(
        "syntax",
        scanner.restOfLine(),
        "These words stand after the line's condition. Move them in front of the <<, or to a line of their own.",
      );
  }
}

function readCondition(scanner: Scanner, line: Line): void {
  const start = scanner.position;
  requireCommandEnd(scanner, start);
  const span = { start, end: scanner.text.indexOf(">>", start) + 2 };
  scanner.position += 2;
  const keyword = readKeyword(scanner);
  if (keyword !== "if" && keyword !== "once") {
    scanner.fail(
      "commandAfterText",
      span,
      "A command needs a line of its own. Only <<if>> and <<once>> can follow dialogue.",
    );
  }
  if (line.condition)
    scanner.fail("syntax", span, "A line takes one condition. Join them with and, or write <<once if …>>.");
  if (line.id ?? line.tags.length > 0) scanner.fail("syntax", span, "A line's condition goes before its tags.");
  const keywordStart = scanner.position - keyword.length;
  line.condition = keyword === "if" ? readTest(scanner, keywordStart, false) : readOnce(scanner, keywordStart);
  takeCommandEnd(scanner);
}

/** Reads `#tag` and returns it without the `#`. */
export function readTagText(scanner: Scanner): string {
  const start = scanner.position;
  scanner.position += 1;
  scanner.skipSpaces();
  const tag = scanner.match(TAG_TEXT);
  if (tag) return tag;
  const repair = repairAt({ start, end: start }, "Show the #", "\\");
  return scanner.fail(
    "syntax",
    { start, end: start + 1 },
    "A # starts a tag, which needs a name. To show a #, write \\#.",
    repair,
  );
}

function readTag(scanner: Scanner, line: Line): void {
  const start = scanner.position;
  const tag = readTagText(scanner);
  const end = scanner.position;
  const isId = tag.startsWith("line:");
  if (isId || tag.startsWith("shadow:")) {
    if (line.id ?? line.shadow) {
      const repeated = isId === (line.id !== undefined);
      const message = repeated
        ? "This line already has an ID. Take one of them out."
        : "A line has either a #line or a #shadow tag, not both.";
      scanner.report(
        repeated ? "secondLineId" : "idAndShadow",
        { start, end },
        message,
        repairAt({ start, end }, `Take out #${tag}`, ""),
      );
    } else if (isId) line.id = { name: tag, start, end };
    else line.shadow = { name: `line:${tag.slice("shadow:".length)}`, start, end };
  }
  if (isId) return;
  if (line.tags === NONE) line.tags = [tag];
  else (line.tags as string[]).push(tag);
}
