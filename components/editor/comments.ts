import type { OpenProject } from "@/lib/project/open-project";
import { anchorAt } from "@/lib/review/anchors";
import type { Comments } from "@/lib/review/comments";
import { showThread, startThread } from "../project/comment-actions";
import { attempt } from "../ui/attempt";
import { disposing, monaco, rangeOfOffsets, type Dispose, type Editor } from "../ui/monaco/monaco";

/** Marks the text of each open thread, with a bubble in the margin that leads to it; and offers to start one. */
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
  const start = (): void => {
    const [model, selection, file] = [editor.getModel(), editor.getSelection(), project.openFile];
    if (!model || !selection || !file) return;
    // With nothing selected it is about the line; on a header or an empty line, about the node.
    const { startLineNumber: line } = selection;
    const isOnNode = selection.isEmpty() && /^\s*(title\s*:|---|===|$)/.test(model.getLineContent(line));
    const whole = new monaco.Range(
      line,
      model.getLineFirstNonWhitespaceColumn(line),
      line,
      model.getLineLastNonWhitespaceColumn(line),
    );
    const range = selection.isEmpty() && !isOnNode ? whole : selection;
    startThread(
      project,
      comments,
      anchorAt(
        file,
        { start: model.getOffsetAt(range.getStartPosition()), end: model.getOffsetAt(range.getEndPosition()) },
        isOnNode,
      ),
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
    editor.addAction({
      id: "skein.comment",
      label: "Comment or suggest",
      keybindings: [monaco.KeyMod.CtrlCmd | monaco.KeyMod.Alt | monaco.KeyCode.KeyM],
      contextMenuGroupId: "0_play",
      run: () => attempt(start),
    }),
  );
}
