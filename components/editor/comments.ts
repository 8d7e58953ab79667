import type { OpenProject } from "@/lib/project/open-project";
import type { Comments } from "@/lib/review/comments";
import { showThread } from "../project/comment-actions";
import { disposing, monaco, rangeOfOffsets, type Dispose, type Editor } from "../ui/monaco/monaco";

/** Marks the text of each open thread, with a bubble in the margin. A click on either opens it. */
export function showComments(project: OpenProject, comments: Comments, editor: Editor): Dispose {
  const { store } = comments;
  const decorations = editor.createDecorationsCollection();
  let shown: string[] = [];
  const mark = (): void => {
    const model = editor.getModel();
    const { threads, active } = store.getState();
    const here = threads.flatMap(({ id, place, resolution }) =>
      model && place && !resolution && place.file.id === project.openFile?.id
        ? { id, range: rangeOfOffsets(model, place.start, place.end) }
        : [],
    );
    if (here.length + shown.length === 0) return;
    shown = here.map(({ id }) => id);
    const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges;
    decorations.set(
      here.map(({ id, range }) => ({
        range,
        options: {
          className: id === active ? "commented active" : "commented",
          glyphMarginClassName: "comment-mark",
          stickiness,
        },
      })),
    );
  };
  mark();
  return disposing(
    store.subscribe(mark),
    editor.onDidChangeModel(() => queueMicrotask(mark)),
    editor.onMouseDown(({ target }) => {
      if (!target.element?.classList.contains("comment-mark")) return;
      const line = target.position?.lineNumber ?? 0;
      const id =
        shown[
          decorations.getRanges().findIndex((range) => range.startLineNumber <= line && line <= range.endLineNumber)
        ];
      if (id !== undefined) showThread(project, comments, id);
    }),
    editor.onMouseUp(({ target, event }) => {
      const isClick = event.leftButton && editor.getSelection()?.isEmpty();
      if (!isClick || target.type !== monaco.editor.MouseTargetType.CONTENT_TEXT) return;
      const id = shown[decorations.getRanges().findIndex((range) => range.containsPosition(target.position))];
      if (id !== undefined) showThread(project, comments, id);
    }),
  );
}
