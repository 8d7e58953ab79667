import { EditRefused } from "@skein/engine";
import { updateFile } from "../model/files";
import { isFolder, isWithin, keepFolders, nameOf, parentOf } from "../model/folders";
import { filePaths, folderPaths, requirePlaces, typedFolderPath } from "./file-paths";
import type { OpenProject } from "./open-project";

// Each edit here is one undo step, and happens whole or not at all. An item is the path of a file or of a folder.

/** Old paths and new, of every file and folder that has moved. */
export type Moves = ReadonlyMap<string, string>;

/** Without those that are in another, and go with it anyway. */
export function outermost(items: readonly string[]): string[] {
  const folders = items.filter(isFolder);
  return items.filter((item) => !folders.some((folder) => folder !== item && item.startsWith(folder)));
}

/** Somebody else may have moved or deleted them since they were picked. */
function requirePresent(project: OpenProject, items: readonly string[]): void {
  const present = new Set(["", ...filePaths(project), ...folderPaths(project)]);
  const gone = items.find((item) => !present.has(item));
  if (gone !== undefined) throw new EditRefused(`${nameOf(gone)} has been moved or deleted meanwhile.`);
}

/** Gives items new paths. A folder takes along all that is in it, and one that is left empty stays. */
export function relocate(project: OpenProject, items: Moves): Moves {
  project.history.requireEditing();
  requirePresent(project, [...items.keys()]);
  const { files } = project.store.getState();
  const folders = folderPaths(project);
  const changed = [...items].filter(([from, to]) => from !== to);
  const moves = new Map(
    [...folders, ...filePaths(project)].flatMap((path): [string, string][] => {
      const move = changed.find(([from]) => isWithin(path, from));
      return move ? [[path, move[1] + path.slice(move[0].length)]] : [];
    }),
  );
  if (moves.size === 0) return moves;
  requirePlaces(
    project,
    Array.from(moves, ([from, to]) => ({ from, to })),
  );
  const moved = (path: string): string => moves.get(path) ?? path;
  project.history.step(() => {
    for (const { id, path } of files) if (moves.has(path)) updateFile(project.doc, id, { path: moved(path) });
    keepFolders(project.doc, folders.map(moved), filePaths(project).map(moved));
  });
  return moves;
}

/** Whether moving items to a folder is possible, names aside, and changes anything. */
export const isDestination = (items: readonly string[], folder: string): boolean =>
  !items.some((item) => isWithin(folder, item)) && outermost(items).some((item) => parentOf(item) !== folder);

export function moveItems(project: OpenProject, items: readonly string[], folder: string): Moves {
  requirePresent(project, [folder]);
  if (items.some((item) => isWithin(folder, item))) throw new EditRefused("A folder cannot go inside itself.");
  return relocate(project, new Map(outermost(items).map((item) => [item, folder + item.slice(parentOf(item).length)])));
}

export function renameFolder(project: OpenProject, folder: string, name: string): Moves {
  return relocate(project, new Map([[folder, typedFolderPath(name, parentOf(folder))]]));
}

/** Gives its path. */
export function createFolder(project: OpenProject, name: string, parent = ""): string {
  const path = typedFolderPath(name, parent);
  requirePresent(project, [parent]);
  requirePlaces(project, [{ to: path }]);
  project.history.step(() => keepFolders(project.doc, [...folderPaths(project), path], filePaths(project)));
  return path;
}

/** Gives the number of files that went. Each keeps its text, and can be brought back. */
export function deleteItems(project: OpenProject, items: readonly string[]): number {
  requirePresent(project, items);
  const stays = (path: string): boolean => !items.some((item) => isWithin(path, item));
  const going = project.store.getState().files.filter(({ path }) => !stays(path));
  project.history.step(() => {
    for (const { id } of going) updateFile(project.doc, id, { deleted: true });
    keepFolders(project.doc, folderPaths(project).filter(stays), filePaths(project).filter(stays));
  });
  if (going.some(({ id }) => id === project.view.getState().fileId))
    project.open(project.store.getState().files[0]?.id);
  return going.length;
}
