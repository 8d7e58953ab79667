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
import type { Session } from "../session/session";

const pathsOf = (session: Session, exceptId?: string): string[] =>
  session.project.getState().files.flatMap(({ id, path }) => (id === exceptId ? [] : path));

/** What a writer typed as a file's name, made into a path or refused. */
function checkedPath(session: Session, name: string, exceptId?: string): string {
  const typed = name.trim().normalize();
  const path = /\.yarn$/i.test(typed) ? typed : `${typed}.yarn`;
  const fault =
    pathFault(path) ?? (normalisePath(path) === path ? undefined : "A file's name cannot start with a slash.");
  if (fault) throw new EditRefused(fault);
  if (freePath(path, pathsOf(session, exceptId)) !== path)
    throw new EditRefused(`There is already a file called ${path}.`);
  return path;
}

/** The files come in as deleted, outside the history. Undo then hides them, and cannot take others' words in them away. */
export function addScripts(session: Session, scripts: readonly Script[], also?: () => void): void {
  session.history.requireEditing();
  const ids = session.doc.transact(() => scripts.map((script) => insertFile(session.doc, script, true)));
  session.history.step(() => {
    for (const id of ids) updateFile(session.doc, id, { deleted: false });
    also?.();
  });
  if (ids[0]) session.open(ids[0]);
}

export function createFile(session: Session, name: string): void {
  const format = session.openFile?.format ?? PLAIN_TEXT_FORMAT;
  addScripts(session, [
    {
      path: checkedPath(session, name),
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
export function importFiles(session: Session, content: ProjectContent, replaced: readonly string[] = []): void {
  requireImportable(content);
  const { scripts, definitions, playthroughs = [], languages = [], uploads = [], settings } = content;
  const { files, assets, settings: own } = session.project.getState();
  const taken = pathsOf(session).filter((path) => !replaced.includes(path));
  const renamed = scripts.map((script) => {
    const path = freePath(script.path, taken);
    taken.push(path);
    return { ...script, path };
  });
  const plans = session.project.getState().playthroughs.map(({ path }) => path);
  addScripts(session, renamed, () => {
    for (const { id, path } of files) if (replaced.includes(path)) updateFile(session.doc, id, { deleted: true });
    for (const { code } of languages) writeLanguage(session.doc, code, true);
    for (const [path, hash] of uploads) if (!assets.has(path)) writeAsset(session.doc, path, hash);
    for (const character of settings.characters)
      if (!own.characters.some(({ name }) => name === character.name))
        writeCharacter(session.doc, character.name, character);
    for (const { path, text } of definitions) writeDefinitionFile(session.doc, path, text);
    for (const { path, text } of playthroughs) writePlaythrough(session.doc, freePath(path, plans), text);
  });
}

export function renameFile(session: Session, id: string, name: string): void {
  const path = checkedPath(session, name, id);
  session.history.step(() => updateFile(session.doc, id, { path }));
}

export function deleteFile(session: Session, id: string): void {
  session.history.step(() => updateFile(session.doc, id, { deleted: true }));
  if (session.view.getState().fileId === id) session.open(session.project.getState().files[0]?.id);
}

export function restoreFile(session: Session, id: string): void {
  const file = session.project.getState().deletedFiles.find((each) => each.id === id);
  if (file) {
    const path = freePath(file.path, pathsOf(session));
    session.history.step(() => {
      updateFile(session.doc, id, { path });
      updateFile(session.doc, id, { deleted: false });
    });
  }
  session.open(id);
}
