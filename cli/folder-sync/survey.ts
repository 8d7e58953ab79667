import { decodeText, encodeText } from "@skein/engine";
import type * as Y from "yjs";
import { listFiles, readText } from "@/lib/model/files";
import { readSnapshot } from "@/lib/model/snapshot";
import { keyOf, type Folder } from "./folder";
import { pairFiles, type Pair, type ProjectFiles } from "./pair-files";
import { misplacement } from "./plan";
import type { BaseFile, SyncState } from "./state";

export interface Survey {
  /** The scripts that can be synced. */
  pairs: Pair[];
  /** The base of those that have to wait. */
  waiting: BaseFile[];
  warnings: string[];
  notices: Map<string, string>;
  /** Why this looks like the wrong folder, if it does. */
  misplaced: string | undefined;
  /** A message for each script that has to wait because it holds git's conflict markers. */
  unresolved: string[];
}

/** A file that could not be read back would never be synced again. */
function textFault({ base, remote }: Pair): string | undefined {
  try {
    if (remote && remote.text !== base?.text) decodeText(encodeText(remote.text));
    return undefined;
  } catch {
    return "Its text in the project holds a control character.";
  }
}

/** Markers that the project has already, as from an older Skein, must not keep the writers' mending from the folder. */
function markerFault({ base, remote, local }: Pair): string | undefined {
  if (!local || local.text === base?.text) return undefined;
  // Git makes them longer in a conflict within a conflict, as when both sides have renamed the file.
  const markers = local.text.matchAll(/^(<{7,}|>{7,})( .*)?$/gm);
  const marker = [...markers].find(([line]) => ![base, remote].some((file) => file?.text.includes(line)));
  const line = marker && local.text.slice(0, marker.index).split("\n").length;
  return (
    marker &&
    `${local.path}:${line}: git's conflict markers are still here, so the file is not synced. Resolve the conflict.`
  );
}

/** What the two sides hold now, beside what they last agreed on. It changes nothing. */
export function survey(
  folder: Folder,
  doc: Y.Doc,
  { base, writing = [] }: SyncState,
  histories: ProjectFiles["histories"],
): Survey {
  const { scripts, unreadable, notices, isExcluded } = folder.list();
  const landed = writing.flatMap(({ found, ...file }) =>
    scripts.some(({ path, text }) => path === file.path && text === (found ?? file.text)) ? file : [],
  );
  const known = [
    ...base.filter((file) => !landed.some(({ id, path }) => id === file.id || path === file.path)),
    ...landed,
  ];
  const warnings: string[] = [];
  const leave = (path: string, reason: string | undefined): boolean => {
    if (reason !== undefined) warnings.push(`${path} is left as it is. ${reason}`);
    return reason !== undefined;
  };
  for (const [path, reason] of unreadable) leave(path, reason);
  const held = new Set(Array.from(unreadable.keys(), keyOf));
  const ours = scripts.filter(({ path }) => !leave(path, folder.obstacle(path)));
  const remotes = readSnapshot(doc).scripts;
  const waiting: BaseFile[] = [];
  const deleted = listFiles(doc).flatMap((file) => (file.deleted ? { ...file, text: readText(file.text) } : []));
  const unresolved: string[] = [];
  const ready = pairFiles(known, { remote: remotes, deleted, histories }, ours).filter((pair) => {
    const { base: before, remote, local } = pair;
    if (local && !before && !remote && isExcluded(local.path)) return false;
    const markers = markerFault(pair);
    if (markers !== undefined) unresolved.push(markers);
    const waits =
      markers !== undefined ||
      [before?.path, remote?.path].some(
        (path) =>
          path !== undefined && (held.has(keyOf(path)) || leave(path, folder.obstacle(path) ?? textFault(pair))),
      ) ||
      // It is there, though the listing missed it: it has just been saved, or its folder cannot be listed.
      (before !== undefined && !local && !folder.holds(before.path, undefined));
    if (waits && before) waiting.push(before);
    return !waits;
  });
  for (const { base: before, remote } of ready)
    if (before && remote && isExcluded(remote.path) && !isExcluded(before.path))
      warnings.push(
        `${remote.path} has moved to where the folder's .yarnproject leaves it out of the game. Change its sourceFiles or excludeFiles, or move the script back.`,
      );
  const wanted = scripts.filter(({ path }) => !isExcluded(path));
  return {
    // A copy is removed once it is merged, and so has to wait with its script.
    pairs: ready.filter(({ copyOf }) => !copyOf || ready.includes(copyOf)),
    unresolved,
    waiting,
    warnings,
    notices,
    misplaced: known.length === 0 ? misplacement(remotes, wanted) : undefined,
  };
}
