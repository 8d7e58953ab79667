import { disposing, monaco, type Dispose, type Editor } from "../ui/monaco/monaco";

const isUnused = (text: string): boolean => /^[ \t]+$/.test(text);

/** Takes away an indented line that Enter made or Backspace emptied, if the writer leaves it so. Under a choice, Yarn refuses such a line. */
export function dropUnusedLines(editor: Editor): Dispose {
  const marks = editor.createDecorationsCollection();
  let isPressing = false;
  const drop = (isLeaving: boolean): void => {
    const [model, line] = [editor.getModel(), marks.getRange(0)?.startLineNumber];
    if (!model || !line || isPressing) return;
    const isThere = editor
      .getSelections()
      ?.some(({ startLineNumber: from, endLineNumber: to }) => from <= line && line <= to);
    if (isThere && !isLeaving) return;
    marks.clear();
    if (line === 1 || !isUnused(model.getLineContent(line))) return;
    const range = new monaco.Range(line - 1, model.getLineMaxColumn(line - 1), line, model.getLineMaxColumn(line));
    editor.executeEdits("unused", [{ range, text: "" }], () => null);
  };
  // Monaco allows no edit while it is telling of a change.
  const later = (): void => queueMicrotask(() => drop(false));
  const leave = (): void => {
    // The toolbar's forms insert at that line, and a writer who looks at another window comes back to it.
    if (document.hasFocus() && !editor.hasWidgetFocus() && !document.querySelector("[role=dialog], [role=menu]"))
      drop(true);
  };
  const press = (): void => void (isPressing = true);
  const release = (): void => ((isPressing = false), later());
  const element = editor.getContainerDomNode();
  element.addEventListener("pointerdown", press, true);
  for (const type of ["pointerup", "pointercancel"]) window.addEventListener(type, release);
  return disposing(
    editor.onDidChangeCursorSelection(({ source, selection, modelVersionId, oldModelVersionId }) => {
      const [line, model] = [selection.positionLineNumber, editor.getModel()];
      const isTyped = ["keyboard", "deleteLeft"].includes(source) && modelVersionId !== oldModelVersionId;
      if (isTyped && model && isUnused(model.getLineContent(line)))
        queueMicrotask(() => marks.set([{ range: new monaco.Range(line, 1, line, 1), options: {} }]));
      else if (marks.length > 0) later();
    }),
    editor.onDidBlurEditorText(() => setTimeout(leave)),
    () => element.removeEventListener("pointerdown", press, true),
    () => ["pointerup", "pointercancel"].forEach((type) => window.removeEventListener(type, release)),
  );
}
