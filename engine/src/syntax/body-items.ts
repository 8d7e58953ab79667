import { repairAt } from "../diagnostics.ts";
import { readCommand } from "./command.ts";
import type { Item } from "./items.ts";
import { readLine } from "./line.ts";
import type { Scanner } from "./scanner.ts";

/**
 * Reads a body into a flat list, starting just after its `---` and stopping at its `===`.
 * Returns whether it found one.
 *
 * Indentation counts only under an arrow. Blank lines and comments have indentation like any
 * other line, so an unindented one ends an option's body, as it does in Yarn Spinner.
 */
export function readBodyItems(scanner: Scanner, items: Item[]): boolean {
  const open: number[] = [];
  const mark = (kind: "indent" | "dedent" | "gap"): void => {
    items.push({ kind, start: scanner.lineStart, end: scanner.lineEnd, line: scanner.line });
  };
  let previousIndent = 0;
  scanner.skipSpaces();
  let afterArrow = readItems(scanner, items);
  while (scanner.nextLine()) {
    const indent = scanner.skipSpaces();
    if (scanner.sees("===")) return true;
    let followsOptions = afterArrow;
    if (afterArrow && indent > previousIndent) {
      open.push(indent);
      mark("indent");
    }
    while (indent < (open.at(-1) ?? 0)) {
      open.pop();
      mark("dedent");
      followsOptions ||= open.length === 0;
    }
    if (followsOptions && scanner.position === scanner.lineEnd) mark("gap");
    afterArrow = readItems(scanner, items);
    previousIndent = indent;
  }
  return false;
}

/** Reads the rest of a line: any commands, then at most one line of text. Returns whether that had an arrow. */
function readItems(scanner: Scanner, items: Item[]): boolean {
  let commandEnd = -1;
  while (scanner.sees("<<")) {
    items.push(readCommand(scanner));
    commandEnd = scanner.position;
    scanner.skipSpaces();
  }
  if (scanner.atLineEnd()) return false;
  if (commandEnd >= 0 && scanner.peek() !== "#") warnAfterCommand(scanner, commandEnd);
  const arrow = scanner.take("->") ? "options" : scanner.take("=>") ? "lineGroup" : undefined;
  scanner.skipSpaces();
  const line = readLine(scanner);
  items.push(arrow ? { kind: arrow, line } : line);
  return arrow !== undefined;
}

function warnAfterCommand(scanner: Scanner, commandEnd: number): void {
  if (scanner.text[commandEnd] === ">") {
    const span = { start: commandEnd, end: commandEnd + 1 };
    const message = "This command closes with one > too many, which the player will see as a line.";
    scanner.report("extraChevron", span, message, repairAt(span, "Take out the extra >", ""));
  } else {
    scanner.report(
      "textAfterCommand",
      scanner.restOfLine(),
      "This plays as a line of its own, after the command. Put it on the next line.",
    );
  }
}
