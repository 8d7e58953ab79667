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

/** Why this folder looks emptied or mistaken, if it does. */
export function doubtAbout(pairs: readonly Pair[]): string | undefined {
  const synced = pairs.filter(({ base, remote }) => base && remote && remote.text.trim() !== "");
  const gone = synced.filter(({ base, local }) => {
    const before = base?.text ?? "";
    // A short script can fairly be rewritten from top to bottom.
    return (
      !local ||
      (local.text.trim() === "" && before.trim() !== "") ||
      (before.length > 1000 && overlap(before, local.text) < 0.1)
    );
  });
  if (gone.length > synced.length / 2) {
    return `${gone.length} of the project's ${synced.length} scripts are gone from the folder, emptied or replaced, so nothing was synced. If that is meant, pass --allow-deletions. To fetch them again, delete the folder's .skein.`;
  }
  if (pairs.some(({ base, remote, local }) => base ?? (remote && local))) return undefined;
  for (const { local } of pairs) {
    const twin = local && pairs.find(({ remote }) => remote && local.path.endsWith(`/${remote.path}`))?.remote;
    if (twin)
      return `The project's scripts seem to be in ${local.path.slice(0, -twin.path.length)}. Sync that folder instead, or pass --allow-deletions to go on.`;
  }
  return undefined;
}
