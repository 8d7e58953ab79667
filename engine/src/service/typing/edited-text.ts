import type { Span } from "../../diagnostics.ts";
import { applyEdits } from "../../syntax/edits.ts";
import { lastAtMost, lineStarts } from "../../syntax/text-lines.ts";

export type Edit = Span & { text: string };

/** A text after some edits, and where each part of the text before them went. */
export class EditedText {
  readonly text: string;
  readonly starts: number[];
  /** Each edit, with where its text now starts. */
  readonly edits: (Edit & { at: number })[];

  constructor(before: string, edits: readonly Edit[]) {
    this.text = applyEdits(before, edits);
    this.starts = lineStarts(this.text);
    let shift = 0;
    this.edits = edits
      .toSorted((a, b) => a.start - b.start)
      .map((edit) => {
        const at = edit.start + shift;
        shift += edit.text.length - (edit.end - edit.start);
        return { ...edit, at };
      });
  }

  lineAt(offset: number): number {
    return lastAtMost(this.starts, offset, (start) => start);
  }

  span(line: number): Span {
    return { start: this.starts[line] ?? 0, end: (this.starts[line + 1] ?? this.text.length + 1) - 1 };
  }

  /** The edits that overlap a span or touch its ends. */
  near({ start, end }: Span): EditedText["edits"] {
    const first = lastAtMost(this.edits, start - 1, (edit) => edit.end);
    const last = lastAtMost(this.edits, end, (edit) => edit.start);
    return this.edits.slice(first, last + 1).filter((edit) => edit.end >= start && edit.start <= end);
  }

  survivors(span: Span): Span[] {
    const pieces: Span[] = [];
    const keep = (start: number, end: number): void => {
      if (start >= end) return;
      const edit = this.edits[lastAtMost(this.edits, start, (each) => each.end)];
      const shift = edit && edit.end <= start ? edit.at + edit.text.length - edit.end : 0;
      pieces.push({ start: start + shift, end: end + shift });
    };
    let from = span.start;
    for (const edit of this.near(span)) {
      keep(from, Math.min(edit.start, span.end));
      from = Math.max(from, edit.end);
    }
    keep(from, span.end);
    return pieces;
  }

  /** The line that now has the first of a span's characters that is left, spaces aside. */
  lineOf(span: Span): number | undefined {
    const piece = this.survivors(span).find(({ start, end }) => this.text.slice(start, end).trim() !== "");
    return piece && this.lineAt(piece.start);
  }
}
