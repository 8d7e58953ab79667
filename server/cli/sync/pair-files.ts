import type { Script } from "@skein/engine";
import type { SnapshotFile } from "@/lib/model/snapshot";
import { keyOf } from "./folder";
import type { BaseFile } from "./state";

/** One script: as it was last synced, as the project has it, and as the folder has it. */
export interface Pair {
  base?: BaseFile | undefined;
  remote?: SnapshotFile | undefined;
  local?: Script | undefined;
}

/** The share of the first text's lines that the second has too. Lines that every script has say nothing. */
export function overlap(first: string, second: string): number {
  const telling = (text: string): string[] => text.split("\n").filter((line) => /[\p{L}\p{N}]/u.test(line));
  const [wanted, present] = [telling(first), new Set(telling(second))];
  return wanted.length === 0
    ? Number(first === second)
    : wanted.filter((line) => present.has(line)).length / wanted.length;
}

/** The project's files are known by ID. The folder's are known by path, or after a rename by their content. */
export function pairFiles(
  base: readonly BaseFile[],
  remote: readonly SnapshotFile[],
  local: readonly Script[],
): Pair[] {
  const remotes = new Map(remote.map((file) => [file.id, file]));
  const locals = new Map(local.map((file) => [keyOf(file.path), file]));
  const take = (path: string | undefined): Script | undefined => {
    const file = locals.get(keyOf(path ?? ""));
    locals.delete(keyOf(path ?? ""));
    return file;
  };
  const pairs: Pair[] = base.map((file) => ({ base: file, remote: remotes.get(file.id), local: take(file.path) }));
  for (const { id } of base) remotes.delete(id);
  // A file that was replaced in the project, such as by an import, is the same file to the folder.
  for (const pair of pairs) {
    pair.remote ??= [...remotes.values()].find(({ path }) => keyOf(path) === keyOf(pair.base?.path ?? ""));
    remotes.delete(pair.remote?.id ?? "");
  }
  pairs.push(...Array.from(remotes.values(), (file) => ({ remote: file })));
  for (const pair of pairs) pair.local ??= take(pair.remote?.path);
  for (const pair of pairs) {
    const text = (base.length > 0 ? pair.base : pair.remote)?.text;
    if (pair.local || text === undefined) continue;
    // A first sync has only the project's text to go by, and so asks for a close likeness both ways.
    const scoreOf = (other: string): number => Math.min(overlap(text, other), pair.base ? 1 : overlap(other, text));
    const [best] = Array.from(locals.values(), (file) => ({ file, score: scoreOf(file.text) })).sort(
      (a, b) => b.score - a.score,
    );
    if (best && best.score >= (pair.base ? 0.5 : 0.8)) pair.local = take(best.file.path);
  }
  return [...pairs, ...Array.from(locals.values(), (file) => ({ local: file }))];
}
