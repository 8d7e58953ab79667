import { titleStart } from "@skein/engine";
import type { OpenProject } from "@/lib/project/open-project";
import { followTitle } from "@/lib/project/rename";
import { display } from "@/lib/project/view";
import { attempt } from "../ui/attempt";
import { disposing, type Dispose, type Editor } from "../ui/monaco/monaco";

/** Shorter than the pause after which a half-typed line's problems show. */
const PAUSE_MILLISECONDS = 1200;

/** In the formatted text, a writer who retypes a heading has renamed its node, and whatever leads there follows. */
export function followTitleEdits(project: OpenProject, editor: Editor): Dispose {
  /** The title that the caret is in: as the rest of the story knows it, and as it is now. */
  let title: { known: string; typed: string } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const follow = (): void => {
    clearTimeout(timer);
    const edited = title;
    if (!edited || edited.known === edited.typed || !project.canEdit) return;
    const { known, typed } = edited;
    attempt(async () => (await followTitle(project, known, typed)) && (edited.known = typed));
  };
  const note = (isOwn: boolean, isSameLine: boolean): void => {
    const text = editor.getModel()?.getLineContent(editor.getPosition()?.lineNumber ?? 1) ?? "";
    const start = display.getState().showsSource ? 0 : titleStart(text);
    const name = start > 0 ? text.slice(start).trim() : undefined;
    // The underscore that stands for a space arrives as another's edit would.
    const isAlike = name?.replaceAll("_", "") === title?.typed.replaceAll("_", "");
    if (title && name !== undefined && isSameLine && (isOwn || isAlike)) {
      title.typed = name;
      clearTimeout(timer);
      timer = setTimeout(follow, PAUSE_MILLISECONDS);
      return;
    }
    if (!isSameLine) follow();
    title = name === undefined ? undefined : { known: name, typed: name };
  };
  return disposing(
    editor.onDidChangeCursorSelection(({ source, selection, oldSelections }) => {
      const isOthers = source === "modelChange";
      const [before] = oldSelections ?? [];
      const isSameLine =
        before?.startLineNumber === selection.startLineNumber && before.endLineNumber === selection.endLineNumber;
      note(!isOthers, isOthers || isSameLine);
    }),
    // Delete changes a title and leaves the caret where it is.
    editor.onKeyUp(() => title && note(true, true)),
    editor.onDidFocusEditorText(() => note(false, true)),
    editor.onDidBlurEditorText(follow),
    editor.onDidChangeModel(() => note(false, false)),
    () => clearTimeout(timer),
  );
}
