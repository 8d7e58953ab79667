import type { Position, Range } from "../../diagnostics.ts";
import { indentOf } from "../../syntax/text-lines.ts";
import type { LineAt } from "./page.ts";

/** What a key does in place of being typed. */
export interface KeyResult {
  edits: { range: Range; text: string }[];
  /** Where the caret is after the edits. */
  caret: Position;
  /** Whether the key is then typed there after all. */
  isTyped?: boolean;
}

export const EXIT = /^[ \t]*<<\s*(?:jump\s|(?:stop|return)\s*>>)/;
/** As Yarn counts it. */
export const depthOf = (line = ""): number => indentOf(line).replaceAll("\t", " ".repeat(8)).length;
export const within = (line: number, start: number, end: number): Range => ({
  start: { line, character: start },
  end: { line, character: end },
});

export function isInBody(lineAt: LineAt, line: number): boolean {
  for (let above = line - 1; above >= 0; above -= 1) {
    const delimiter = /^[ \t]*(---|===)/.exec(lineAt(above) ?? "")?.[1];
    if (delimiter) return delimiter === "---";
  }
  return false;
}

/** The nearest line above that is less deep. */
export function parentOf(lineAt: LineAt, line: number): number | undefined {
  const depth = depthOf(lineAt(line));
  for (let above = line - 1; above >= 0; above -= 1) {
    const text = lineAt(above) ?? "";
    if (/^[ \t]*---/.test(text)) break;
    if (text.trim() !== "" && depthOf(text) < depth) return above;
  }
  return undefined;
}
