import { EditRefused, type Caret, type Inserted } from "@skein/engine";
import * as Y from "yjs";
import type { OpenProject } from "@/lib/project/open-project";
import { disposing, monaco, rangeOfOffsets, type Editor, type Model } from "../../ui/monaco/monaco";

/** Starts a new line if the next thing that the writer does is to type, since words cannot follow a command. */
function breakBeforeTyping(editor: Editor, lineBreak: string): void {
  const textAtCaret = (): string | undefined =>
    editor.getModel()?.getLineContent(editor.getPosition()?.lineNumber ?? 1);
  const command = textAtCaret();
  const stop = disposing(
    editor.onDidChangeCursorPosition(({ source }) => source !== "modelChange" && source !== "api" && stop()),
    editor.onDidBlurEditorText(() => stop()),
    editor.onDidChangeModel(() => stop()),
    editor.onKeyDown(({ browserEvent: event }) => {
      if (/^(Shift|Alt|AltGraph|CapsLock|Control|Meta)$/.test(event.key)) return;
      stop();
      const isShortcut = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
      const isTyping = !isShortcut && /^(\S|Dead|Process)$/u.test(event.key);
      const [model, line] = [editor.getModel(), editor.getPosition()?.lineNumber];
      // Another insertion may have taken the caret elsewhere since.
      if (!isTyping || textAtCaret() !== command || !model || line === undefined) return;
      const end = model.getLineMaxColumn(line);
      const caret = new monaco.Selection(line + 1, lineBreak.length, line + 1, lineBreak.length);
      editor.executeEdits("insert", [{ range: new monaco.Range(line, end, line, end), text: lineBreak }], [caret]);
      editor.render();
    }),
  );
}

/** The writer's selection when they asked for something. It stays with its line while others type, and while a form is open. */
export class Bookmark {
  private readonly fileId: string;
  private readonly text: Y.Text;
  private readonly model: Model;
  /** At the first and last letters of the line. */
  private readonly words: [Y.RelativePosition, Y.RelativePosition];
  private readonly selection: [Y.RelativePosition, Y.RelativePosition];
  private readonly hadWords: boolean;
  private lineBreak: string | undefined;

  constructor(
    private readonly project: OpenProject,
    private readonly editor: Editor,
    private readonly slash?: string,
  ) {
    const [file, model, selection] = [project.openFile, editor.getModel(), editor.getSelection()];
    if (!file || !model || !selection) throw new EditRefused("Open a file first.");
    [this.fileId, this.text, this.model] = [file.id, file.text, model];
    const mark = (lineNumber: number, column: number, side: 0 | -1): Y.RelativePosition =>
      Y.createRelativePositionFromTypeIndex(file.text, model.getOffsetAt({ lineNumber, column }), side);
    const line = selection.startLineNumber;
    const first = model.getLineFirstNonWhitespaceColumn(line);
    this.hadWords = first > 0;
    this.words = [mark(line, first, 0), mark(line, model.getLineMaxColumn(line), -1)];
    this.selection = [
      mark(line, selection.startColumn, 0),
      mark(selection.endLineNumber, selection.endColumn, selection.isEmpty() ? 0 : -1),
    ];
  }

  /** Where it is now. */
  get caret(): Caret {
    const file = this.project.store.getState().files.find(({ id, text }) => id === this.fileId && text === this.text);
    const [from = 0, to = 0, start = 0, end = 0] = [...this.words, ...this.selection].map(
      (position) => Y.createAbsolutePositionFromRelativePosition(position, this.project.doc)?.index,
    );
    if (!file || (this.hadWords && to <= from))
      throw new EditRefused("Someone has deleted or moved this line meanwhile. Cancel, and pick the place again.");
    // Whoever pressed Enter at the line's end has taken its line feed along, and with it a caret that stood there.
    const at = this.hadWords ? Math.min(Math.max(start, from), to) : start;
    return { path: file.path, start: at, end: end === start ? at : Math.max(at, end), slash: this.slash };
  }

  /** Makes the engine's edits as one undo step, and selects what the writer types over next. */
  async edit(plan: (caret: Caret) => Promise<Inserted>, also?: () => void): Promise<void> {
    const { editor } = this;
    let inserted: Inserted | undefined;
    await this.project.edit(async () => (inserted = await plan(this.caret)).edits, also);
    const model = editor.getModel();
    if (!inserted?.selection || !model || this.project.openFile?.id !== this.fileId) return;
    const range = rangeOfOffsets(model, inserted.selection.start, inserted.selection.end);
    editor.setSelection(range);
    editor.revealRangeInCenterIfOutsideViewport(range, monaco.editor.ScrollType.Immediate);
    this.lineBreak = inserted.lineBreak;
  }

  /** Gives the keyboard back to the text. A `/` that led to nothing goes, or it would play as a line. */
  release(): void {
    const { editor, model, slash } = this;
    if (!editor.getModel()) return;
    editor.focus();
    const line = editor.getPosition()?.lineNumber ?? 1;
    if (this.lineBreak !== undefined) breakBeforeTyping(editor, this.lineBreak);
    else if (slash && model === editor.getModel() && model.getLineContent(line).trim() === slash) {
      const range = new monaco.Range(
        line,
        model.getLineFirstNonWhitespaceColumn(line),
        line,
        model.getLineMaxColumn(line),
      );
      editor.executeEdits("insert", [{ range, text: "" }]);
    }
    this.lineBreak = undefined;
  }
}
