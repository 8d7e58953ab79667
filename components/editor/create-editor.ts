import { READ_ONLY } from "@/lib/project/undo";
import type { Session } from "@/lib/session/session";
import { showComments } from "./comments";
import { provideHelp } from "./completion";
import { holdWhileComposing } from "./composition";
import { shareCursors } from "./cursors";
import { offerRoutes, showBreakpoints, showUncovered } from "./debugging";
import { keepTokensCurrent, outdentClosers } from "./indentation";
import { hideLineIds } from "./line-ids";
import { Models } from "./models";
import { disposing, monaco, type Dispose } from "../ui/monaco/monaco";
import { provideNavigation } from "./navigation";
import { followView, showPlayLine, showProblems } from "./overlays";
import { provideQuickFixes } from "./quick-fixes";
import { limitSize } from "./size-limit";
import { checkSpelling } from "./spelling";

export const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  theme: "skein",
  ariaLabel: "Script. Tab indents; press Ctrl+M to let Tab leave the text.",
  automaticLayout: true,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 13,
  lineHeight: 21,
  wordWrap: "on",
  wrappingIndent: "same",
  padding: { top: 10, bottom: 10 },
  glyphMargin: true,
  lineNumbersMinChars: 2,
  lineDecorationsWidth: 4,
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  overviewRulerBorder: false,
  scrollbar: { useShadows: false, verticalScrollbarSize: 10 },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  // Enter ends a line of prose, unless the pick would change what was typed.
  acceptSuggestionOnEnter: "smart",
  quickSuggestions: { other: "on", comments: "off", strings: "on" },
  suggest: { snippetsPreventQuickSuggestions: false },
  unusualLineTerminators: "off",
  largeFileOptimizations: false,
  readOnlyMessage: { value: READ_ONLY },
};

/** Puts Monaco in an element, showing whichever file the session has open. */
export function createEditor(session: Session, element: HTMLElement): Dispose {
  const editor = monaco.editor.create(element, OPTIONS);
  const stopLimiting = limitSize();
  const models = new Models(session, editor);
  const sync = (): void => models.sync();
  const lock = (): void => editor.updateOptions({ readOnly: !session.canEdit });
  sync();
  lock();
  void document.fonts.load(`13px ${OPTIONS.fontFamily}`).then(() => monaco.editor.remeasureFonts());
  return disposing(
    session.project.subscribe(sync),
    session.view.subscribe(sync),
    session.access.subscribe(lock),
    followView(session, editor),
    showProblems(session, editor),
    showPlayLine(session, editor),
    showBreakpoints(session, editor),
    showUncovered(session, editor),
    offerRoutes(session, editor),
    showComments(session, editor),
    hideLineIds(editor),
    shareCursors(session, editor),
    holdWhileComposing(session, editor),
    outdentClosers(editor),
    keepTokensCurrent(editor),
    checkSpelling(session, editor),
    provideHelp(session, models),
    provideNavigation(session, editor, models),
    provideQuickFixes(session, models),
    stopLimiting,
    () => models.dispose(),
    editor,
  );
}
