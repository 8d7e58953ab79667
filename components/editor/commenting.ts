import { lineIdIn } from "@skein/engine";
import { isAtLeast } from "@/lib/model/roles";
import type { OpenProject } from "@/lib/project/open-project";
import { anchorAt } from "@/lib/review/anchors";
import type { Comments } from "@/lib/review/comments";
import { startThread } from "../project/comment-actions";
import { attempt } from "../ui/attempt";
import { disposing, monaco, type Dispose, type Editor, type Model } from "../ui/monaco/monaco";

const { ContentWidgetPositionPreference: Side } = monaco.editor;

const mayComment = ({ access }: OpenProject): boolean => isAtLeast(access.getState().role, "commenter");

const offsetsOf = (model: Model, range: monaco.Range): { start: number; end: number } => ({
  start: model.getOffsetAt(range.getStartPosition()),
  end: model.getOffsetAt(range.getEndPosition()),
});

/** A line without its indentation, and without an ID that ends it. */
function wordsOn(model: Model, line: number): monaco.Range {
  const text = model.getLineContent(line).trimEnd();
  const unit = lineIdIn(text);
  const end = unit?.end === text.length ? unit.start : text.length;
  return new monaco.Range(line, Math.max(1, model.getLineFirstNonWhitespaceColumn(line)), line, end + 1);
}

/** Starts a thread from a key, the menu, or a button that appears by a selection. */
export function offerComments(project: OpenProject, comments: Comments, editor: Editor): Dispose {
  const start = (): void => {
    const [model, selection, file] = [editor.getModel(), editor.getSelection(), project.openFile];
    if (!model || !selection || !file) return;
    // With nothing selected it is about the line; on a header or an empty line, about the node.
    const { startLineNumber: line } = selection;
    const isOnNode = selection.isEmpty() && /^\s*(title\s*:|---|===|$)/.test(model.getLineContent(line));
    const range = selection.isEmpty() && !isOnNode ? wordsOn(model, line) : selection;
    startThread(project, comments, anchorAt(file, offsetsOf(model, range), isOnNode));
    show(null);
  };

  const button = Object.assign(document.createElement("button"), {
    className: "comment-button",
    textContent: "Comment",
    tabIndex: -1,
    onclick: () => attempt(start),
  });
  let position: monaco.editor.IContentWidgetPosition | null = null;
  const widget: monaco.editor.IContentWidget = {
    suppressMouseDown: true,
    allowEditorOverflow: true,
    getId: () => "skein.commentButton",
    getDomNode: () => button,
    getPosition: () => position,
  };
  const show = (selection: monaco.Selection | null): void => {
    const isWanted = selection && !selection.isEmpty() && mayComment(project);
    if (!isWanted && !position) return;
    position = isWanted ? { position: selection.getEndPosition(), preference: [Side.BELOW, Side.ABOVE] } : null;
    editor.layoutContentWidget(widget);
  };
  editor.addContentWidget(widget);
  return disposing(
    // Not under a pointer that is still dragging, nor for what Find or an insertion selects.
    editor.onDidChangeCursorSelection(({ selection, source }) => {
      if (source !== "stop" && source !== "modelChange") show(source === "keyboard" ? editor.getSelection() : null);
      else if (selection.isEmpty()) show(null);
    }),
    editor.onMouseUp(
      ({ event, target }) => event.leftButton && target.element !== button && show(editor.getSelection()),
    ),
    editor.onDidBlurEditorWidget(() => show(null)),
    editor.addAction({
      id: "skein.comment",
      label: "Comment or suggest",
      keybindings: [monaco.KeyMod.CtrlCmd | monaco.KeyMod.Alt | monaco.KeyCode.KeyM],
      run: () => attempt(start),
    }),
  );
}

/** Turns what a commenter types into a suggestion: in place of the selection, or after the line's words so far. */
export function suggestTyped(project: OpenProject, comments: Comments, editor: Editor): (key: string) => boolean {
  /** Keys that come before the composer has the focus add to it. */
  let pending: { range: monaco.Range; suggestion: string } | undefined;
  return (key) => {
    const [model, selection, file] = [editor.getModel(), editor.getSelection(), project.openFile];
    if (!model || !selection || !file || !mayComment(project)) return false;
    const words = wordsOn(model, selection.startLineNumber);
    const upToCaret = words.setEndPosition(selection.endLineNumber, selection.endColumn);
    const range = selection.isEmpty() && !words.isEmpty() ? (upToCaret.isEmpty() ? words : upToCaret) : selection;
    if (range.isEmpty()) return false;
    const isGoingOn = pending?.range.equalsRange(range) && comments.store.getState().draft !== undefined;
    const kept = selection.isEmpty() && !upToCaret.isEmpty() ? model.getValueInRange(range) : "";
    const suggestion = (isGoingOn ? (pending?.suggestion ?? "") : kept) + key;
    pending = { range, suggestion };
    attempt(() => startThread(project, comments, anchorAt(file, offsetsOf(model, range), false), { suggestion }));
    return true;
  };
}
