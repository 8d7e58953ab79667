import type { StoryCheck } from "@/lib/explore/story-check";
import type { Playback } from "@/lib/play/playback";
import type { OpenProject } from "@/lib/project/open-project";
import { READ_ONLY } from "@/lib/project/undo";
import type { Comments } from "@/lib/review/comments";
import { disposing, monaco, type Dispose, type Editor } from "../ui/monaco/monaco";
import { OPTIONS } from "../ui/monaco/options";
import { showComments } from "./comments";
import { provideHelp } from "./completion";
import { holdWhileComposing } from "./composition";
import { shareCursors } from "./cursors";
import { offerRoutes, showBreakpoints, showUncovered } from "./debugging";
import { keepTokensCurrent, outdentClosers } from "./indentation";
import { hideLineIds } from "./line-ids";
import { Models } from "./models";
import { provideNavigation } from "./navigation";
import { followView, showPlayLine, showProblems } from "./overlays";
import { provideQuickFixes } from "./quick-fixes";
import { limitSize } from "./size-limit";
import { checkSpelling } from "./spelling";

/** The features that show in the text. */
export interface ShownInText {
  playback: Playback;
  check: StoryCheck;
  comments: Comments;
}

/** Puts Monaco in an element, showing whichever file the project has open. */
export function createEditor(
  project: OpenProject,
  { playback, check, comments }: ShownInText,
  element: HTMLElement,
): { editor: Editor; dispose: Dispose } {
  const editor = monaco.editor.create(element, {
    ...OPTIONS,
    model: null,
    ariaLabel: "Script. Tab indents; press Ctrl+M to let Tab leave the text.",
    readOnlyMessage: { value: READ_ONLY },
  });
  const stopLimiting = limitSize();
  const models = new Models(project, editor);
  const sync = (): void => models.sync();
  const lock = (): void => editor.updateOptions({ readOnly: !project.canEdit });
  sync();
  lock();
  void document.fonts.load(`13px ${OPTIONS.fontFamily}`).then(() => monaco.editor.remeasureFonts());
  const dispose = disposing(
    project.store.subscribe(sync),
    project.view.subscribe(sync),
    project.access.subscribe(lock),
    followView(project, editor),
    showProblems(project, editor),
    showPlayLine(project, playback, editor),
    showBreakpoints(project, playback, editor),
    showUncovered(project, editor),
    offerRoutes(project, playback, check, editor),
    showComments(project, comments, editor),
    hideLineIds(editor),
    shareCursors(project, editor),
    holdWhileComposing(project, editor),
    outdentClosers(editor),
    keepTokensCurrent(editor),
    checkSpelling(project, editor),
    provideHelp(project, models),
    provideNavigation(project, playback, editor, models),
    provideQuickFixes(project, models),
    stopLimiting,
    () => models.dispose(),
    editor,
  );
  return { editor, dispose };
}
