import { repairAt } from "../diagnostics.ts";
import { readOnce, readTest } from "./expression.ts";
import { readTagText } from "./line.ts";
import { isName, toName } from "./names.ts";
import type { Scanner } from "./scanner.ts";
import { BODY_START } from "./text-lines.ts";
import type { Header } from "./tree.ts";
import { failUnexpected } from "./unexpected.ts";

const HEADER_VALUE = /[^\n/]*(?:\/(?!\/)[^\n/]*)*/y;

/** Reads file tags and headers, and takes the `---` after them. Returns whether there was one. */
export function readHeaders(scanner: Scanner): boolean {
  const { node } = scanner;
  // Without a ---, the body would be read as one faulty header after another.
  const hasBodyStart = BODY_START.test(node.text);
  while (scanner.nextLine()) {
    scanner.skipSpaces();
    if (scanner.atLineEnd()) continue;
    if (scanner.take("---")) return (node.isNode = true);
    if (scanner.sees("===")) return false;
    try {
      if (scanner.peek() === "#" && !node.isNode) readFileTags(scanner);
      else if (!readHeader(scanner)) {
        if (!hasBodyStart && node.isNode) return false;
        const message =
          "This text is outside any node's body. Move it between a --- and a ===, or start it with // to make it a comment.";
        scanner.fail("syntax", scanner.restOfLine(), message);
      }
    } catch (error) {
      scanner.recover(error);
    }
  }
  return false;
}

function readFileTags(scanner: Scanner): void {
  for (; !scanner.atLineEnd(); scanner.skipSpaces()) {
    const start = scanner.position;
    if (scanner.peek() !== "#")
      scanner.fail("syntax", scanner.restOfLine(), "A # starts a tag, which is one word. A comment starts with //.");
    scanner.node.fileTags.push({ name: readTagText(scanner), start, end: scanner.position });
  }
}

function readHeader(scanner: Scanner): boolean {
  const { node, position: start, line } = scanner;
  const key = scanner.name()?.name;
  scanner.skipSpaces();
  if (key === undefined || !scanner.take(":")) {
    scanner.position = start;
    return false;
  }
  scanner.skipSpaces();
  const valueStart = scanner.position;
  const value = (scanner.match(HEADER_VALUE) ?? "").replace(/[ \t]+$/, "");
  const header = { key, value, valueStart, start, end: valueStart + value.length, line };
  node.isNode = true;
  node.headers.push(header);
  if (key === "title") setTitle(scanner, header);
  if (key === "when") readWhen(scanner, header);
  return true;
}

function setTitle(scanner: Scanner, header: Header): void {
  const title = { name: header.value, start: header.valueStart, end: header.end };
  if (scanner.node.title)
    scanner.fail(
      "secondTitle",
      header,
      "This node already has a title. Take one out, or start a new node with --- and ===.",
    );
  if (title.name === "") scanner.fail("missingTitle", header, "Write the node's name after title:.");
  scanner.node.title = title;
  if (isName(title.name)) return;
  const text = toName(title.name);
  const message = `A node's name has only letters, digits and _, and does not start with a digit. Try ${text}.`;
  scanner.fail("invalidTitle", title, message, repairAt(title, `Change to ${text}`, text));
}

function readWhen(scanner: Scanner, { valueStart: start, end }: Header): void {
  // The node stays in its group even if the condition turns out to be faulty.
  const index = scanner.node.when.push({ once: false, expression: undefined, start, end }) - 1;
  scanner.position = start;
  if (scanner.atLineEnd()) failUnexpected(scanner, "always, once or a condition");
  if (!scanner.takeWord("always")) {
    scanner.node.when[index] = scanner.takeWord("once") ? readOnce(scanner, start) : readTest(scanner, start, false);
  }
  scanner.skipSpaces();
  if (!scanner.atLineEnd()) failUnexpected(scanner, "the end of the condition");
}
