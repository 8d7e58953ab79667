// Keys in the formatted look, where a writer need not know which characters are Yarn's.
import type { Position, Range } from "../../diagnostics.ts";
import { indentOf } from "../../syntax/text-lines.ts";
import { PLACEHOLDER_LINE } from "../add-node.ts";
import { EXIT, isInBody, parentOf, within, type KeyResult } from "./around-caret.ts";
import { lineIdIn, partsOf } from "./line-parts.ts";
import { pageNodes, titleStart, type LineAt } from "./page.ts";

/** A space in a title is an underscore, Enter there goes on to the body, and words below a node join it. */
export function nearFrame(lineAt: LineAt, { line, character }: Position, key: string): KeyResult | undefined {
  const newLine = (at: number): KeyResult["edits"] =>
    ["", PLACEHOLDER_LINE].includes(lineAt(at)?.trim() ?? "") ? [] : [{ range: within(at, 0, 0), text: "\n" }];
  const name = titleStart(lineAt(line) ?? "");
  if (name > 0) {
    const node = pageNodes(lineAt, line, line).find(({ title }) => title === line);
    if (node && key === " " && character > name)
      return {
        edits: [{ range: within(line, character, character), text: "_" }],
        caret: { line, character: character + 1 },
      };
    if (key !== "\n") return undefined;
    return node && { edits: newLine(node.opener + 1), caret: { line: node.opener + 1, character: 0 } };
  }
  // A `t` may start `title:`, and the others a comment, a file's tag or the menu of insertions.
  if (lineAt(line) !== "" || /^[\st/#]/.test(key)) return undefined;
  let closer = line;
  while (lineAt(closer) === "") closer -= 1;
  if (!pageNodes(lineAt, closer, closer).some((node) => node.closer === closer)) return undefined;
  const at = ["", PLACEHOLDER_LINE].includes(lineAt(closer - 1) ?? "") ? closer - 1 : closer;
  return { edits: newLine(at), caret: { line: at, character: 0 }, isTyped: true };
}

const commandsIn = (text: string): ReturnType<typeof partsOf>["code"] =>
  partsOf(text).code.filter(({ start }) => text.startsWith("<<", start));

/** Words typed behind a condition join the words before it. Next to a command, they get a line of their own. */
export function besideLogic(lineAt: LineAt, { line, character }: Position, key: string): KeyResult | undefined {
  const text = lineAt(line) ?? "";
  if (
    key === " " &&
    /<<(?:jump|detour) [^\s{>]+$/.test(text.slice(0, character)) &&
    /^[^\s>]*>>/.test(text.slice(character))
  )
    return {
      edits: [{ range: within(line, character, character), text: "_" }],
      caret: { line, character: character + 1 },
    };
  const [command] = /^[\s#/<]/.test(key) ? [] : commandsIn(text);
  if (!command) return undefined;
  const { words } = partsOf(text);
  const gap = text.slice(command.end, character);
  const isBehind = character >= command.end && gap.trim() === "";
  const closing = isBehind ? [{ range: within(line, command.end, character), text: "" }] : [];
  const typedAt = (edits: KeyResult["edits"], caret: Position): KeyResult => ({ edits, caret, isTyped: true });
  const indent = indentOf(text);
  if (command.start > indent.length) {
    if (!isBehind) return undefined;
    const opening = { range: within(line, words.end, words.end), text: gap };
    return typedAt([opening, ...closing], { line, character: words.end + gap.length });
  }
  const parent = lineAt(parentOf(lineAt, line) ?? -1);
  // Nothing after a jump is played, unless it is outside the reply that the jump ends.
  const staysBefore = EXIT.test(text) && !parent?.trimStart().startsWith("->");
  if (character <= command.start || (isBehind && staysBefore))
    return typedAt([{ range: within(line, 0, 0), text: `${indent}\n` }, ...closing], {
      line,
      character: indent.length,
    });
  if (!isBehind || text.slice(character).trim() !== "") return undefined;
  const next = EXIT.test(text) ? indentOf(parent) : indent;
  const edits = [{ range: within(line, command.end, text.length), text: `\n${next}` }];
  return typedAt(edits, { line: line + 1, character: next.length });
}

const MARKER = String.raw`\[\/?[biu]\]`;
const EMPTY_STYLE = /\[([biu])\]\[\/\1\]/g;

/** What Backspace or Delete does in place of deleting one character: it deletes a range, selects one, or moves on first. */
export type Erasure = { deletes: Range } | { selects: Range } | { from: Position };

/** So that one key never leaves half a command or style, or a line joined to a command. */
export function erasureAt(lineAt: LineAt, { line, character }: Position, isBackwards: boolean): Erasure | undefined {
  if (!isInBody(lineAt, line)) return undefined;
  const text = lineAt(line) ?? "";
  const [before, after] = [text.slice(0, character), text.slice(character)];
  const command = commandsIn(text).find(({ start, end }) => (isBackwards ? end : start) === character);
  const { words } = partsOf(text);
  // As typing does, Backspace behind a condition goes to the words.
  if (command && isBackwards && words.end > words.start) return { from: { line, character: words.end } };
  if (command) return { selects: within(line, command.start, command.end) };
  for (const { 0: pair, index } of text.matchAll(EMPTY_STYLE))
    if (character > index - Number(!isBackwards) && character < index + pair.length + Number(isBackwards))
      return { deletes: within(line, index, index + pair.length) };
  const markers = isBackwards ? new RegExp(`(?:${MARKER})+$`).exec(before) : new RegExp(`^(?:${MARKER})+`).exec(after);
  if (markers) return { from: { line, character: character + markers[0].length * (isBackwards ? -1 : 1) } };

  const isAtEnd = after === "" || (lineIdIn(text)?.start === character && lineIdIn(text)?.end === text.length);
  if (isBackwards ? character > 0 : !isAtEnd) return undefined;
  const upper = isBackwards ? line - 1 : line;
  const [above = "", below = ""] = [lineAt(upper), lineAt(upper + 1)];
  if ([above, below].some((each) => /^\s*(?:$|---|===)/.test(each))) return undefined;
  if (commandsIn(above).length === 0 && !/^\s*(?:<<|[-=]>)/.test(below)) return undefined;
  const stop = isBackwards ? (lineIdIn(above)?.start ?? above.length) : character;
  return { selects: within(upper, stop, stop) };
}
