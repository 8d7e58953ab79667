import type { Script } from "@skein/engine";
import { keyOf } from "./folder";
import { followLines } from "./follow-lines";
import { followNodes, type Followed, type Texts } from "./follow-nodes";
import { idOf, wholeLines } from "./lines";
import { mergeText } from "./merge-text";
import type { Traced } from "./origins";
import { overlap, type Pair } from "./pair-files";
import { isConflictMark, withKeptIds } from "./resolutions";

/** What one script is to be on both sides; undefined if it is to go. */
export interface Outcome extends Traced {
  merged: Script | undefined;
  /** What the user has to be told beside what was done. */
  warnings: string[];
}

const BOTH_KEPT = "was changed on both sides, and both texts are kept.";

/** What has become of the conflict at a line of the merged text. Only one with two texts has a mark. */
function conflictAt(line: string, { ours = "", theirs = "" }: Texts): string {
  if (isConflictMark(line)) return `this ${BOTH_KEPT}`;
  const [isOurs, isTheirs] = [ours, theirs].map((text) => wholeLines(text).includes(line));
  if (isOurs === isTheirs) return "one side cut lines here that the other changed. The changed lines are kept.";
  return isTheirs
    ? "this was cut in the project and changed in the folder. Only the folder's text is there."
    : "this was cut in the folder and changed in the project. Only the project's text is there.";
}

/** For a link that cannot edit, the project stays as it is, and the folder keeps its own changes. */
function outcomeOf(pair: Traced, texts: Followed, canPush: boolean, deletedHere: ReadonlySet<string>): Outcome {
  const { base, origin, remote, local, deleted } = pair;
  const result = (merged: Script | undefined, ...warnings: string[]): Outcome => ({
    ...pair,
    merged,
    warnings: [...warnings, ...texts.conflicts.map((name) => `${merged?.path}: conflict: ${name} ${BOTH_KEPT}`)],
  });
  if (pair.copyOf) return result(undefined);
  if (remote && local) {
    const { text, conflicts } = mergeText(texts.base, texts.ours ?? "", texts.theirs ?? "");
    const isRenamedHere = canPush && remote.path === origin?.path;
    const path = isRenamedHere || (!base && keyOf(local.path) === keyOf(remote.path)) ? local.path : remote.path;
    const lines = conflicts.length > 0 ? wholeLines(text) : [];
    const warnings = conflicts.map((line) => `${path}:${line}: conflict: ${conflictAt(lines[line - 1] ?? "", texts)}`);
    return result({ path, text, format: local.format }, ...warnings);
  }
  const file = remote ?? local;
  const left = file && { ...file, text: texts.ours ?? texts.theirs ?? "" };
  if (!origin || !left || (remote && !canPush)) return result(left);
  const isUndeleted = !base && deletedHere.has(deleted?.id ?? "");
  if (left.text === texts.base && !isUndeleted) return result(undefined);
  // The file may be older than what the writers had made of it by the end.
  const isWhole = texts.base === origin.text;
  const kept = deleted && isWhole ? { ...left, text: mergeText(origin.text, deleted.text, left.text).text } : left;
  if (isUndeleted) return result(kept);
  return result(kept, `${left.path}: conflict: it was deleted on one side and changed on the other, and is kept.`);
}

const follow = (all: readonly Texts[]): Followed[] => followLines(followNodes(all));

/** The project's text for each pair, with the edits in it that were made in older copies, and whether those conflict. */
function withCopies(pairs: readonly Traced[]): { text: string | undefined; hasConflict: boolean }[] {
  let project = pairs.map(({ remote }) => ({ text: remote?.text, hasConflict: false }));
  for (const { copyOf, origin, local } of pairs) {
    if (!copyOf || origin?.text === local?.text) continue;
    const home = pairs.findIndex(({ remote }) => remote === copyOf.remote);
    const texts = project.map(({ text }, index) => ({
      base: index === home ? origin?.text : undefined,
      ours: text,
      theirs: index === home ? local?.text : undefined,
    }));
    project = follow(texts).map(({ base, ours, theirs, conflicts }, index) => {
      const merged = index === home ? mergeText(base, ours ?? "", theirs ?? "") : { text: ours, conflicts: [] };
      const hasConflict = project[index]?.hasConflict === true || conflicts.length + merged.conflicts.length > 0;
      return { text: merged.text, hasConflict };
    });
  }
  return project;
}

/** `deletedHere` has the IDs of the scripts that this folder has deleted, and so may bring back. */
export function outcomesOf(pairs: readonly Traced[], canPush: boolean, deletedHere: ReadonlySet<string>): Outcome[] {
  const project = withCopies(pairs);
  const isInUse = (id: string): boolean =>
    pairs.some(({ local }) => local?.text.includes(id) && wholeLines(local.text).some((line) => idOf(line) === id));
  const folderText = ({ origin, local }: Traced): string | undefined =>
    origin && local && canPush ? withKeptIds(origin.text, local.text, isInUse) : local?.text;
  const followed = follow(
    pairs.map((pair, index) =>
      pair.copyOf
        ? { base: undefined, ours: undefined, theirs: undefined }
        : { base: pair.origin?.text, ours: project[index]?.text, theirs: folderText(pair), synced: pair.base?.text },
    ),
  );
  return pairs.map((pair, index) => {
    const outcome = outcomeOf(pair, followed[index] as Followed, canPush, deletedHere);
    if (project[index]?.hasConflict) outcome.warnings.push(`${pair.remote?.path}: conflict: a passage ${BOTH_KEPT}`);
    return outcome;
  });
}

/** Whether the folder's side would take all of a script's text out of the project. */
export function isLost({ base, remote, local }: Pair): boolean {
  if (!base || !remote) return false;
  return !local || (local.text.trim() === "" && base.text.trim() !== "");
}

/** Why this folder looks emptied, if it does. What has only gone back takes nothing, and so is no cause for doubt. */
export function doubtAbout(pairs: readonly Traced[]): string | undefined {
  const synced = pairs.filter(({ base, origin, remote }) => (base ?? origin) && remote && remote.text.trim() !== "");
  const gone = synced.filter((pair) => {
    const before = pair.origin?.text;
    if (before === undefined || before === pair.local?.text) return false;
    // A short script can fairly be rewritten from top to bottom.
    return !pair.local || isLost(pair) || (before.length > 1000 && overlap(before, pair.local?.text ?? "") < 0.1);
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
