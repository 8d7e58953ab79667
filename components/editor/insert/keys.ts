import { conditionAhead, toggleStyle, type Style } from "@skein/engine";
import { toast } from "sonner";
import { writeEdits } from "@/lib/model/files";
import type { OpenProject } from "@/lib/project/open-project";
import { attempt } from "../../ui/attempt";
import { disposing, monaco, type Dispose, type Editor } from "../../ui/monaco/monaco";

/** Worked out here and not in the worker, so that the letters typed straight after it land between the markers. */
export function restyle(project: OpenProject, editor: Editor, style: Style): void {
  const [model, file] = [editor.getModel(), project.openFile];
  if (!model || !file) return;
  const spans = (editor.getSelections() ?? []).map((selection) => ({
    start: model.getOffsetAt(selection.getStartPosition()),
    end: model.getOffsetAt(selection.getEndPosition()),
  }));
  const restyled = toggleStyle(model.getValue(), spans, style);
  editor.focus();
  if (!restyled) return void toast("Bold and italic are for the words of a line or a choice.", { id: "style" });
  project.history.step(() => writeEdits(file.text, restyled.edits));
  editor.setSelections(
    restyled.selections.map(({ start, end }) =>
      monaco.Selection.fromPositions(model.getPositionAt(start), model.getPositionAt(end)),
    ),
  );
  editor.render();
}

/** Enter at the end of a line's words would hand its condition to the next line, where it opens a block that is never closed. */
function keepConditions(editor: Editor): Dispose {
  const element = editor.getContainerDomNode();
  const listener = ({ key, isComposing, keyCode }: KeyboardEvent): void => {
    if (key !== "Enter" || isComposing || keyCode === 229 || !editor.hasTextFocus()) return;
    const [model, [selection, ...others]] = [editor.getModel(), editor.getSelections() ?? []];
    if (!model || !selection?.isEmpty() || others.length > 0) return;
    const { startLineNumber: lineNumber, startColumn: column } = selection;
    const line = model.getLineContent(lineNumber);
    const ahead = conditionAhead(line.slice(0, column - 1), line.slice(column - 1));
    if (ahead > 0) editor.setPosition({ lineNumber, column: column + ahead });
  };
  element.addEventListener("keydown", listener, true);
  return () => element.removeEventListener("keydown", listener, true);
}

/** The editor's actions for markup and for the builder. */
export function addInsertKeys(project: OpenProject, editor: Editor, editLogic: () => void): Dispose {
  const style = (id: string, label: string, key: monaco.KeyCode, marker: Style): monaco.IDisposable =>
    editor.addAction({
      id,
      label,
      keybindings: [monaco.KeyMod.CtrlCmd | key],
      keybindingContext: "editorTextFocus",
      run: () => attempt(() => restyle(project, editor, marker)),
    });
  return disposing(
    style("skein.bold", "Bold", monaco.KeyCode.KeyB, "b"),
    style("skein.italic", "Italic", monaco.KeyCode.KeyI, "i"),
    editor.addAction({ id: "skein.editLogic", label: "Change the Condition or Effect…", run: editLogic }),
    keepConditions(editor),
  );
}
