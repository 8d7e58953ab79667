import { keepLineIds, lineIdIn, lineIdsIn, type LooseId } from "@skein/engine";
import { readText, type TextEdit } from "@/lib/model/files";
import type { OpenProject } from "@/lib/project/open-project";
import { areIdsHidden } from "@/lib/project/view";
import { followSelections, monaco, rangeOfOffsets, type Model } from "../ui/monaco/monaco";

type Operation = monaco.editor.IIdentifiedSingleEditOperation;
type Selections = monaco.Selection[] | null;

/** Delete in front of an ID that ends its line does what it would at the end of any line. */
export function pastLineId(model: Model, operation: Operation, carets: readonly monaco.Selection[]): Operation {
  const { startLineNumber: line, startColumn, endLineNumber, endColumn } = operation.range;
  if (operation.text || line !== endLineNumber || startColumn === endColumn || line === model.getLineCount())
    return operation;
  const text = model.getLineContent(line);
  const unit = lineIdIn(text);
  const isAtCaret = carets.some(
    (caret) => caret.isEmpty() && caret.positionLineNumber === line && caret.positionColumn === startColumn,
  );
  return isAtCaret && unit?.start === startColumn - 1 && text.slice(unit.end).trim() === ""
    ? { ...operation, range: new monaco.Range(line, unit.end + 1, line + 1, 1) }
    : operation;
}

/** Follows each of the writer's edits with whatever keeps line IDs on their words. */
export class LineIdKeeper {
  private loose: LooseId[] = [];
  /** The line that the last edit left without words, and so without its ID. */
  private emptied: { model: Model; marker: string; id: string } | undefined;

  constructor(private readonly project: Pick<OpenProject, "store">) {}

  /** Call it before some edits, and what it returns after them, with the selections that they leave. */
  prepare(
    model: Model,
    edits: readonly TextEdit[],
    carets: readonly monaco.Selection[],
  ): (selections: Selections) => Selections {
    const first = model.getPositionAt(edits.reduce((least, { start }) => Math.min(least, start), Infinity)).lineNumber;
    const last = model.getPositionAt(edits.reduce((most, { end }) => Math.max(most, end), 0)).lineNumber;
    const lines = new monaco.Range(first, 1, last, model.getLineMaxColumn(last));
    const [before, from] = [model.getValueInRange(lines), model.getOffsetAt(lines.getStartPosition())];
    const emptied = this.takeEmptied(model, first);
    const hasIds = [before, ...edits.map(({ text }) => text)].some((text) => text.includes("#line:"));
    if (!hasIds && !emptied && this.loose.length === 0) return (selections) => selections;

    let elsewhere: Set<string> | undefined;
    const kept = keepLineIds(
      before,
      edits.map(({ start, end, text }) => ({ start: start - from, end: end - from, text })),
      {
        isUsedElsewhere: (id) => (elsewhere ??= this.idsOutside(before)).has(id),
        areShown: !areIdsHidden(),
        carets: carets.flatMap((caret) => (caret.isEmpty() ? model.getOffsetAt(caret.getPosition()) - from : [])),
        loose: this.loose,
        emptied,
      },
    );
    // What is left of words that were deleted a letter at a time would fit too many lines.
    const isLetterwise = edits.every(({ start, end }) => before.slice(start - from, end - from).match(/^[^\n]?$/u));
    if (kept.loose.length > 0 && !isLetterwise) this.loose = kept.loose;

    return (selections) => {
      const start = model.getOffsetAt({ lineNumber: first, column: 1 });
      const result = this.apply(
        model,
        kept.edits.map((edit) => ({ ...edit, start: edit.start + start, end: edit.end + start })),
        selections,
      );
      const id = kept.loose[0]?.id ?? emptied;
      const isOneLine = first === last && !edits.some(({ text }) => text.includes("\n"));
      if (id && isOneLine && model.getLineContent(first).trim() === "") {
        const [marker = ""] = model.deltaDecorations(
          [],
          [{ range: new monaco.Range(first, 1, first, 1), options: {} }],
        );
        this.emptied = { model, marker, id };
      }
      return result;
    };
  }

  private apply(model: Model, edits: TextEdit[], selections: Selections): Selections {
    if (edits.length === 0) return selections;
    const followed = selections && followSelections(model, selections, edits);
    model.applyEdits(edits.map(({ start, end, text }) => ({ range: rangeOfOffsets(model, start, end), text })));
    return followed?.() ?? null;
  }

  private takeEmptied(model: Model, line: number): string | undefined {
    const { emptied } = this;
    this.emptied = undefined;
    if (!emptied || emptied.model.isDisposed()) return undefined;
    const isThere = emptied.model === model && model.getDecorationRange(emptied.marker)?.startLineNumber === line;
    emptied.model.deltaDecorations([emptied.marker], []);
    return isThere && model.getLineContent(line).trim() === "" ? emptied.id : undefined;
  }

  private idsOutside(lines: string): Set<string> {
    const counts = new Map<string, number>();
    const count = (text: string, by: number): void =>
      lineIdsIn(text).forEach((id) => counts.set(id, (counts.get(id) ?? 0) + by));
    for (const { text } of this.project.store.getState().files) count(readText(text), 1);
    count(lines, -1);
    return new Set([...counts].flatMap(([id, times]) => (times > 0 ? id : [])));
  }
}
