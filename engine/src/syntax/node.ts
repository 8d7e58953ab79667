import { repairAt, type Problem, type Repair, type Span } from "../diagnostics.ts";
import { buildBlocks } from "./blocks.ts";
import { readBodyItems } from "./body-items.ts";
import { readCommand } from "./command.ts";
import { readHeaders } from "./headers.ts";
import type { Item } from "./items.ts";
import { Scanner } from "./scanner.ts";
import type { NodeSyntax } from "./tree.ts";

function emptyNode(text: string): NodeSyntax {
  return {
    text,
    lineCount: 0,
    isNode: false,
    fileTags: [],
    headers: [],
    title: undefined,
    when: [],
    bodySpan: undefined,
    closed: false,
    body: [],
    problems: [],
    lines: [],
    shadows: [],
    links: [],
    commands: [],
    declarations: [],
    enums: [],
    uses: [],
    variables: [],
    calls: [],
  };
}

/** The problems of one `<<command>>` by itself, whatever blocks it opens or closes. */
export function parseCommand(text: string): Problem[] {
  const scanner = new Scanner(emptyNode(text));
  scanner.nextLine();
  readCommand(scanner);
  return scanner.node.problems;
}

/** Parses one piece of `splitNodes`. Faults become `problems`; this does not throw. */
export function parseNode(text: string): NodeSyntax {
  const node = emptyNode(text);
  const scanner = new Scanner(node);
  if (readHeaders(scanner)) readBody(scanner);
  else if (node.isNode)
    scanner.report(
      "missingDelimiter",
      nameSpan(node),
      "This node needs a line with --- between its headers and its text.",
      addBodyStart(node),
    );
  else if (scanner.sees("===") && node.problems.length === 0)
    scanner.report("syntax", scanner.restOfLine(), "This === ends no node. Take it out.");
  while (scanner.nextLine());
  node.lineCount = scanner.line + (text.endsWith("\n") ? 1 : 0);
  // A list that was pushed to has room to spare, and a story holds thousands of these.
  node.headers = node.headers.slice();
  node.lines = node.lines.slice();
  node.links = node.links.slice();
  node.commands = node.commands.slice();
  node.uses = node.uses.slice();
  node.variables = node.variables.slice();
  return node;
}

/** Where a message about a whole node goes: its title, or failing that its first header or line. */
export function nameSpan(node: NodeSyntax): Span {
  const dashes = node.text.indexOf("---");
  return node.title ?? node.headers[0] ?? { start: Math.max(0, dashes), end: dashes < 0 ? 0 : dashes + 3 };
}

/** A speaker's line reads as a header too, but a header's key is in lower case. */
function addBodyStart({ text, headers }: NodeSyntax): Repair | undefined {
  const speech = headers.findIndex(({ key }, index) => index > 0 && !/^[a-z_]/.test(key));
  const last = headers.at(speech < 0 ? -1 : speech - 1);
  const end = last ? text.indexOf("\n", last.end) : -1;
  return end < 0 ? undefined : repairAt({ start: end, end }, "Add ---", "\n---");
}

function readBody(scanner: Scanner): void {
  const { node } = scanner;
  const start = Math.min(scanner.lineEnd + 1, node.text.length);
  const items: Item[] = [];
  if (!node.headers.some((header) => header.key === "title")) {
    scanner.report(
      "missingTitle",
      nameSpan(node),
      "This node has no name. Add a header such as title: Start, with title in lower case.",
    );
  }
  node.closed = readBodyItems(scanner, items);
  node.bodySpan = { start, end: node.closed ? scanner.lineStart : node.text.length };
  node.body = buildBlocks(node, items);
  if (node.closed) {
    scanner.take("===");
    scanner.skipSpaces();
    if (!scanner.atLineEnd())
      scanner.report("syntax", scanner.restOfLine(), "A node ends with exactly three = on a line of their own.");
  } else {
    const end = node.text.length;
    const repair = repairAt({ start: end, end }, "Add ===", node.text.endsWith("\n") ? "===\n" : "\n===\n");
    scanner.report(
      "missingDelimiter",
      nameSpan(node),
      "This node never ends. Add a line with === after its text.",
      repair,
    );
  }
  if (node.closed && node.body.length === 0) {
    scanner.report(
      "emptyNode",
      nameSpan(node),
      "This node is empty, so the game will not have it. Write a line in it.",
    );
  }
  warnAboutSwallowedNodes(scanner);
}

/** Without a `===`, Yarn Spinner reads the next node's headers as dialogue, and says nothing. */
function warnAboutSwallowedNodes(scanner: Scanner): void {
  let title;
  for (const line of scanner.node.lines) {
    if (line.text.startsWith("title:")) title = line;
    if (!title || line.text !== "---") continue;
    const repair = repairAt({ start: title.start, end: title.start }, "Add ===", "===\n");
    scanner.report(
      "swallowedNode",
      title,
      "This will play as dialogue, because the node above has no ===. Add one before this line.",
      repair,
    );
    title = undefined;
  }
}
