import { monaco, type Editor } from "../../ui/monaco/monaco";

/** A pane that unfolds below the text must not cover the line that is being written. */
export function keepCaretInView(editor: Editor): monaco.IDisposable {
  let { height } = editor.getLayoutInfo();
  return editor.onDidLayoutChange((layout) => {
    const caret = editor.getPosition();
    const top = (caret && editor.getScrolledVisiblePosition(caret)?.top) ?? -1;
    if (caret && editor.hasTextFocus() && layout.height < height && top >= 0 && top < height)
      queueMicrotask(() => editor.revealPosition(caret, monaco.editor.ScrollType.Immediate));
    height = layout.height;
  });
}
