import { pathFault } from "@skein/engine";
import type * as Y from "yjs";

// A folder is written with its final slash, and the top of the project is "". A file's path alone says which it is in.

/** The paths of folders that hold no file, and so are in no file's path. */
export const emptyFoldersMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("emptyFolders");

export const readEmptyFolders = (doc: Y.Doc): string[] =>
  [...emptyFoldersMap(doc).keys()].filter((path) => path.endsWith("/") && !pathFault(`${path}a.yarn`));

/** The folders that a path leads through, from the outermost. A folder's own path ends with itself. */
export const foldersOn = (path: string): string[] =>
  Array.from(path.matchAll(/\//g), ({ index }) => path.slice(0, index + 1));

export const isFolder = (path: string): boolean => path === "" || path.endsWith("/");

/** The folder that holds a file or folder. */
export const parentOf = (path: string): string => path.replace(/[^/]+\/?$/, "");

/** The last part of a file's or folder's path, without a slash. */
export const nameOf = (path: string): string => path.slice(parentOf(path).length).replace("/", "");

/** Whether a path is that of `item`, or of something in it. */
export const isWithin = (path: string, item: string): boolean =>
  isFolder(item) ? path.startsWith(item) : path === item;

/** Makes it so that these folders are kept, of which the files' paths account for some. */
export function keepFolders(doc: Y.Doc, folders: Iterable<string>, filePaths: readonly string[]): void {
  const map = emptyFoldersMap(doc);
  const filled = new Set(filePaths.flatMap(foldersOn));
  const empty = new Set([...folders].filter((path) => !filled.has(path)));
  for (const path of [...map.keys()]) if (!empty.has(path)) map.delete(path);
  for (const path of empty) if (!map.has(path)) map.set(path, true);
}
