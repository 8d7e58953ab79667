import type { Script } from "@skein/engine";
import * as Y from "yjs";
import { insertFile, listFiles, readText, updateFile } from "@/lib/model/files";
import type { HeldText } from "@/lib/model/held-texts";
import { keepReplacementLog } from "@/lib/model/replacement-log";
import { restoreSnapshotFile } from "@/lib/model/snapshot";
import { UsageError } from "../exit";
import { isTelling, surplus, wholeLines } from "./lines";
import { overlap } from "./pair-files";
import { outcomesOf, type Outcome } from "./plan";
import { readSides, type Reading } from "./reading";
import { sentAfter } from "./sent-changes";
import type { Sides } from "./sides";
import type { BaseFile, SyncState } from "./state";
import { updateFolder } from "./update-folder";

/** Some files could not be changed. All else has been synced. */
export class UnfinishedRound extends UsageError {}

const isEqual = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

const MOST_OWN_LINES = 500;

const HOW_TO_REVERT =
  "To take the project back on purpose, stop any --watch, make that change again, and sync with --revert.";

const STASH_UNDONE =
  "The project's text is back in the folder, so git stash pop will refuse. Commit that text first, or drop the stash if it holds nothing else.";

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString("base64");

/** The state, without its base if the project has gone back in time: what it then lacks was not deleted by anyone. */
function trustedState({ states, doc, warn }: Sides): SyncState {
  const state = states.read();
  const seen = state.seen === undefined ? [] : [...Y.decodeStateVector(Buffer.from(state.seen, "base64"))];
  if (seen.every(([client, clock]) => Y.getState(doc.store, client) >= clock)) return state;
  warn("The server lacks edits that were synced, as after restoring a backup. All text of both sides is kept.");
  const fresh = { version: state.version, project: state.project, base: [], isRestored: true, git: state.git };
  states.write(fresh);
  return fresh;
}

/** Sends an edit that is in the state, and only then takes on the base that goes with it. */
async function finishSending(
  { doc, states, held, canPush, saved }: Sides,
  { sending, ...state }: SyncState,
): Promise<SyncState> {
  if (!sending) return state;
  if (canPush) Y.applyUpdate(doc, Buffer.from(sending.update, "base64"));
  if (canPush) await saved();
  // Not before: a text that is noted is old news to every folder, and so would never be sent.
  if (canPush) await held?.note(sending.held ?? []);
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
  // A writer who is offline may be making the same rename.
  keepReplacementLog(copy, () => "made");
  copy.on("update", (update: Uint8Array) => updates.push(update));
  copy.transact(() => {
    for (const outcome of outcomes) {
      const { base, remote, merged } = outcome;
      const id = remote?.id ?? base?.id ?? (merged && (outcome.deleted?.id ?? formerId(merged)));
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

function linesTakenOut({ remote, merged }: Outcome): string {
  const { length } = surplus(wholeLines(remote?.text ?? ""), wholeLines(merged?.text ?? ""));
  return `, taking out ${length === 0 ? "none" : length} of the project's lines`;
}

/** What a round leaves in the state for the next to tell edits from old news by. */
function memoryOf(
  { canPush }: Sides,
  state: SyncState,
  { position, unresolved }: Reading,
  outcomes: readonly Outcome[],
): Pick<SyncState, "git" | "own" | "deletedHere" | "sent"> {
  // Only the branch, unless all that git has brought so far has reached the project.
  const git = position && { ...(canPush && (unresolved.length > 0 ? state.git : position)), branch: position.branch };
  if (!canPush) return { git };
  const written = outcomes.flatMap(({ local, origin, remote }) =>
    local && local.text !== origin?.text && (origin || (!remote && state.base.length > 0))
      ? surplus(wholeLines(local.text), wholeLines(origin?.text ?? "")).filter(isTelling)
      : [],
  );
  const deletedHere = new Set(state.deletedHere);
  for (const { remote, merged } of outcomes)
    if (remote && merged) deletedHere.delete(remote.id);
    else if (remote) deletedHere.add(remote.id);
  const own = [...(state.own ?? []), ...written].slice(-MOST_OWN_LINES);
  return { git: git ?? state.git, own, deletedHere: [...deletedHere], sent: sentAfter(state.sent ?? [], outcomes) };
}

/** Both what the folder held, which the project has now taken in, and what it gets. Either may come back through git. */
function heldTextsOf(outcome: Outcome, id: string | undefined): HeldText[] {
  const { base, local, merged, remote, deleted } = outcome;
  if (id === undefined) return [];
  const last = merged ?? remote ?? deleted;
  // An older Skein has made bases that were never noted.
  const files = [base?.text === local?.text ? undefined : base, local, last];
  return files.flatMap((file, index) =>
    file ? { id, path: file.path, text: file.text, isDeleted: index === 2 && !merged } : [],
  );
}

/**
 * Merges the two sides once. Each step is written down before it is taken, so a round that is cut short at any point is
 * finished by the next. Says whether it changed anything.
 */
export async function syncOnce(sides: Sides): Promise<boolean> {
  const { folder, states, doc, held, repository, canPush, say, warn } = sides;
  const state = await finishSending(sides, trustedState(sides));
  // No message can arrive between the survey and the edit, so the edit is made on the very text that was merged.
  const reading = await readSides(sides, state);
  const { pairs, waiting, warnings, notices, unresolved } = reading;
  warnings.forEach(warn);
  const outcomes = outcomesOf(pairs, canPush, new Set(state.deletedHere));
  const memory = memoryOf(sides, state, reading, outcomes);
  const header = { version: state.version, project: state.project, seen: base64(Y.encodeStateVector(doc)), ...memory };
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
  const texts = outcomes.flatMap((each) =>
    differs(each.local, each) || differs(each.remote, each) || differs(each.base, each)
      ? heldTextsOf(each, each.remote?.id ?? edit?.ids.get(each) ?? each.deleted?.id ?? each.lineage)
      : [],
  );

  if (edit) {
    const before = [...waiting, ...pairs.flatMap((pair) => pair.base ?? [])];
    const sending = {
      ...header,
      base: before,
      writing,
      sending: { update: base64(edit.update), base, held: texts },
    };
    states.write(sending);
    await finishSending(sides, sending);
  } else {
    if (texts.length > 0) await (canPush ? held?.note(texts) : held?.noteProject());
    if (incoming.length > 0) states.write({ ...header, base, writing });
  }
  if (held?.isMissing)
    warn("This server is too old to remember the project's texts, so older text in the folder may count as an edit.");
  for (const outcome of outgoing) {
    const { remote, merged } = outcome;
    if (canPush) say(`Project: ${describe(remote, merged)}${sides.reverts && remote ? linesTakenOut(outcome) : ""}`);
    else warn(`${(merged ?? remote)?.path} has changes here that are not sent, since this link cannot edit.`);
  }

  // Git has stirred while the server answered, and the folder may be on another branch by now.
  if (incoming.length > 0 && repository?.stamp() !== reading.stamp) {
    for (const outcome of outcomes) outcome.warnings.forEach(warn);
    return true;
  }
  for (const { base: before, local } of outcomes)
    if (before && local && before.path !== local.path) folder.fetchSidecars(before.path, local.path);
  const { done, deferred, failures } = updateFolder(folder, incoming, warn);
  const setbacks = done.flatMap(({ setback }) => setback ?? []);
  setbacks.forEach(warn);
  if (setbacks.length > 0 && canPush && !reading.isCatchingUp) warn(HOW_TO_REVERT);
  if (done.some(({ setback, isStashed }) => setback !== undefined && isStashed)) warn(STASH_UNDONE);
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
  if (isChanged || state.isRestored || !isEqual([next, memory.git], [state.base, state.git]))
    states.write({ ...header, base: next, seen: base64(Y.encodeStateVector(doc)) });
  if (failures.length + unresolved.length > 0) throw new UnfinishedRound([...unresolved, ...failures].join("\n"));
  return isChanged;
}
