import { UsageError } from "../exit";
import { GitRecord } from "./git-record";
import { asRevert, atFaceValue, isCatchingUp, traceOrigins, type Traced } from "./origins";
import type { Pair } from "./pair-files";
import { doubtAbout, isLost } from "./plan";
import type { Position } from "./repository";
import type { Sides } from "./sides";
import type { SyncState } from "./state";
import { survey, type Survey } from "./survey";

/** The folder looks emptied or mistaken. Nothing has been changed. */
export class DoubtfulFolder extends UsageError {}

/** What the folder holds just now is not meant for the writers. Nothing has been changed. */
export class Paused extends UsageError {
  constructor(reason: string) {
    super(`Sync is paused: ${reason}`);
  }
}

/** A survey that is safe to act on. */
export interface Reading extends Survey {
  pairs: Traced[];
  /** Where git stood, and its stamp, all the while. */
  position: Position | undefined;
  stamp: string | undefined;
  /** Whether any older text has come with a clone or a pull. */
  isCatchingUp?: boolean;
}

/** For so many pauses, git's lock is taken for a command that is about to end. */
const LOCK_PAUSES = 3;
/** How long git may take to move HEAD, once it has written the files and the index. */
const GIT_MILLISECONDS = 150;

const differs = ({ base, local }: Pair): boolean => local?.text !== base?.text || local?.path !== base?.path;

/** Where git stands, once it is at rest on the branch that is followed. */
async function restingPosition({ repository, branch, pause }: Sides, state: SyncState): Promise<Position | undefined> {
  if (!repository) return undefined;
  for (let pauses = 0; pauses < LOCK_PAUSES && repository.lock(); pauses += 1) await pause();
  const lock = repository.lock();
  if (lock) throw new Paused(`git is at work. Let it finish; or if no git is running, delete ${lock}.`);
  if (repository.millisecondsSinceIndex() < GIT_MILLISECONDS) await pause(GIT_MILLISECONDS);
  const work = repository.unfinishedWork();
  if (work) throw new Paused(work);
  const [position, followed] = [repository.position(), branch ?? state.git?.branch];
  if (followed === undefined || followed === position.branch) return position;
  const [where, orElse] = position.branch
    ? [`on the branch ${position.branch}`, `, or follow this one from now on with --branch ${position.branch}`]
    : ["on no branch (a detached HEAD)", ""];
  if (branch !== undefined) throw new Paused(`git is ${where}, and --branch names ${branch}. Check that branch out.`);
  throw new Paused(`git is ${where}, and this folder follows ${followed}. Run git switch ${followed}${orElse}.`);
}

function traced(
  sides: Sides,
  state: SyncState,
  pairs: readonly Pair[],
  now: Position | undefined,
): Pick<Reading, "pairs" | "isCatchingUp"> {
  const { held, repository, canPush, reverts } = sides;
  if (reverts) return { pairs: pairs.map(asRevert) };
  if (state.isRestored || !pairs.some(differs)) return { pairs: pairs.map(atFaceValue) };
  // A folder that only pulls keeps its changes from sync to sync, so git's account of the time between says nothing.
  // A state that does not say where git stood is taken to be from where it stands now.
  const git =
    canPush &&
    now?.head !== undefined &&
    repository &&
    [now.head, state.git?.head].some((commit) => repository.tracksFolder(commit))
      ? new GitRecord(repository, state.git ?? (state.base.length > 0 ? now : {}), { ...now, head: now.head })
      : undefined;
  const [own, deletedHere] = [new Set(state.own), new Set(state.deletedHere)];
  const [histories, sent, isFirst] = [held?.scripts ?? new Map(), state.sent ?? [], state.base.length === 0];
  const sources = { histories, git, own, deletedHere, sent, isFirst };
  return { pairs: traceOrigins(pairs, sources), isCatchingUp: isCatchingUp(sources) };
}

/**
 * Looks until git has kept still for a whole look. A script that is gone or empty may be in the middle of a save, so for
 * that two looks have to agree. It gives its result in the same turn in which it has read the project.
 */
async function steadyReading(sides: Sides, state: SyncState): Promise<Reading> {
  const { folder, doc, held, repository, canPush, pause } = sides;
  const look = (): Survey => survey(folder, doc, state, (!state.isRestored && held?.scripts) || new Map());
  for (let before = ""; ;) {
    const stamp = repository?.stamp();
    const position = await restingPosition(sides, state);
    let found = look();
    if (held && found.pairs.some(differs)) found = (await held.readOn(), look());
    const lost = found.pairs.flatMap((pair) => (isLost(pair) ? [pair.base?.id] : [])).join();
    if (canPush && lost !== "" && lost !== before) {
      before = lost;
      await pause();
      continue;
    }
    const origins = traced(sides, state, found.pairs, position);
    if (repository?.stamp() === stamp) return { ...found, ...origins, position, stamp };
  }
}

/** Reads both sides, unless the folder is not to be believed. Before a sweeping change, it has a version taken. */
export async function readSides(sides: Sides, state: SyncState): Promise<Reading> {
  const found = await steadyReading(sides, state);
  const doubt = found.misplaced ?? (sides.canPush ? doubtAbout(found.pairs) : undefined);
  if (doubt !== undefined && !sides.allowsDeletions) throw new DoubtfulFolder(doubt);
  if (!sides.canPush || (doubt === undefined && !(sides.reverts && found.pairs.some(differs)))) return found;
  const number = await sides.keepVersion(doubt === undefined ? "restore" : "import");
  if (sides.reverts && number !== undefined)
    sides.say(`Saved the project as it was first, as version ${number} in its History.`);
  return steadyReading(sides, state);
}
