import { DEFAULT_SETTINGS, type ProjectSettings, type SourceFile } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import type { Change } from "../engine/host";
import { editsOf, filesMap, listFiles, readText, type ProjectFile } from "../model/files";
import {
  readAssets,
  readDefinitionFiles,
  readLanguages,
  readPlaythroughs,
  readSettings,
  settingsMaps,
} from "../model/settings";

export interface ProjectState {
  files: ProjectFile[];
  deletedFiles: ProjectFile[];
  settings: ProjectSettings;
  definitions: SourceFile[];
  playthroughs: SourceFile[];
  /** The codes of those that it is translated into. */
  languages: string[];
  assets: ReadonlyMap<string, string>;
}

/** Follows the shared document into a store for the panes, and into changes for the engine. */
export class Mirror {
  readonly store = createStore<ProjectState>(() => ({
    files: [],
    deletedFiles: [],
    settings: DEFAULT_SETTINGS,
    definitions: [],
    playthroughs: [],
    languages: [],
    assets: new Map(),
  }));
  /** Counts changes, so that an edit worked out for older text can be told. */
  version = 0;
  private readonly changedAt = new Map<string, number>();
  private listChangedAt = 0;
  private ids = new Map<Y.Text, string>();

  constructor(
    private readonly doc: Y.Doc,
    private readonly send: (change: Change) => void,
  ) {
    filesMap(doc).observeDeep((events) => {
      this.version += 1;
      for (const event of events) {
        const id = event instanceof Y.YTextEvent ? this.ids.get(event.target) : undefined;
        if (id === undefined) continue;
        this.changedAt.set(id, this.version);
        send({ type: "text", id, edits: editsOf(event as Y.YTextEvent) });
      }
      if (events.some((event) => !(event instanceof Y.YTextEvent))) this.readFiles();
    });
    for (const map of settingsMaps(doc)) map.observe(() => this.readSettings());
    this.readFiles();
    this.readSettings();
  }

  /** Whether a file, and the list of files, are as they were at a version. */
  isUnchangedSince(version: number, fileId: string | undefined): boolean {
    return this.listChangedAt <= version && (this.changedAt.get(fileId ?? "") ?? 0) <= version;
  }

  private readFiles(): void {
    const all = listFiles(this.doc);
    const files = all.filter(({ deleted }) => !deleted);
    this.send({
      type: "files",
      files: files.map(({ id, path, text }) =>
        this.ids.get(text) === id ? { id, path } : { id, path, text: readText(text) },
      ),
    });
    this.ids = new Map(files.map(({ id, text }) => [text, id]));
    this.listChangedAt = this.version;
    this.store.setState({ files, deletedFiles: all.filter(({ deleted }) => deleted) });
  }

  private readSettings(): void {
    const state = { settings: readSettings(this.doc), definitions: readDefinitionFiles(this.doc) };
    const { settings, definitions } = this.store.getState();
    // New settings make the engine check every node again, and saving a run is no reason for that.
    if (settings === DEFAULT_SETTINGS || !isEqual(state, { settings, definitions }))
      this.send({ type: "settings", ...state });
    this.store.setState({
      ...state,
      playthroughs: readPlaythroughs(this.doc),
      languages: readLanguages(this.doc),
      assets: readAssets(this.doc),
    });
  }
}
