import type { Script } from "@skein/engine";
import { keyOf } from "./folder";
import { mergeText } from "./merge-text";
import { overlap, type Pair } from "./pair-files";

/** What one script is to be on both sides; undefined if it is to go. */
export interface Outcome extends Pair {
  merged: Script | undefined;
  /** What the user has to be told beside what was done. */
  warnings: string[];
}

/** For a link that cannot edit, the project stays as it is, and the folder keeps its own changes. */
export function outcomeOf(pair: Pair, canPush: boolean): Outcome {
  const { base, remote, local } = pair;
  const result = (merged: Script | undefined, ...warnings: string[]): Outcome => ({ ...pair, merged, warnings });
  if (remote && local) {
    const { text, conflicts } = mergeText(base?.text, remote.text, local.text);
    const isRenamedHere = canPush && base !== undefined && remote.path === base.path;
    const path = isRenamedHere || (!base && keyOf(local.path) === keyOf(remote.path)) ? local.path : remote.path;
    const warnings = conflicts.map(
      (line) => `${path}:${line}: conflict: this was changed on both sides, and both texts are kept.`,
    );
    return result({ path, text, format: local.format }, ...warnings);
  }
  const left = remote ?? local;
  if (!base || !left || (remote && !canPush)) return result(left);
  if (left.text === base.text) return result(undefined);
  return result(left, `${left.path}: conflict: it was deleted on one side and changed on the other, and is kept.`);
}

/** Whether the folder's side would take all of a script's text out of the project. */
export function isLost({ base, remote, local }: Pair): boolean {
  if (!base || !remote) return false;
  return !local || (local.text.trim() === "" && base.text.trim() !== "");
}

/** Why this folder looks emptied, if it does. */
export function doubtAbout(pairs: readonly Pair[]): string | undefined {
  const synced = pairs.filter(({ base, remote }) => base && remote && remote.text.trim() !== "");
  const gone = synced.filter((pair) => {
    const before = pair.base?.text ?? "";
    // A short script can fairly be rewritten from top to bottom.
    return isLost(pair) || (before.length > 1000 && overlap(before, pair.local?.text ?? "") < 0.1);
  });
  if (gone.length <= synced.length / 2) return undefined;
  const what =
    synced.length === 1
      ? "The project's only script is"
      : `${gone.length} of the project's ${synced.length} scripts are`;
  return `${what} gone from the folder, emptied or replaced, so nothing was synced. If that is meant, pass --allow-deletions. To fetch what is gone, delete the folder's .skein while no sync is running.`;
}

/** Why a folder that has never been synced looks like one above or below the right one, if it does. */
export function misplacement(remote: readonly Script[], local: readonly Script[]): string | undefined {
  const keys = new Set(local.map(({ path }) => keyOf(path)));
  if (remote.some(({ path }) => keys.has(keyOf(path)))) return undefined;
  for (const here of local) {
    for (const there of remote) {
      if (here.path.endsWith(`/${there.path}`))
        return `The project's scripts seem to be in ${here.path.slice(0, -there.path.length)}. Sync that folder instead, or pass --allow-deletions to go on.`;
      if (there.path.endsWith(`/${here.path}`) && overlap(there.text, here.text) >= 0.5)
        return `This folder seems to be the project's ${there.path.slice(0, -here.path.length)}. Sync the folder that holds that instead, or pass --allow-deletions to go on.`;
    }
  }
  return undefined;
}
