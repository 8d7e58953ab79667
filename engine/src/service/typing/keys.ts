import type { Position } from "../../diagnostics.ts";
import { indentOf } from "../../syntax/text-lines.ts";
import { PLACEHOLDER_LINE } from "../add-node.ts";
import { depthOf, EXIT, isInBody, parentOf, within, type KeyResult } from "./around-caret.ts";
import { besideLogic, nearFrame } from "./formatted-keys.ts";
import { partsOf } from "./line-parts.ts";
import type { LineAt } from "./page.ts";

const OPTION = /^[ \t]*->/;
/** Whether what is typed at a place is words for the player, and not a name or a menu's filter. */
export function isInProse(lineAt: LineAt, { line, character }: Position): boolean {
  const before = (lineAt(line) ?? "").slice(0, character).replace(/\\./g, "");
  return isInBody(lineAt, line) && !/^\s*\/(?!\/)|<<(?:(?!>>).)*$|\{[^}]*$|\[\/?[\p{L}\p{N}_]*$/u.test(before);
}

/** An arrow where Enter left the caret, under an option or after the jump that ends its reply, starts the next option. */
function arrow(lineAt: LineAt, line: number, indentSize: number): KeyResult | undefined {
  const [text = "", above = ""] = [lineAt(line), lineAt(line - 1)];
  const parent = parentOf(lineAt, line);
  const option = lineAt(parent ?? -1) ?? "";
  if (parent === undefined || !OPTION.test(option)) return undefined;
  const step = indentOf(text).slice(indentOf(option).length);
  const isStraightAfter = parent === line - 1 && (step === "\t" || step.length <= indentSize);
  if (!isStraightAfter && !(EXIT.test(above) && depthOf(above) === depthOf(text))) return undefined;
  // The option keeps the reply that it already has.
  let last = line;
  while (lineAt(last + 1)?.trim() && depthOf(lineAt(last + 1)) > depthOf(option)) last += 1;
  const sibling = `${indentOf(option)}->`;
  const caret = { line: last, character: sibling.length };
  if (last === line) return { edits: [{ range: within(line, 0, text.length), text: sibling }], caret };
  const end = lineAt(last)?.length ?? 0;
  const own = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
  return {
    edits: [
      { range: own, text: "" },
      { range: within(last, end, end), text: `\n${sibling}` },
    ],
    caret,
  };
}

const OPEN_COMMAND = /<<(?:(?!>>).)*$/;

/** A `>>` that completion wrote is typed over. Where a `>` may be a comparison, only a second one shows that it is not. */
function chevron(line: number, before: string, after: string): KeyResult | undefined {
  const move = (by: number): Position => ({ line, character: before.length + by });
  const command = OPEN_COMMAND.exec(before)?.[0];
  if (command === undefined) return /<<.*>>$/.test(before) ? { edits: [], caret: move(0) } : undefined;
  if (!after.startsWith(">")) return undefined;
  if (!before.endsWith(">"))
    return after.startsWith(">>") &&
      !/^<<\s*(?:if|elseif|once\s+if|set|declare|call)\s|\{[^}]*$|^[^"]*"[^"]*$/.test(command)
      ? { edits: [], caret: move(1) }
      : undefined;
  const edits = after.startsWith(">>") ? [{ range: within(line, before.length - 1, before.length), text: "" }] : [];
  return { edits, caret: move(1) };
}

function enter(lineAt: LineAt, { line, character }: Position): KeyResult | undefined {
  const text = lineAt(line) ?? "";
  const [before, after] = [text.slice(0, character), text.slice(character)];
  if (text.trim() === "") {
    if (before === "") return undefined;
    const indent = indentOf(lineAt(parentOf(lineAt, line) ?? -1));
    const caret = { line, character: indent.length };
    return { edits: [{ range: within(line, 0, text.length), text: indent }], caret };
  }
  const { words, comment } = partsOf(text);
  const isAtCloser =
    OPEN_COMMAND.test(before) && (after.startsWith(">>") || (before.endsWith(">") && after.startsWith(">")));
  // Words that were typed in front of a command are no condition's, and Enter parts them from it.
  const isTail = /^(?:[ \t]+<<\s*(?:if|once)\b|[ \t]*(?:#|\/\/))/.test(text.slice(words.end));
  const isAtTail =
    isTail && character >= words.end && character <= comment && words.end > words.start && !OPEN_COMMAND.test(before);
  if (after === "" || !(isAtCloser || isAtTail)) return undefined;
  const spare = Number(before.endsWith(">") && after.startsWith(">>"));
  const edits = spare ? [{ range: within(line, character - 1, character), text: "" }] : [];
  return { edits, caret: { line, character: text.length - spare }, isTyped: true };
}

/** What a typed character means at a caret, where that is not simply itself. Enter is a line feed. */
export function keyResult(
  lineAt: LineAt,
  caret: Position,
  key: string,
  { hidesFrames, indentSize }: { hidesFrames: boolean; indentSize: number },
): KeyResult | undefined {
  const text = lineAt(caret.line) ?? "";
  if (!isInBody(lineAt, caret.line)) return hidesFrames ? nearFrame(lineAt, caret, key) : undefined;
  const [before, after] = [text.slice(0, caret.character), text.slice(caret.character)];
  if (key === "\n") return enter(lineAt, caret);
  if (text.trim() === PLACEHOLDER_LINE) {
    const start = indentOf(text).length;
    const edits = [{ range: within(caret.line, start, text.length), text: "" }];
    return { edits, caret: { line: caret.line, character: start }, isTyped: true };
  }
  if (key !== ">") return hidesFrames ? besideLogic(lineAt, caret, key) : undefined;
  return before.trim() === "-" && after === ""
    ? arrow(lineAt, caret.line, indentSize)
    : chevron(caret.line, before, after);
}
