import type { Script } from "@skein/engine";
import * as Y from "yjs";
import { insertFile, listFiles, readText, updateFile } from "@/lib/model/files";
import { restoreSnapshotFile } from "@/lib/model/snapshot";
import { UsageError } from "../exit";
import type { Folder } from "./folder";
import { overlap } from "./pair-files";
import { doubtAbout, isLost, outcomeOf, type Outcome } from "./plan";
import type { BaseFile, StateFolder, SyncState } from "./state";
import { survey, type Survey } from "./survey";
import { updateFolder } from "./update-folder";

export interface Sides {
  folder: Folder;
  states: StateFolder;
  doc: Y.Doc;
  canPush: boolean;
  allowsDeletions: boolean;
  /** Resolves once the server has stored all that is in `doc`. */
  saved(): Promise<void>;
  /** Waits for as long as an editor may take to save a file. */
  pause(): Promise<void>;
  /** Has the server take a version of the project. */
  keepVersion(): Promise<unknown>;
  say(message: string): void;
  warn(message: string): void;
}

/** The folder looks emptied or mistaken. Nothing has been changed. */
export class DoubtfulFolder extends UsageError {}

/** Some files could not be changed. All else has been synced. */
export class UnfinishedRound extends UsageError {}

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** The state, without its base if the project has gone back in time: what it then lacks was not deleted by anyone. */
function trustedState({ states, doc, warn }: Sides): SyncState {
  const state = states.read();
  const seen = state.seen === undefined ? [] : [...Y.decodeStateVector(Buffer.from(state.seen, "base64"))];
  if (seen.every(([client, clock]) => Y.getState(doc.store, client) >= clock)) return state;
  warn("The server lacks edits that were synced, as after restoring a backup. All text of both sides is kept.");
  const fresh = { version: state.version, project: state.project, base: [] };
  states.write(fresh);
  return fresh;
}

/** Sends an edit that is in the state, and only then takes on the base that goes with it. */
async function finishSending(
  { doc, states, canPush, saved }: Sides,
  { sending, ...state }: SyncState,
): Promise<SyncState> {
  if (!sending) return state;
  if (canPush) Y.applyUpdate(doc, Buffer.from(sending.update, "base64"));
  if (canPush) await saved();
  const next = canPush ? { ...state, base: sending.base } : state;
  states.write(next);
  return next;
}

/** Makes the project's side of each outcome, on a copy. Gives the edit, and each outcome's file ID. */
function projectEdit(doc: Y.Doc, outcomes: readonly Outcome[]): { update: Uint8Array; ids: Map<Outcome, string> } {
  const copy = new Y.Doc();
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  const updates: Uint8Array[] = [];
  const ids = new Map<Outcome, string>();
  const known = new Set(outcomes.map(({ base }) => base?.id));
  const deleted = listFiles(doc).filter((file) => file.deleted && !known.has(file.id));
  // A file that comes back, such as with its branch, is the same file, and so gets its comments back.
  const formerId = ({ path, text }: Script): string | undefined =>
    deleted.find((file) => file.path === path && overlap(readText(file.text), text) === 1)?.id;
  copy.on("update", (update: Uint8Array) => updates.push(update));
  copy.transact(() => {
    for (const outcome of outcomes) {
      const { base, remote, merged } = outcome;
      const id = remote?.id ?? base?.id ?? (merged && formerId(merged));
      if (id !== undefined) ids.set(outcome, id);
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

/** A script that is gone or empty may be in the middle of a save or a checkout, so this looks until two looks agree. */
async function steadySurvey({ folder, doc, canPush, pause }: Sides, state: SyncState): Promise<Survey> {
  for (let before = ""; ; await pause()) {
    const found = survey(folder, doc, state);
    const lost = found.pairs.flatMap((pair) => (isLost(pair) ? [pair.base?.id] : [])).join();
    if (!canPush || lost === "" || lost === before) return found;
    before = lost;
  }
}

/** A survey that is safe to act on. */
async function checkedSurvey(sides: Sides, state: SyncState): Promise<Survey> {
  const found = await steadySurvey(sides, state);
  const doubt = found.misplaced ?? (sides.canPush ? doubtAbout(found.pairs) : undefined);
  if (doubt === undefined) return found;
  if (!sides.allowsDeletions) throw new DoubtfulFolder(doubt);
  if (sides.canPush) await sides.keepVersion();
  return survey(sides.folder, sides.doc, state);
}

/**
 * Merges the two sides once. Each step is written down before it is taken, so a round that is cut short at any point is
 * finished by the next. Says whether it changed anything.
 */
export async function syncOnce(sides: Sides): Promise<boolean> {
  const { folder, states, doc, canPush, say, warn } = sides;
  const state = await finishSending(sides, trustedState(sides));
  // No message can arrive between the survey and the edit, so the edit is made on the very text that was merged.
  const { pairs, waiting, warnings, notices } = await checkedSurvey(sides, state);
  const header = { version: state.version, project: state.project, seen: base64(Y.encodeStateVector(doc)) };
  warnings.forEach(warn);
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
  const base = [...waiting, ...outcomes.flatMap(common)];
  const writing = incoming.flatMap((outcome) =>
    final(outcome).map((file) => ({ ...file, found: canPush ? undefined : outcome.merged?.text })),
  );

  if (edit) {
    const before = [...waiting, ...pairs.flatMap((pair) => pair.base ?? [])];
    const sending = {
      ...header,
      base: before,
      writing,
      sending: { update: base64(edit.update), base },
    };
    states.write(sending);
    await finishSending(sides, sending);
  } else if (incoming.length > 0) states.write({ ...header, base, writing });
  for (const { remote, merged } of outgoing) {
    if (canPush) say(`Project: ${describe(remote, merged)}`);
    else warn(`${(merged ?? remote)?.path} has changes here that are not sent, since this link cannot edit.`);
  }

  const { done, deferred, failures } = updateFolder(folder, incoming, warn);
  for (const { local, merged } of done) say(`Folder: ${describe(local, merged)}`);
  for (const { local } of new Set([...outgoing, ...done]))
    if (local && notices.has(local.path))
      warn(`${local.path}: ${notices.get(local.path)} If that is wrong, name another with --encoding.`);
  for (const outcome of outcomes) outcome.warnings.forEach(warn);
  const reached = (outcome: Outcome): BaseFile[] =>
    deferred.has(outcome)
      ? common(outcome).map((file) => ({ ...file, path: deferred.get(outcome) ?? file.path }))
      : final(outcome);
  const next = [...waiting, ...outcomes.flatMap(reached)];
  const isChanged = edit !== undefined || incoming.length > 0;
  if (isChanged || JSON.stringify(next) !== JSON.stringify(state.base))
    states.write({ ...header, base: next, seen: base64(Y.encodeStateVector(doc)) });
  if (failures.length > 0) throw new UnfinishedRound(failures.join("\n"));
  return isChanged;
}
