import * as Y from "yjs";
import { insertFile, updateFile } from "@/lib/model/files";
import { readSnapshot, restoreSnapshotFile } from "@/lib/model/snapshot";
import { UsageError } from "../exit";
import { keyOf, type Folder } from "./folder";
import { pairFiles, type Pair } from "./pair-files";
import { doubtAbout, outcomeOf, type Outcome } from "./plan";
import type { BaseFile, StateFolder, SyncState } from "./state";

export interface Sides {
  folder: Folder;
  states: StateFolder;
  doc: Y.Doc;
  canPush: boolean;
  allowsDeletions: boolean;
  /** Resolves once the server has stored all that is in `doc`. */
  saved(): Promise<void>;
  say(message: string): void;
  warn(message: string): void;
}

/** The folder looks emptied or mistaken. Nothing has been changed. */
export class DoubtfulFolder extends UsageError {}

/** Sends an edit that is in the state, and only then takes on the base that goes with it. */
async function finishSending(
  { doc, states, canPush, saved }: Sides,
  { sending, ...state }: SyncState,
): Promise<SyncState> {
  if (!sending) return state;
  if (canPush) Y.applyUpdate(doc, Buffer.from(sending.update, "base64"));
  if (canPush) await saved();
  // A server that was restored from a backup may lack what the edit builds on. Then it never took effect.
  const next = canPush && doc.store.pendingStructs === null ? { ...state, base: sending.base } : state;
  states.write(next);
  return next;
}

/** Makes the project's side of each outcome, on a copy. Gives the edit, and each outcome's file ID. */
function projectEdit(doc: Y.Doc, outcomes: readonly Outcome[]): { update: Uint8Array; ids: Map<Outcome, string> } {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  const updates: Uint8Array[] = [];
  const ids = new Map<Outcome, string>();
  copy.on("update", (update: Uint8Array) => updates.push(update));
  copy.transact(() => {
    for (const outcome of outcomes) {
      const { base, remote, merged } = outcome;
      const id = remote?.id ?? base?.id;
      if (merged && id !== undefined) restoreSnapshotFile(copy, { ...merged, id });
      else if (merged) ids.set(outcome, insertFile(copy, merged));
      else if (remote) updateFile(copy, remote.id, { deleted: true });
    }
  });
  return { update: Y.mergeUpdates(updates), ids };
}

const differs = (side: { path: string; text: string } | undefined, { merged }: Outcome): boolean =>
  side?.path !== merged?.path || side?.text !== merged?.text;

function describe(before: { path: string } | undefined, after: { path: string } | undefined): string {
  if (!before || !after) return `${before ? "deleted" : "added"} ${(before ?? after)?.path}`;
  return before.path === after.path ? `updated ${after.path}` : `renamed ${before.path} to ${after.path}`;
}

/** The pairs that can be synced, and the base of those that have to wait. */
function survey(
  { folder, doc, warn }: Sides,
  { base, writing = [] }: SyncState,
): { pairs: Pair[]; waiting: BaseFile[] } {
  const { scripts, unreadable, isExcluded } = folder.list();
  const landed = writing.filter((file) => scripts.some(({ path, text }) => path === file.path && text === file.text));
  const known = [
    ...base.filter((file) => !landed.some(({ id, path }) => id === file.id || path === file.path)),
    ...landed,
  ];
  for (const [path, reason] of unreadable) warn(`${path} is left as it is. ${reason}`);
  const held = new Set(Array.from(unreadable.keys(), keyOf));
  const waiting: BaseFile[] = [];
  const pairs = pairFiles(known, readSnapshot(doc).scripts, scripts).filter(({ base: before, remote, local }) => {
    if (local && !before && !remote) return !isExcluded(local.path);
    const paths = [before?.path, remote?.path].filter((path) => path !== undefined);
    const [obstacle] = paths.flatMap((path) => folder.obstacle(path) ?? []);
    if (obstacle) warn(`${paths[0]} is left as it is. ${obstacle}`);
    const waits = obstacle !== undefined || paths.some((path) => held.has(keyOf(path)));
    if (waits && before) waiting.push(before);
    return !waits;
  });
  return { pairs, waiting };
}

/**
 * Merges the two sides once. Each step is written down before it is taken, so a round that is cut short at any point is
 * finished by the next. Says whether it changed anything.
 */
export async function syncOnce(sides: Sides): Promise<boolean> {
  const { folder, states, doc, canPush, say, warn } = sides;
  const state = await finishSending(sides, states.read());
  const header = { version: state.version, project: state.project };
  const { pairs, waiting } = survey(sides, state);
  const doubt = canPush && !sides.allowsDeletions ? doubtAbout(pairs) : undefined;
  if (doubt) throw new DoubtfulFolder(doubt);
  const outcomes = pairs.map((pair) => outcomeOf(pair, canPush));
  const outgoing = outcomes.filter((outcome) => differs(outcome.remote, outcome));
  const edit = canPush && outgoing.length > 0 ? projectEdit(doc, outgoing) : undefined;
  const entry = (outcome: Outcome, file: { path: string; text: string } | undefined): BaseFile[] => {
    const id =
      outcome.remote?.id ?? edit?.ids.get(outcome) ?? (canPush || !outcome.merged ? outcome.base?.id : undefined);
    return id === undefined || !file ? [] : [{ id, path: file.path, text: file.text }];
  };
  // Once the project has the folder's changes, the folder as it stands is what the two have in common.
  const common = (outcome: Outcome): BaseFile[] =>
    entry(outcome, canPush ? outcome.local : outcome.local && outcome.base);
  const final = (outcome: Outcome): BaseFile[] => entry(outcome, canPush ? outcome.merged : outcome.remote);
  const incoming = outcomes.filter((outcome) => differs(outcome.local, outcome));
  const [base, writing] = [[...waiting, ...outcomes.flatMap(common)], incoming.flatMap(final)];

  if (edit) {
    const before = [...waiting, ...pairs.flatMap((pair) => pair.base ?? [])];
    const sending = {
      ...header,
      base: before,
      writing,
      sending: { update: Buffer.from(edit.update).toString("base64"), base },
    };
    states.write(sending);
    await finishSending(sides, sending);
  } else if (incoming.length > 0) states.write({ ...header, base, writing });
  for (const { remote, merged } of outgoing) {
    if (canPush) say(`Project: ${describe(remote, merged)}`);
    else warn(`${(merged ?? remote)?.path} has changes here that are not sent, since this link cannot edit.`);
  }

  // A file that was saved again meanwhile is left for the next round. Deletions first, since they may free a name.
  const skipped = new Set<Outcome>();
  for (const outcome of incoming.toSorted((a, b) => Number(Boolean(a.merged)) - Number(Boolean(b.merged)))) {
    const { local, merged } = outcome;
    const isMoved = merged !== undefined && (!local || keyOf(local.path) !== keyOf(merged.path));
    if ((local && !folder.holds(local.path, local.text)) || (isMoved && !folder.holds(merged.path, undefined))) {
      skipped.add(outcome);
      warn(`${(merged ?? local)?.path} has to wait: the file changed meanwhile, or another is in its way.`);
      continue;
    }
    if (local && merged && local.path !== merged.path) folder.move(local.path, merged.path);
    if (merged && merged.text !== local?.text) folder.write(merged);
    else if (local && !merged) folder.remove(local.path);
    say(`Folder: ${describe(local, merged)}`);
  }
  for (const outcome of outcomes) outcome.warnings.forEach(warn);
  const next = [
    ...waiting,
    ...outcomes.flatMap((outcome) => (skipped.has(outcome) ? common(outcome) : final(outcome))),
  ];
  const isChanged = edit !== undefined || incoming.length > 0;
  if (isChanged || JSON.stringify(next) !== JSON.stringify(state.base)) states.write({ ...header, base: next });
  return isChanged;
}
