import { freePath } from "@skein/engine";
import { causeOf } from "../exit";
import { isDiskError, keyOf, type Folder } from "./folder";
import type { Outcome } from "./plan";

export interface FolderUpdate {
  done: Outcome[];
  /** Those that are left for the next round, each with the path that its file has now. */
  deferred: Map<Outcome, string | undefined>;
  /** What the disk refused. */
  failures: string[];
}

/** The name that an outcome's file needs and does not have yet. */
const newKeyOf = ({ local, merged }: Outcome): string | undefined =>
  merged && (!local || keyOf(local.path) !== keyOf(merged.path)) ? keyOf(merged.path) : undefined;

/** Makes the folder's side of each outcome. A file that was saved again meanwhile is left for the next round. */
export function updateFolder(folder: Folder, incoming: readonly Outcome[], warn: (text: string) => void): FolderUpdate {
  const update: FolderUpdate = { done: [], deferred: new Map(), failures: [] };
  const leaving = new Map(
    incoming.flatMap((each) => (each.local && newKeyOf(each) ? [[keyOf(each.local.path), each]] : [])),
  );
  const inWayOf = (outcome: Outcome): Outcome | undefined => leaving.get(newKeyOf(outcome) ?? "");
  const wanted = incoming.flatMap(({ local, merged }) => [local?.path ?? [], merged?.path ?? []].flat());
  const carryOut = (outcome: Outcome): void => {
    const { local, merged } = outcome;
    const [other, isUnchanged] = [inWayOf(outcome), !local || folder.holds(local.path, local.text)];
    const wait = (): void =>
      warn(`${(merged ?? local)?.path} has to wait: the file changed meanwhile, or another is in its way.`);
    update.deferred.set(outcome, local?.path);
    if (other) {
      // Files that swap names would wait for each other for ever, so they step aside first.
      const aside = local && isUnchanged && inWayOf(other) && freePath(local.path, wanted);
      if (!aside || !folder.holds(aside, undefined)) return;
      folder.move(local.path, aside);
      return void update.deferred.set(outcome, aside);
    }
    if (!isUnchanged || (merged && newKeyOf(outcome) && !folder.holds(merged.path, undefined))) return wait();
    if (local && merged && local.path !== merged.path) {
      folder.move(local.path, merged.path);
      update.deferred.set(outcome, merged.path);
    }
    if (merged && merged.text !== local?.text && !folder.write(merged, local?.text)) return wait();
    if (local && !merged) folder.remove(local.path);
    update.deferred.delete(outcome);
    update.done.push(outcome);
  };
  // Deletions first, since they may free a name.
  for (const outcome of incoming.toSorted((a, b) => Number(Boolean(a.merged)) - Number(Boolean(b.merged)))) {
    try {
      carryOut(outcome);
    } catch (error) {
      if (!isDiskError(error)) throw error;
      update.failures.push(`Cannot change ${(outcome.merged ?? outcome.local)?.path}: ${causeOf(error)}.`);
    }
  }
  return update;
}
