import { readText, type ProjectFile } from "@/lib/model/files";
import type { OpenProject } from "@/lib/project/open-project";
import { LANGUAGE } from "../ui/monaco/language";
import { monaco, type Dispose, type Editor, type Model } from "../ui/monaco/monaco";
import { bindModel } from "./binding";
import { findLoosely } from "./loose-find";

interface Entry {
  model: Model;
  file: ProjectFile;
  unbind: Dispose;
}

const viewStates = new WeakMap<object, monaco.editor.ICodeEditorViewState | null>();

/** A Monaco model for each file that has been needed, and which of them the editor shows. */
export class Models {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly project: OpenProject,
    private readonly editor: Editor,
  ) {}

  modelOf(file: ProjectFile): Model {
    const known = this.entries.get(file.id);
    if (known) return known.model;
    const model = monaco.editor.createModel(
      readText(file.text),
      LANGUAGE,
      monaco.Uri.from({ scheme: "skein", path: `/${file.path}` }),
    );
    // On Windows, a text without any line break would get CRLF.
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    model.updateOptions({ bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false } });
    findLoosely(model);
    this.entries.set(file.id, { model, file, unbind: bindModel(this.project, file.text, model, this.editor) });
    return model;
  }

  fileOf(model: Model | null): ProjectFile | undefined {
    return [...this.entries.values()].find((entry) => entry.model === model)?.file;
  }

  /** Drops the models of files that are gone or renamed, and shows the open file. */
  sync(): void {
    const { files } = this.project.store.getState();
    const file = this.project.openFile;
    const isCurrent = (entry: Entry): boolean =>
      files.some(({ id, path, text }) => id === entry.file.id && path === entry.file.path && text === entry.file.text);
    const stale = [...this.entries.values()].filter((entry) => !isCurrent(entry));
    if (stale.length === 0 && this.fileOf(this.editor.getModel())?.id === file?.id) return;
    const hadFocus = this.editor.hasTextFocus();
    this.saveView();
    for (const entry of stale) this.drop(entry);
    const model = file ? this.modelOf(file) : null;
    if (model === this.editor.getModel()) return;
    this.editor.setModel(model);
    if (file) this.editor.restoreViewState(viewStates.get(file.text) ?? null);
    if (hadFocus) this.editor.focus();
  }

  dispose(): void {
    this.saveView();
    for (const entry of this.entries.values()) this.drop(entry);
  }

  private saveView(): void {
    const shown = this.fileOf(this.editor.getModel());
    if (shown) viewStates.set(shown.text, this.editor.saveViewState());
  }

  private drop({ file, model, unbind }: Entry): void {
    unbind();
    model.dispose();
    this.entries.delete(file.id);
  }
}
