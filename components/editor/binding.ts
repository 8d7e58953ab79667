import type * as Y from "yjs";
import { editsOf, writeEdits } from "@/lib/model/files";
import type { OpenProject } from "@/lib/project/open-project";
import { TYPING } from "@/lib/project/undo";
import {
  disposing,
  followSelections,
  monaco,
  rangeOfOffsets,
  type Dispose,
  type Editor,
  type Model,
} from "../ui/monaco/monaco";

/** Keeps a model and a shared text equal, and gives the model's undo to the project's history. */
export function bindModel(project: OpenProject, text: Y.Text, model: Model, editor: Editor): Dispose {
  let isApplying = false;
  const fromDocument = (event: Y.YTextEvent, { origin }: Y.Transaction): void => {
    if (origin === TYPING) return;
    const edits = editsOf(event);
    const isShown = editor.getModel() === model;
    const followed = followSelections(model, isShown ? (editor.getSelections() ?? []) : [], edits);
    isApplying = true;
    try {
      model.applyEdits(
        edits.map(({ start, end, text: inserted }) => ({ range: rangeOfOffsets(model, start, end), text: inserted })),
      );
    } finally {
      isApplying = false;
    }
    const [first] = edits;
    if (isShown && first && origin === project.history.manager && editor.hasTextFocus()) {
      const position = model.getPositionAt(first.start + first.text.length);
      editor.setPosition(position);
      editor.revealPositionInCenterIfOutsideViewport(position);
    } else if (isShown) {
      const selections = followed();
      // Setting them needlessly would close the completion list.
      if (!monaco.Selection.selectionsArrEqual(selections, editor.getSelections() ?? []))
        editor.setSelections(selections);
      // The browser's copy of the cursor's line is only renewed by a render, and the next key may come before the next frame.
      const line = editor.getPosition()?.lineNumber;
      if (editor.hasTextFocus() && first && model.getPositionAt(first.start).lineNumber === line) editor.render();
    }
  };
  text.observe(fromDocument);
  const typing = model.onDidChangeContent(({ changes }) => {
    if (isApplying) return;
    // Monaco lists them last first.
    const edits = changes
      .map(({ rangeOffset, rangeLength, text: typed }) => ({
        start: rangeOffset,
        end: rangeOffset + rangeLength,
        text: typed,
      }))
      .reverse();
    project.doc.transact(() => writeEdits(text, edits), TYPING);
  });
  // Every way of asking Monaco to undo ends up here. Its own history would take back other writers' words.
  model.undo = () => project.history.undo();
  model.redo = () => project.history.redo();
  return disposing(typing, () => text.unobserve(fromDocument));
}
