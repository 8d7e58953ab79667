import {
  EditRefused,
  freePath,
  normalisePath,
  pathFault,
  PLAIN_TEXT_FORMAT,
  type ProjectContent,
  type Script,
} from "@skein/engine";
import { insertFile, updateFile } from "../model/files";
import { writeAsset, writeCharacter, writeDefinitionFile, writeLanguage, writePlaythrough } from "../model/settings";
import { requireSize, utf8Length } from "../model/sizes";
import type { OpenProject } from "./open-project";

const pathsOf = (project: OpenProject, exceptId?: string): string[] =>
  project.store.getState().files.flatMap(({ id, path }) => (id === exceptId ? [] : path));

/** What a writer typed as a file's name, made into a path or refused. */
function checkedPath(project: OpenProject, name: string, exceptId?: string): string {
  const typed = name.trim().normalize();
  const path = /\.yarn$/i.test(typed) ? typed : `${typed}.yarn`;
  const fault =
    pathFault(path) ?? (normalisePath(path) === path ? undefined : "A file's name cannot start with a slash.");
  if (fault) throw new EditRefused(fault);
  if (freePath(path, pathsOf(project, exceptId)) !== path)
    throw new EditRefused(`There is already a file called ${path}.`);
  return path;
}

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

export function createFile(project: OpenProject, name: string): void {
  const format = project.openFile?.format ?? PLAIN_TEXT_FORMAT;
  addScripts(project, [
    {
      path: checkedPath(project, name),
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
  const taken = pathsOf(project).filter((path) => !replaced.includes(path));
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
  const path = checkedPath(project, name, id);
  project.history.step(() => updateFile(project.doc, id, { path }));
}

export function deleteFile(project: OpenProject, id: string): void {
  project.history.step(() => updateFile(project.doc, id, { deleted: true }));
  if (project.view.getState().fileId === id) project.open(project.store.getState().files[0]?.id);
}

export function restoreFile(project: OpenProject, id: string): void {
  const file = project.store.getState().deletedFiles.find((each) => each.id === id);
  if (file) {
    const path = freePath(file.path, pathsOf(project));
    project.history.step(() => {
      updateFile(project.doc, id, { path });
      updateFile(project.doc, id, { deleted: false });
    });
  }
  project.open(id);
}
