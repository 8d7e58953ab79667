import { isProjectFile, type ConvertedProject, type ImportOptions } from "@skein/engine";
import { proxy } from "comlink";
import { runInWorker } from "../engine/run-in-worker";
import type { PickedFile } from "../project/view";
import type { ImportResult, ImportWork } from "./worker";

/** Reads and converts files in a worker. Undefined if it was cancelled. */
export function importPickedFiles(
  picked: readonly PickedFile[],
  options: ImportOptions,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<ImportResult | undefined> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  return runInWorker<ImportWork, ImportResult>(worker, signal, (read) => read(picked, options, proxy(onProgress)));
}

export const fileCount = ({ scripts, definitions, playthroughs = [] }: ConvertedProject): number =>
  scripts.length + definitions.length + playthroughs.length;

/** Whether an import has anything that the writer must see first. A folder's pictures and code are no news. */
export function needsReport({ refused, notices, skipped, converted, clashes }: ConvertedProject): boolean {
  const lists = [refused, notices, converted, clashes.paths, clashes.nodes];
  return lists.some(({ length }) => length > 0) || skipped.some(({ path }) => isProjectFile(path));
}
