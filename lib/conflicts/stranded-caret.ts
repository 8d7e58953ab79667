import { strayMark, wholeLines, type StrayLine } from "@skein/engine";
import * as Y from "yjs";
import { readText, writeEdits, type TextEdit } from "../model/files";
import { itemAt, placeAfter } from "../model/pieces";
import type { RemovedNode } from "./removed-nodes";

/** After this long without a key, the writer has seen that their node is gone, and means what they type there. */
const PATIENCE_MILLISECONDS = 30_000;

/** The line that a caret was in, and where in it. */
export interface CaretLine extends StrayLine {
  column: number;
}

/** A caret whose node was deleted. It stands in front of the next node, which whatever is typed there would spoil. */
export class StrandedCaret {
  private next: Y.RelativePosition;
  /** What a Backspace would take. */
  private readonly previous: string;
  private lastKey = Date.now();

  constructor(
    readonly node: RemovedNode,
    /** The character that was in front of it. */
    readonly id: Y.ID,
    offset: number,
    /** Until the first key, which brings it back as a stray line to go on in. */
    public line: CaretLine | undefined,
  ) {
    this.next = Y.createRelativePositionFromTypeIndex(node.text, offset);
    this.previous = readText(node.text)[offset - 1] ?? "";
  }

  /** Whether the caret, which is after this character, has stayed where it was stranded. */
  isAt(doc: Y.Doc, caret: Y.ID | undefined): boolean {
    const [now, then] = [caret ?? this.id, this.id].map((id) => placeAfter(doc, id));
    return now?.type === then?.type && now?.index === then?.index;
  }

  /** Keeps what an edit has written in stray lines. Gives the caret's offset, unless the writer has gone elsewhere. */
  follow(doc: Y.Doc, text: Y.Text, { start, end: replacedEnd, text: typed }: TextEdit): number | undefined {
    const end = start + typed.length;
    const isHere =
      text === this.node.text && Y.createAbsolutePositionFromRelativePosition(this.next, doc, false)?.index === end;
    const isNextGone = this.next.item && itemAt(doc, this.next.item)?.deleted;
    if (!isHere || isNextGone || Date.now() - this.lastKey > PATIENCE_MILLISECONDS) return undefined;
    this.lastKey = Date.now();
    const edit = this.line ? this.goOn(this.line, start, typed, replacedEnd > start) : this.markNewLines(start, end);
    writeEdits(text, [edit]);
    this.line = undefined;
    this.next = Y.createRelativePositionFromTypeIndex(text, readText(text).indexOf("\n", edit.caret));
    return edit.caret;
  }

  private marked(lines: string, place?: StrayLine["place"]): string {
    const { title } = this.node.frame;
    return lines
      .split("\n")
      .map((text, at) => strayMark(title, { text, place: at === 0 ? place : undefined }))
      .join("\n");
  }

  /** Takes a key back, and presses it in a copy of the line that it was meant for. */
  private goOn(
    { text, column, place }: CaretLine,
    start: number,
    typed: string,
    isBackspace: boolean,
  ): TextEdit & { caret: number } {
    const before = text.slice(0, column);
    const lead = (isBackspace ? this.previous : "") + (/^\n?$/.test(this.previous) ? "" : "\n");
    const upToCaret = lead + this.marked((isBackspace ? before.replace(/.$/u, "") : before) + typed, place);
    return {
      start,
      end: start + typed.length,
      text: `${upToCaret}${text.slice(column)}\n`,
      caret: start + upToCaret.length,
    };
  }

  /** Enter in a stray line starts another. */
  private markNewLines(start: number, end: number): TextEdit & { caret: number } {
    const script = readText(this.node.text);
    const from = Math.min(end, wholeLines(script, { start, end: start }).end);
    const text = script.slice(start, end).includes("\n")
      ? this.marked(script.slice(from, end))
      : script.slice(from, end);
    return { start: from, end, text, caret: from + text.length };
  }
}
