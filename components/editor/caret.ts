import { lineIdIn, pageNodes, titleStart } from "@skein/engine";
import { areIdsHidden, display } from "@/lib/project/view";
import { disposing, linesOf, monaco, type Dispose, type Editor, type Model } from "../ui/monaco/monaco";

const { CursorChangeReason: Reason } = monaco.editor;
const { KeyCode } = monaco;
const ARROWS = [KeyCode.LeftArrow, KeyCode.RightArrow, KeyCode.UpArrow, KeyCode.DownArrow];

type Means = "arrow" | "mouse" | "other";

const endOf = (model: Model, line: number): monaco.Position => new monaco.Position(line, model.getLineMaxColumn(line));

/** Where a position that is in or behind a line ID stops instead. `from` is where an arrow key moved it from. */
function outsideId(model: Model, position: monaco.Position, from?: monaco.Position, takesId = false): monaco.Position {
  const { lineNumber: line, column } = position;
  const text = model.getLineContent(line);
  const unit = lineIdIn(text);
  if (!unit || column - 1 <= unit.start) return position;
  const endsLine = text.slice(unit.end).trim() === "";
  if (column - 1 > unit.end && !endsLine) return position;
  if (takesId && !(from?.lineNumber === line && from.column > column)) return position.with(line, unit.end + 1);
  if (from?.lineNumber !== line || from.column - 1 !== unit.start) return position.with(line, unit.start + 1);
  return endsLine ? model.validatePosition({ lineNumber: line + 1, column: 1 }) : position.with(line, unit.end + 2);
}

/** Where a caret that is on a frame stops instead, while frames are out of sight. */
function outsideFrame(model: Model, position: monaco.Position, from: monaco.Position, means: Means): monaco.Position {
  const { lineNumber: line, column } = position;
  let above = line;
  if (means === "mouse") while (above > 1 && model.getLineLength(above) === 0) above -= 1;
  if (!/^(?:title:|===)/.test(model.getLineContent(above))) return position;
  const [node] = pageNodes(linesOf(model), above - 1, above - 1);
  if (node?.closer === above - 1 && means !== "other") {
    const goesOn = means === "arrow" && from.lineNumber < line && line < model.getLineCount();
    if (!goesOn) return endOf(model, node.closer);
    return outsideFrame(model, new monaco.Position(line + 1, 1), from, means);
  }
  const start = titleStart(model.getLineContent(line)) + 1;
  if (node?.title !== line - 1 || column >= start) return position;
  const goesBack = means === "arrow" && from.lineNumber === line && line > 1;
  return goesBack ? outsideFrame(model, endOf(model, line - 1), from, means) : position.with(line, start);
}

/** Keeps the caret out of line IDs, and of frames that are out of sight. */
export function stopCaret(editor: Editor): Dispose {
  let isArrow = false;
  const stop = (before: readonly monaco.Selection[], means: Means, isByHand: boolean): void => {
    const [model, selections] = [editor.getModel(), editor.getSelections()];
    if (!model || !selections) return;
    const stopped = selections.map((selection, index) => {
      const from = (before[index] ?? selection).getPosition();
      const stepped = means === "arrow" ? from : undefined;
      if (selection.isEmpty()) {
        let caret = outsideId(model, selection.getPosition(), stepped);
        if (!display.getState().showsSource) caret = outsideId(model, outsideFrame(model, caret, from, means));
        return monaco.Selection.fromPositions(caret);
      }
      // Find may well select a part of an ID.
      if (!isByHand) return selection;
      const isForwards = selection.getDirection() === monaco.SelectionDirection.LTR;
      return monaco.Selection.fromPositions(
        outsideId(model, selection.getSelectionStart(), undefined, !areIdsHidden() && !isForwards),
        outsideId(model, selection.getPosition(), stepped, !areIdsHidden() && isForwards),
      );
    });
    if (!monaco.Selection.selectionsArrEqual(stopped, selections)) editor.setSelections(stopped, "stop");
  };
  const settle = (): void => stop([], "other", false);
  settle();
  return disposing(
    editor.onKeyDown(({ keyCode }) => (isArrow = ARROWS.includes(keyCode))),
    editor.onDidChangeCursorSelection(({ source, reason, oldSelections, oldModelVersionId, modelVersionId }) => {
      const isEdit = modelVersionId !== oldModelVersionId;
      // An ID or a frame that is being typed by hand is left alone.
      const isTyped = isEdit && reason !== Reason.Paste && ["keyboard", "deleteLeft", "modelChange"].includes(source);
      if (source === "stop" || isTyped) return;
      const means = source === "mouse" ? "mouse" : source === "keyboard" && isArrow && !isEdit ? "arrow" : "other";
      stop(oldSelections ?? [], means, source === "mouse" || source === "keyboard");
    }),
    editor.onDidChangeModel(() => queueMicrotask(settle)),
    display.subscribe(settle),
  );
}
