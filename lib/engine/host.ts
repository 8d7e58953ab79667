import {
  applyEdits,
  DEFAULT_SETTINGS,
  editorChecks,
  exportProject,
  mergeDefinitions,
  Project,
  type EditorContext,
  type ExportFormat,
  type ProjectContent,
  type ProjectSettings,
  type SourceFile,
} from "@skein/engine";
import type { TextEdit } from "../model/files";
import { languageName } from "../model/language-name";
import { Analyser, type Analysis, type Focus } from "./analyser";
import { PlayHost } from "./play/play-host";
import { CONTEXT_QUERIES, QUERIES, type QueryName } from "./queries";

export type Change =
  /** All files, in order. Those that the host already has come without their text. */
  | { type: "files"; files: { id: string; path: string; text?: string }[] }
  | { type: "text"; id: string; edits: TextEdit[] }
  | { type: "settings"; settings: ProjectSettings; definitions: SourceFile[] };

/** A game function that nothing describes must not stop a writer from playing. */
const LENIENT = { assumeFunctions: true };

/** The worker's side: a copy of the project's text, and the engine's work on it. */
export class EngineHost {
  private readonly project = new Project(LENIENT);
  private readonly analyser = new Analyser();
  private readonly player = new PlayHost(() => {
    const { baseLanguage } = this.settings;
    return { project: this.project.index, language: languageName(baseLanguage) ? baseLanguage : "en" };
  });
  private files = new Map<string, SourceFile>();
  private settings = DEFAULT_SETTINGS;
  private context: EditorContext = { ...DEFAULT_SETTINGS, definitions: mergeDefinitions([]) };

  update(changes: readonly Change[]): void {
    const edited = new Set<string>();
    for (const change of changes) {
      if (change.type === "files") this.setFiles(change.files);
      else if (change.type === "settings") this.configure(change.settings, change.definitions);
      else {
        const file = this.files.get(change.id);
        if (file) file.text = applyEdits(file.text, change.edits);
        edited.add(change.id);
      }
    }
    for (const [id, { path, text }] of this.files) if (edited.has(id)) this.project.setFile(path, text);
  }

  analyse(focus: Focus): Analysis {
    this.player.note();
    return this.analyser.analyse(this.project.index, focus, this.settings.startNode);
  }

  ask(name: QueryName, args: readonly unknown[]): unknown {
    const query = { ...QUERIES, ...CONTEXT_QUERIES }[name] as (...all: unknown[]) => unknown;
    return query(this.project.index, ...(name in CONTEXT_QUERIES ? [this.context] : []), ...args);
  }

  play(name: keyof PlayHost, args: readonly unknown[]): unknown {
    return (this.player[name] as (...all: unknown[]) => unknown).call(this.player, ...args);
  }

  export(content: ProjectContent, format: ExportFormat, player?: string): ReturnType<typeof exportProject> {
    return exportProject(content, format, { ...LENIENT, player });
  }

  private setFiles(list: readonly { id: string; path: string; text?: string }[]): void {
    const before = this.files;
    this.files = new Map(list.map(({ id, path, text }) => [id, { path, text: text ?? before.get(id)?.text ?? "" }]));
    const stays = (id: string): boolean => before.get(id)?.path === this.files.get(id)?.path;
    for (const [id, { path }] of before) if (!stays(id)) this.project.removeFile(path);
    for (const [id, { path, text }] of this.files)
      if (!stays(id) || text !== before.get(id)?.text) this.project.setFile(path, text);
    this.project.reorder(list.map(({ path }) => path));
  }

  private configure(settings: ProjectSettings, files: readonly SourceFile[]): void {
    this.settings = settings;
    this.context = { ...settings, definitions: mergeDefinitions(files) };
    this.project.configure(...editorChecks(this.context));
  }
}
