import { erasureAt, isInProse, keyResult } from "@skein/engine";
import { display } from "@/lib/project/view";
import { disposing, linesOf, monaco, toMonacoRange, toRange, type Dispose, type Editor } from "../ui/monaco/monaco";

/**
 * Makes keys do what a writer means by them. `refused` is given what is typed where nothing may be, and says if it has a use for it.
 * Characters are caught where Monaco types them, since a tablet's keyboard sends no key presses.
 */
export function readKeys(editor: Editor, refused: (typed: string) => boolean): Dispose {
  const trigger = editor.trigger.bind(editor);
  /** Returns whether the key is still to be typed. */
  const type = (key: string): boolean => {
    const [model, selections] = [editor.getModel(), editor.getSelections() ?? []];
    const [selection] = selections;
    if (editor.getOption(monaco.editor.EditorOption.readOnly)) return !refused(key);
    if (!model || !selection?.isEmpty() || selections.length > 1 || editor.inComposition) return true;
    const result = keyResult(linesOf(model), toRange(selection).start, key, {
      hidesFrames: !display.getState().showsSource,
      indentSize: model.getOptions().indentSize,
    });
    if (!result) return true;
    const caret = monaco.Selection.fromPositions(
      toMonacoRange({ start: result.caret, end: result.caret }).getEndPosition(),
    );
    const edits = result.edits.map(({ range, text }) => ({ range: toMonacoRange(range), text }));
    // From this source, the caret may stand behind a line ID for the key that follows.
    if (edits.length > 0) editor.executeEdits("stop", edits, [caret]);
    else editor.setSelection(caret, "stop");
    if (!result.isTyped) {
      trigger("keyboard", "hideSuggestWidget", undefined);
      editor.revealPosition(caret.getPosition());
    }
    // The key may mean something again where the caret now is, as on a placeholder.
    return result.isTyped === true && (key === "\n" || type(key));
  };
  editor.trigger = (source, handler, payload) => {
    if (handler !== "type" || source !== "keyboard" || type((payload as { text: string }).text))
      trigger(source, handler, payload);
  };
  const isProse = (): boolean => {
    const [model, selection] = [editor.getModel(), editor.getSelection()];
    return model !== null && selection !== null && isInProse(linesOf(model), toRange(selection).start);
  };
  /** Someone who is typing a command by hand mends it a character at a time. */
  let isTypingHere = false;
  /** Returns whether the key is still to delete. */
  const erase = (isBackwards: boolean): boolean => {
    const [model, [selection, other]] = [editor.getModel(), editor.getSelections() ?? []];
    const isLocked = editor.getOption(monaco.editor.EditorOption.readOnly);
    if (!model || !selection?.isEmpty() || other || isLocked || display.getState().showsSource) return true;
    const erasure = erasureAt(linesOf(model), toRange(selection).start, isBackwards);
    if (!erasure) return true;
    if ("deletes" in erasure)
      return !editor.executeEdits("erase", [{ range: toMonacoRange(erasure.deletes), text: "" }]);
    const range = toMonacoRange("from" in erasure ? { start: erasure.from, end: erasure.from } : erasure.selects);
    const isAtCommand = model.getLineContent(selection.startLineNumber).endsWith(">>", selection.startColumn - 1);
    if (isTypingHere && isBackwards && isAtCommand) return true;
    editor.setSelection(range, "stop");
    return "from" in erasure;
  };
  return disposing(
    editor.onDidChangeCursorSelection(({ source, modelVersionId, oldModelVersionId }) => {
      if (source !== "modelChange" && source !== "stop")
        isTypingHere = modelVersionId !== oldModelVersionId && (source !== "deleteLeft" || isTypingHere);
    }),
    editor.onKeyDown((event) => {
      const isBackwards = event.keyCode === monaco.KeyCode.Backspace;
      const isErasing = (isBackwards || event.equals(monaco.KeyCode.Delete)) && editor.hasTextFocus();
      if (!isErasing || erase(isBackwards)) return;
      event.preventDefault();
      event.stopPropagation();
    }),
    // This comes before the key's binding, which then finds no list to pick from.
    editor.onKeyDown(({ keyCode }) => {
      if (keyCode === monaco.KeyCode.Enter && isProse()) trigger("keyboard", "hideSuggestWidget", undefined);
    }),
    editor.addAction({
      id: "skein.indent",
      label: "Move the line in",
      keybindings: [monaco.KeyCode.Tab],
      keybindingContext:
        "editorTextFocus && !editorReadonly && !suggestWidgetVisible && !inSnippetMode && !editorTabMovesFocus",
      run() {
        const text = editor.getModel()?.getLineContent(editor.getPosition()?.lineNumber ?? 1) ?? "";
        trigger("keyboard", text.trim() === "" ? "tab" : "editor.action.indentLines", undefined);
      },
    }),
    () => (editor.trigger = trigger),
  );
}
