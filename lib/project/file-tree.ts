import type { ProjectFile } from "../model/files";
import { foldersOn, nameOf, parentOf } from "../model/folders";

/** A file or a folder, as the Files pane shows it. */
export interface TreeEntry {
  /** A file keeps its ID when it moves. A folder has only its path to go by. */
  id: string;
  path: string;
  name: string;
  file?: ProjectFile;
  /** The IDs of what is in a folder: folders first, then by name, with 2 before 10. */
  children: string[];
  /** The file itself, or all that are in the folder, however deep. */
  files: ProjectFile[];
}

export const folderEntryId = (path: string): string => `folder ${path}`;
export const fileEntryId = (fileId: string): string => `file ${fileId}`;

const { compare } = new Intl.Collator("en", { numeric: true });

/** By ID. The top of the project is the folder "". */
export function treeOf(files: readonly ProjectFile[], emptyFolders: readonly string[]): Map<string, TreeEntry> {
  const tree = new Map<string, TreeEntry>();
  const entries: TreeEntry[] = [];
  for (const path of new Set(["", ...[...files.map((file) => file.path), ...emptyFolders].flatMap(foldersOn)]))
    entries.push({ id: folderEntryId(path), path, name: nameOf(path), children: [], files: [] });
  for (const file of files)
    entries.push({
      id: fileEntryId(file.id),
      path: file.path,
      name: nameOf(file.path),
      file,
      children: [],
      files: [file],
    });
  const stem = ({ name, file }: TreeEntry): string => (file ? name.slice(0, -".yarn".length) : name);
  entries.sort((a, b) => Number(Boolean(a.file)) - Number(Boolean(b.file)) || compare(stem(a), stem(b)));
  for (const entry of entries) tree.set(entry.id, entry);
  for (const { id, path, file } of entries) {
    if (path !== "") tree.get(folderEntryId(parentOf(path)))?.children.push(id);
    if (file) for (const folder of foldersOn(path)) tree.get(folderEntryId(folder))?.files.push(file);
  }
  return tree;
}
