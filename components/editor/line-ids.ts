import { display } from "@/lib/project/view";
import { disposing, monaco, type Dispose, type Editor } from "../ui/monaco/monaco";

const ID = /[ \t]*(?<!\\)#line:[^\s#<]+/g;
/** How many lines beyond those in view have their IDs hidden already, so that none flashes up in scrolling. */
const MARGIN = 60;

/** Hides line IDs when the writer has asked for that. The cursor's line shows its own, so that nothing unseen is edited. */
export function hideLineIds(editor: Editor): Dispose {
  const decorations = editor.createDecorationsCollection();
  const mark = (): void => {
    const [model, visible] = [editor.getModel(), editor.getVisibleRanges()];
    if (!display.getState().hidesIds || !model) return decorations.length > 0 ? decorations.clear() : undefined;
    const hidden: monaco.editor.IModelDeltaDecoration[] = [];
    const last = Math.min(model.getLineCount(), (visible.at(-1)?.endLineNumber ?? 0) + MARGIN);
    for (let line = Math.max(1, (visible[0]?.startLineNumber ?? 1) - MARGIN); line <= last; line += 1) {
      if (editor.getSelections()?.some(({ positionLineNumber }) => positionLineNumber === line)) continue;
      for (const { 0: id, index } of model.getLineContent(line).matchAll(ID)) {
        const range = new monaco.Range(line, index + 1, line, index + id.length + 1);
        hidden.push({ range, options: { inlineClassName: "hidden-id", inlineClassNameAffectsLetterSpacing: true } });
      }
    }
    decorations.set(hidden);
  };
  // Monaco allows no change to its decorations while it is telling of another change.
  const later = (): void => queueMicrotask(mark);
  later();
  return disposing(
    display.subscribe(mark),
    editor.onDidScrollChange(later),
    editor.onDidChangeModel(later),
    editor.onDidChangeModelContent(later),
    editor.onDidChangeCursorSelection(later),
  );
}
