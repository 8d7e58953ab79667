import { strayMark, wholeLines } from "@skein/engine";
import * as Y from "yjs";
import { readText, writeEdits, type TextEdit } from "../model/files";
import { placeAfter } from "../model/pieces";
import type { RemovedNode } from "./removed-nodes";

/** After this long without a key, the writer has seen that their node is gone, and means what they type there. */
const PATIENCE_MILLISECONDS = 30_000;

/** A caret whose node was deleted. It stands in front of the next node, which whatever is typed there would spoil. */
export class StrandedCaret {
  hasTyped = false;
  private next: Y.RelativePosition;
  private readonly previous: Y.RelativePosition;
  private lastKey = Date.now();

  constructor(
    readonly node: RemovedNode,
    /** The character that was in front of it. */
    readonly id: Y.ID,
    offset: number,
  ) {
    this.next = Y.createRelativePositionFromTypeIndex(node.text, offset);
    this.previous = Y.createRelativePositionFromTypeIndex(node.text, offset, -1);
  }

  /** Whether the caret, which is after this character, has stayed where it was stranded. */
  isAt(doc: Y.Doc, caret: Y.ID | undefined): boolean {
    const [now, then] = [
      placeAfter(doc, caret ?? this.id),
      Y.createAbsolutePositionFromRelativePosition(this.previous, doc, false),
    ];
    return Y.compareIDs(caret ?? this.id, this.id) || (now?.type === then?.type && now?.index === then?.index);
  }

  /** Marks the lines that an edit has written on as stray. Says whether the writer is still there. */
  follow(doc: Y.Doc, text: Y.Text, { start, text: typed }: TextEdit): boolean {
    const end = Y.createAbsolutePositionFromRelativePosition(this.next, doc, false)?.index;
    if (text !== this.node.text || end !== start + typed.length || Date.now() - this.lastKey > PATIENCE_MILLISECONDS)
      return false;
    this.lastKey = Date.now();
    const [script, mark] = [readText(text), strayMark(this.node.frame.title, { text: "" })];
    const edits: TextEdit[] = [];
    let at = wholeLines(script, { start, end }).start;
    for (const line of script.slice(at, end).split("\n")) {
      if (line.trim() !== "" && !line.startsWith("//")) edits.push({ start: at, end: at, text: mark });
      at += line.length + 1;
    }
    if (edits.length === 0) return true;
    this.hasTyped = true;
    if (script[end] !== "\n") text.insert(end, "\n");
    this.next = Y.createRelativePositionFromTypeIndex(text, end);
    writeEdits(text, edits);
    return true;
  }
}
