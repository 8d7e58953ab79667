import type { OpenProject } from "@/lib/project/open-project";
import { disposing, type Dispose, type Editor } from "../ui/monaco/monaco";

/** One word's composition often ends as the next begins, and nothing may come between them. */
const PAUSE_MILLISECONDS = 150;

/**
 * An input method rewrites its text by offset until the writer confirms it, so others' edits wait until then. All that
 * rewriting is one undo step, however long it takes.
 */
export function holdWhileComposing(project: OpenProject, editor: Editor): Dispose {
  const { manager } = project.history;
  const { captureTimeout } = manager;
  let release: Dispose | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const end = (): void => {
    clearTimeout(timer);
    manager.captureTimeout = captureTimeout;
    release?.();
    release = undefined;
  };
  return disposing(
    editor.onDidCompositionStart(() => {
      clearTimeout(timer);
      release ??= project.connection.hold();
      manager.stopCapturing();
      manager.captureTimeout = Infinity;
    }),
    editor.onDidCompositionEnd(() => {
      manager.captureTimeout = captureTimeout;
      manager.stopCapturing();
      timer = setTimeout(end, PAUSE_MILLISECONDS);
    }),
    editor.onDidBlurEditorText(end),
    end,
  );
}
