import { EditRefused, freePath, PLAIN_TEXT_FORMAT, type ProjectContent, type Script } from "@skein/engine";
import { insertFile, updateFile } from "../model/files";
import { writeAsset, writeCharacter, writeDefinitionFile, writeLanguage, writePlaythrough } from "../model/settings";
import { requireSize, utf8Length } from "../model/sizes";
import { filePaths, requirePlaces, typedFilePath } from "./file-paths";
import type { OpenProject } from "./open-project";
import { deleteItems, relocate } from "./tree-edits";

/** The files come in as deleted, outside the history. Undo then hides them, and cannot take others' words in them away. */
export function addScripts(project: OpenProject, scripts: readonly Script[], also?: () => void): void {
  project.history.requireEditing();
  const ids = project.doc.transact(() => scripts.map((script) => insertFile(project.doc, script, true)));
  project.history.step(() => {
    for (const id of ids) updateFile(project.doc, id, { deleted: false });
    also?.();
  });
  if (ids[0]) project.open(ids[0]);
}

export function createFile(project: OpenProject, name: string, folder = ""): void {
  const path = typedFilePath(project, name, folder);
  requirePlaces(project, [{ to: path }]);
  const format = project.openFile?.format ?? PLAIN_TEXT_FORMAT;
  addScripts(project, [
    {
      path,
      text: "",
      format: { lineEnding: format.lineEnding, byteOrderMark: format.byteOrderMark },
    },
  ]);
}

/** Refuses an import that is too large to add to an open project. */
export function requireImportable({ scripts, definitions, playthroughs = [] }: ProjectContent): void {
  let total = 0;
  for (const { path, text } of [...scripts, ...definitions, ...playthroughs]) {
    const bytes = utf8Length(text);
    requireSize(`${path} is`, bytes, "script");
    total += bytes;
  }
  requireSize("These files come to", total, "edit");
}

/** Adds imported files as one undo step. The files at `replaced` are deleted, and so can be brought back. */
export function importFiles(project: OpenProject, content: ProjectContent, replaced: readonly string[] = []): void {
  requireImportable(content);
  const { scripts, definitions, playthroughs = [], languages = [], uploads = [], settings } = content;
  const { files, assets, settings: own } = project.store.getState();
  const taken = filePaths(project).filter((path) => !replaced.includes(path));
  const renamed = scripts.map((script) => {
    const path = freePath(script.path, taken);
    taken.push(path);
    return { ...script, path };
  });
  const plans = project.store.getState().playthroughs.map(({ path }) => path);
  addScripts(project, renamed, () => {
    for (const { id, path } of files) if (replaced.includes(path)) updateFile(project.doc, id, { deleted: true });
    for (const { code } of languages) writeLanguage(project.doc, code, true);
    for (const [path, hash] of uploads) if (!assets.has(path)) writeAsset(project.doc, path, hash);
    for (const character of settings.characters)
      if (!own.characters.some(({ name }) => name === character.name))
        writeCharacter(project.doc, character.name, character);
    for (const { path, text } of definitions) writeDefinitionFile(project.doc, path, text);
    for (const { path, text } of playthroughs) writePlaythrough(project.doc, freePath(path, plans), text);
  });
}

export function renameFile(project: OpenProject, id: string, name: string): void {
  const file = project.store.getState().files.find((each) => each.id === id);
  if (!file) throw new EditRefused("That file has been deleted meanwhile.");
  relocate(project, new Map([[file.path, typedFilePath(project, name)]]));
}

export function deleteFile(project: OpenProject, id: string): void {
  const file = project.store.getState().files.find((each) => each.id === id);
  if (file) deleteItems(project, [file.path]);
}

export function restoreFile(project: OpenProject, id: string): void {
  const file = project.store.getState().deletedFiles.find((each) => each.id === id);
  if (file) {
    const path = freePath(file.path, filePaths(project));
    project.history.step(() => {
      updateFile(project.doc, id, { path });
      updateFile(project.doc, id, { deleted: false });
    });
  }
  project.open(id);
}
