import { isClutter, isProjectFile, readProject, type FileEntry, type ProjectImport } from "@skein/engine";

/** A file that the writer picked or dropped, and its path within what was picked. */
export interface PickedFile {
  path: string;
  file: File;
}

/** Larger than any script or zip of scripts. Reading a dropped film would only fill the memory. */
const MAX_FILE_BYTES = 512_000_000;

async function filesUnder(entry: FileSystemEntry): Promise<PickedFile[]> {
  const path = entry.fullPath.slice(1);
  if (entry.isFile)
    return [
      {
        path,
        file: await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      },
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: PickedFile[][] = [];
  // A folder is listed in batches, until an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found.flat();
    found.push(...(await Promise.all(batch.filter(({ name }) => !isClutter(name)).map(filesUnder))));
  }
}

/** Call it during the drop event: afterwards the browser no longer shows what was dropped. */
export async function droppedFiles({ items }: DataTransfer): Promise<PickedFile[]> {
  const lists = Array.from(items, (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesUnder(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(lists)).flat();
}

export function chosenFiles(files: FileList | null): PickedFile[] {
  return Array.from(files ?? [], (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

export async function readPickedFiles(picked: readonly PickedFile[]): Promise<ProjectImport> {
  const unreadable: ProjectImport["refused"] = [];
  const entries = await Promise.all(
    picked.map(async ({ path, file }): Promise<(FileEntry & { isLoose: boolean })[]> => {
      const isLoose = !path.includes("/");
      if (!isLoose && !isProjectFile(path)) return [{ path, isLoose, bytes: new Uint8Array() }];
      const buffer = file.size > MAX_FILE_BYTES ? undefined : await file.arrayBuffer().catch(() => undefined);
      if (buffer) return [{ path: path.normalize(), isLoose, bytes: new Uint8Array(buffer) }];
      unreadable.push({
        path,
        reason:
          file.size > MAX_FILE_BYTES
            ? `It is larger than ${MAX_FILE_BYTES / 1e6} MB.`
            : "The browser could not read it.",
      });
      return [];
    }),
  );
  const result = readProject(entries.flat());
  return { ...result, refused: [...unreadable, ...result.refused] };
}

/** Whether an import has anything that the writer must be told. A folder's pictures and code are no news. */
export function needsReport({ scripts, refused, notices, skipped }: ProjectImport): boolean {
  return scripts.length === 0 || refused.length + notices.length > 0 || skipped.some(({ path }) => isProjectFile(path));
}
