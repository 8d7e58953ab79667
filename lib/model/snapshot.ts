import type { LanguageContent, ProjectContent, Script } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import * as Y from "yjs";
import { readContent } from "./content";
import { filesMap, listFiles, readText, updateFile, writeEdits } from "./files";
import {
  baseCode,
  readLanguages,
  writeLanguage,
  writeCharacter,
  writeDefinitionFile,
  writePlaythrough,
  writeSettings,
  writeStartingState,
  writeWord,
} from "./settings";
import { editsBetween } from "./text-diff";

export interface SnapshotFile extends Script {
  id: string;
}

/** What a version keeps of a project: all that is in its main document, and its languages. */
export interface Snapshot extends Pick<ProjectContent, "settings" | "definitions" | "playthroughs"> {
  scripts: SnapshotFile[];
  /** With the base language, for its takes. Undefined where they are not known, as in a version of Skein 0.1.0. */
  languages?: LanguageContent[];
}

/** Without the languages, which have documents of their own. */
export function readSnapshot(doc: Y.Doc): Snapshot {
  const { settings, definitions, playthroughs } = readContent(doc);
  const scripts = listFiles(doc).flatMap(({ id, path, text, format, deleted }) =>
    deleted ? [] : { id, path, format, text: readText(text) },
  );
  return { settings, definitions, playthroughs, scripts };
}

/** One file's text, deleted or not. `listFiles` is too slow to call for each of hundreds of files, or for each key. */
export function scriptOf(doc: Y.Doc, id: string): Y.Text | undefined {
  const entry = filesMap(doc).get(id);
  const text: unknown = entry instanceof Y.Map ? entry.get("text") : undefined;
  return text instanceof Y.Text ? text : undefined;
}

export function restoreSnapshotFile(doc: Y.Doc, { id, path, text, format }: SnapshotFile): void {
  const shared = scriptOf(doc, id);
  const entry = shared?.parent;
  // Skein only marks a file as deleted, but another client may have taken its entry out.
  if (!shared || !(entry instanceof Y.Map))
    return void filesMap(doc).set(
      id,
      new Y.Map(Object.entries({ path, text: new Y.Text(text), format, deleted: false })),
    );
  writeEdits(shared, editsBetween(readText(shared), text));
  if (entry.get("path") !== path) updateFile(doc, id, { path });
  if (entry.get("deleted") === true) updateFile(doc, id, { deleted: false });
}

/** Writes each entry that differs, and removes those that `wanted` lacks. */
function restoreEntries<Entry>(
  now: readonly Entry[] = [],
  wanted: readonly Entry[] = [],
  keyOf: (entry: Entry) => string,
  write: (key: string, entry?: Entry) => void,
): void {
  const [before, after] = [now, wanted].map((entries) => new Map(entries.map((entry) => [keyOf(entry), entry]))) as [
    Map<string, Entry>,
    Map<string, Entry>,
  ];
  for (const key of new Set([...before.keys(), ...after.keys()]))
    if (!isEqual(before.get(key), after.get(key))) write(key, after.get(key));
}

/** Makes the main document as it was, by editing it. Of the languages, that has only the list. */
export function restoreSnapshot(
  doc: Y.Doc,
  { scripts, settings, definitions, playthroughs, languages }: Snapshot,
): void {
  const now = readSnapshot(doc);
  restoreEntries(
    now.scripts,
    scripts,
    ({ id }) => id,
    (id, file) => (file ? restoreSnapshotFile(doc, file) : updateFile(doc, id, { deleted: true })),
  );
  restoreEntries(
    now.definitions,
    definitions,
    ({ path }) => path,
    (path, file) => writeDefinitionFile(doc, path, file?.text),
  );
  restoreEntries(
    now.playthroughs,
    playthroughs,
    ({ path }) => path,
    (path, file) => writePlaythrough(doc, path, file?.text),
  );
  const { characters, words, startingStates, ...plain } = settings;
  restoreEntries(
    now.settings.characters,
    characters,
    ({ name }) => name,
    (name, character) => writeCharacter(doc, name, character),
  );
  restoreEntries(
    now.settings.startingStates,
    startingStates,
    ({ name }) => name,
    (name, state) => writeStartingState(doc, name, state),
  );
  restoreEntries(now.settings.words, words, String, (word, kept) => writeWord(doc, word, kept !== undefined));
  writeSettings(doc, { gameVariables: undefined, restarts: undefined, ...plain });
  const codes = languages?.map(({ code }) => code).filter((code) => code !== baseCode(settings));
  if (codes) restoreEntries(readLanguages(doc), codes, String, (code, kept) => writeLanguage(doc, code, !!kept));
}
