import type { StoryCheck } from "@/lib/explore/story-check";
import type { Playback } from "@/lib/play/playback";
import type { OpenProject } from "@/lib/project/open-project";
import { playWayTo } from "../project/play-actions";
import { attempt } from "../ui/attempt";
import { disposing, monaco, type Dispose, type Editor } from "../ui/monaco/monaco";

const onLine = (line: number, options: monaco.editor.IModelDecorationOptions): monaco.editor.IModelDeltaDecoration => ({
  range: new monaco.Range(line, 1, line, 1),
  options,
});

/** Shows the open file's breakpoints in the gutter, where a click sets one. */
export function showBreakpoints(project: OpenProject, { breakpoints }: Playback, editor: Editor): Dispose {
  const decorations = editor.createDecorationsCollection();
  const mark = (): void => {
    const lines = project.openFile ? [...breakpoints.linesIn(project.openFile).values()] : [];
    if (lines.length + decorations.length > 0)
      decorations.set(lines.map((line) => onLine(line, { glyphMarginClassName: "breakpoint" })));
  };
  const toggle = (line: number | undefined): void => {
    const model = editor.getModel();
    if (!line || !model || !project.openFile) return;
    breakpoints.toggle(project.openFile, line, model.getOffsetAt({ lineNumber: line, column: 1 }));
  };
  mark();
  return disposing(
    breakpoints.store.subscribe(mark),
    project.engine.analysis.subscribe(mark),
    editor.onDidChangeModel(() => queueMicrotask(mark)),
    editor.onMouseDown(({ target }) => {
      const isComment = target.element?.classList.contains("comment-mark");
      if (target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN && !isComment)
        toggle(target.position.lineNumber);
    }),
    editor.addAction({
      id: "skein.breakpoint",
      label: "Pause here in play",
      keybindings: [monaco.KeyCode.F9],
      run: () => toggle(editor.getPosition()?.lineNumber),
    }),
  );
}

/** Marks the lines that no saved run covers. */
export function showUncovered(project: OpenProject, editor: Editor): Dispose {
  const decorations = editor.createDecorationsCollection();
  const mark = (): void => {
    const lines = project.view.getState().uncovered?.filter(({ path }) => path === project.openFile?.path) ?? [];
    decorations.set(lines.map(({ line }) => onLine(line, { isWholeLine: true, className: "uncovered-line" })));
  };
  mark();
  return disposing(
    editor.onDidChangeModel(() => queueMicrotask(mark)),
    project.view.subscribe((now, before) => now.uncovered !== before.uncovered && mark()),
  );
}

export function offerRoutes(project: OpenProject, playback: Playback, check: StoryCheck, editor: Editor): Dispose {
  return disposing(
    editor.addAction({
      id: "skein.route",
      label: "How do I get here?",
      keybindings: [monaco.KeyCode.F7],
      run: () => attempt(() => playWayTo(project, playback, check, editor.getPosition()?.lineNumber ?? 1)),
    }),
  );
}
