import { toggleStyle, type Style } from "@skein/engine";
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
    editor.addAction({ id: "skein.editLogic", label: "Change the condition or effect…", run: editLogic }),
  );
}
