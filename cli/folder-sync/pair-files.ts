import type { Script } from "@skein/engine";
import type { SnapshotFile } from "@/lib/model/snapshot";
import { keyOf } from "./folder";
import type { ScriptHistory } from "./script-history";
import type { BaseFile } from "./state";

/** One script: as it was last synced, as the project has it, and as the folder has it. */
export interface Pair {
  base?: BaseFile | undefined;
  remote?: SnapshotFile | undefined;
  local?: Script | undefined;
  /** The script as the project had it when it was deleted. */
  deleted?: SnapshotFile | undefined;
  /** The ID of the script whose older texts the folder's is like, where neither `base` nor `remote` has it. */
  lineage?: string | undefined;
  /** For a file at another of its script's paths, the pair that has the script itself. */
  copyOf?: Pair | undefined;
}

/** The share of the first text's lines that the second has too. Lines that every script has say nothing. */
export function overlap(first: string, second: string): number {
  const telling = (text: string): string[] => text.split("\n").filter((line) => /[\p{L}\p{N}]/u.test(line));
  const [wanted, present] = [telling(first), new Set(telling(second))];
  return wanted.length === 0
    ? Number(first === second)
    : wanted.filter((line) => present.has(line)).length / wanted.length;
}

/** The project's scripts, live and deleted, and what each has been. */
export interface ProjectFiles {
  remote: readonly SnapshotFile[];
  deleted: readonly SnapshotFile[];
  histories: ReadonlyMap<string, ScriptHistory>;
}

/** The ID of the script that once had this file's path and most of its lines, if it is not the one that is expected there. */
function formerOwner(
  file: Script,
  expected: string | undefined,
  { remote, histories }: ProjectFiles,
): string | undefined {
  let [owner, best]: [string | undefined, number] = [undefined, histories.get(expected ?? "")?.share(file.text) ?? 0];
  for (const [id, history] of histories) {
    const share = id !== expected && history.hadPath(file.path) ? history.share(file.text) : 0;
    const isBetter = share > best || (share === best && owner !== undefined && remote.some((each) => each.id === id));
    if (share >= 0.5 && isBetter) [owner, best] = [id, share];
  }
  return owner;
}

/**
 * The project's files are known by ID. The folder's are known by path, whether that is their script's present one or an
 * older, or after a rename by their content.
 */
export function pairFiles(base: readonly BaseFile[], project: ProjectFiles, local: readonly Script[]): Pair[] {
  const remotes = new Map(project.remote.map((file) => [file.id, file]));
  const deleted = new Map(project.deleted.map((file) => [file.id, file]));
  const expected = new Map([...project.remote, ...base].map((file) => [keyOf(file.path), file]));
  const owners = new Map<Script, string>();
  for (const file of local) {
    const there = expected.get(keyOf(file.path));
    const owner = there?.text === file.text ? undefined : formerOwner(file, there?.id, project);
    if (owner !== undefined) owners.set(file, owner);
  }
  // A deleted script whose path another has taken lives on in that.
  const isAstray = (file: Script): boolean =>
    owners.has(file) && (remotes.has(owners.get(file) ?? "") || !expected.has(keyOf(file.path)));
  const astray = new Set(local.filter(isAstray));
  const locals = new Map(local.flatMap((file) => (astray.has(file) ? [] : [[keyOf(file.path), file]])));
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
  for (const pair of pairs) {
    pair.local ??= take(pair.remote?.path);
    pair.lineage = pair.local && owners.get(pair.local);
    if (!pair.remote) pair.deleted = deleted.get(pair.base?.id ?? "");
  }
  const pairOf = (id: string | undefined): Pair | undefined =>
    pairs.find((pair) => (pair.remote ?? pair.base ?? pair.deleted)?.id === id && !pair.copyOf);
  const place = (file: Script, lineage: string | undefined): void => {
    const pair = pairOf(lineage);
    if (!pair) pairs.push({ local: file, lineage, deleted: deleted.get(lineage ?? "") });
    else if (!pair.local) pair.local = file;
    else pairs.push({ local: file, lineage, ...(pair.remote ? { copyOf: pair } : { deleted: pair.deleted }) });
  };
  for (const file of astray) place(file, owners.get(file));
  // Git has brought the script's new path, and the old one is still there.
  for (const { id, path } of project.remote) {
    const file = locals.get(keyOf(path));
    if (file && (project.histories.get(id)?.share(file.text) ?? 0) >= 0.5) place(take(path) ?? file, id);
  }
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
