import {
  importProject,
  IMPORTERS,
  isProjectFile,
  mayBeDialogue,
  withAttachments,
  type ConvertedProject,
  type FileEntry,
  type FileNote,
  type ImportOptions,
} from "@skein/engine";
import { expose } from "comlink";
import type { PickedFile } from "../project/view";

export type ImportResult = ConvertedProject & { formatNames: string[] };

/** Larger than any script or zip of scripts. Reading a dropped film would only fill the memory. */
const MAX_FILE_BYTES = 512_000_000;

async function read(
  picked: readonly PickedFile[],
  options: ImportOptions,
  onProgress: (share: number) => void,
): Promise<ImportResult> {
  const unreadable: FileNote[] = [];
  const entries: (FileEntry & { isLoose: boolean })[] = [];
  for (const { path, file } of picked) {
    const isLoose = !path.includes("/");
    const isWanted = isLoose || isProjectFile(path) || mayBeDialogue(path);
    const isTooLarge = file.size > MAX_FILE_BYTES;
    const buffer = !isWanted
      ? new ArrayBuffer(0)
      : isTooLarge
        ? undefined
        : await file.arrayBuffer().catch(() => undefined);
    if (buffer) entries.push({ path: path.normalize(), isLoose, bytes: new Uint8Array(buffer) });
    else
      unreadable.push({
        path,
        reason: isTooLarge ? `It is larger than ${MAX_FILE_BYTES / 1e6} MB.` : "The browser could not read it.",
      });
  }
  const lazy = picked
    .filter(({ file }) => file.size <= MAX_FILE_BYTES)
    .map(({ path, file }) => ({
      path: path.normalize(),
      isLoose: !path.includes("/"),
      read: async () => new Uint8Array(await file.arrayBuffer()),
    }));
  const result = await withAttachments(importProject(entries, { ...options, onProgress }), lazy, options);
  const formatNames = [...new Set(result.converted.map(({ format }) => IMPORTERS[format].label))];
  return { ...result, formatNames, refused: [...unreadable, ...result.refused] };
}

export type ImportWork = typeof read;

expose(read);
