import type { ProjectContent, Script } from "@skein/engine";
import isEqual from "fast-deep-equal/es6/index.js";
import * as Y from "yjs";
import { readContent } from "./content";
import { filesMap, listFiles, readText, updateFile, writeEdits } from "./files";
import {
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

/** What a version keeps of a project: all that is in its main document. */
export interface Snapshot extends Pick<ProjectContent, "settings" | "definitions" | "playthroughs"> {
  scripts: SnapshotFile[];
}

export function readSnapshot(doc: Y.Doc): Snapshot {
  const { settings, definitions, playthroughs } = readContent(doc);
  const scripts = listFiles(doc).flatMap(({ id, path, text, format, deleted }) =>
    deleted ? [] : { id, path, format, text: readText(text) },
  );
  return { settings, definitions, playthroughs, scripts };
}

/** A file is never taken out of the document, only marked as deleted, so every file of a version is still there. */
export function restoreSnapshotFile(doc: Y.Doc, { id, path, text }: SnapshotFile): void {
  // Not through `listFiles`, which is too slow to call for each of hundreds of files.
  const entry = filesMap(doc).get(id);
  const shared: unknown = entry instanceof Y.Map ? entry.get("text") : undefined;
  if (!(entry instanceof Y.Map) || !(shared instanceof Y.Text)) return;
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

/** Makes the document as it was, by editing it. */
export function restoreSnapshot(doc: Y.Doc, { scripts, settings, definitions, playthroughs }: Snapshot): void {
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
}
