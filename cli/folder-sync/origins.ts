import type { Script } from "@skein/engine";
import type { FileRecord, GitRecord } from "./git-record";
import { isTelling, surplus, wholeLines } from "./lines";
import { originOf } from "./old-news";
import type { Pair } from "./pair-files";
import { besideResolutions, isConflictMark, isResolvedByHand } from "./resolutions";
import { ScriptHistory } from "./script-history";
import { changedLines, isAllSent, pulledInto, withSentWordings, type LineChange } from "./sent-changes";
import type { SentChange } from "./state";
import { lastHeldText, testimonyOf } from "./testimony";

/** A pair, with what the folder's own changes were made on. */
export interface Traced extends Pair {
  /** Undefined if the folder's side is not known to come from the project's: then nothing counts as deleted. */
  origin: { path: string; text: string } | undefined;
  /** How the folder's side has gone back, if it has. */
  setback?: string | undefined;
  /** Whether a new stash holds a change to the file. */
  isStashed?: boolean | undefined;
  /** What other clones' commits have done to the file since the last sync, if there are any. */
  pulled?: LineChange | undefined;
}

export interface Sources {
  histories: ReadonlyMap<string, ScriptHistory>;
  git: GitRecord | undefined;
  /** Lines that this folder has lately written, and the IDs of the scripts that it has deleted. */
  own: ReadonlySet<string>;
  deletedHere: ReadonlySet<string>;
  sent: readonly SentChange[];
  /** Whether the folder has never been synced. */
  isFirst: boolean;
}

/** Whether older text has come with a clone or a pull, as opposed to the folder's own going back. */
export const isCatchingUp = ({ git, isFirst }: Sources): boolean => isFirst || git?.hasPulled === true;

/** The changes to a script that the folder may take back just now. */
const sentOf = ({ base }: Pair, { git, sent }: Sources): SentChange[] =>
  git?.isByHand === false ? [] : sent.filter(({ id }) => id === base?.id);

const historyOf = ({ lineage, base, remote }: Pair, { histories }: Sources): ScriptHistory =>
  histories.get(lineage ?? remote?.id ?? base?.id ?? "") ?? new ScriptHistory();

/** Whatever the folder holds counts as an edit. */
export const atFaceValue = (pair: Pair): Traced => ({ ...pair, origin: pair.base });

/** The same, and also where the folder has no base to differ from. */
export const asRevert = (pair: Pair): Traced => ({
  ...pair,
  origin: pair.base ?? pair.copyOf?.base ?? (pair.local && (pair.copyOf ?? pair).remote),
});

/** A script that the folder no longer has: deleted by somebody, or only taken away by git. */
function traceAbsence(pair: Pair, base: { path: string; text: string }, sources: Sources): Traced {
  const record = sources.git?.of(base.path);
  if (!record) return atFaceValue(pair);
  const removal =
    record.committed === undefined ? record.commits().find(({ after }) => after === undefined) : undefined;
  const isOwn = wholeLines(base.text).every((line) => !isTelling(line) || sources.own.has(line));
  if (!record.isRewritten && (record.committed !== undefined || removal || isOwn)) return atFaceValue(pair);
  // Whoever deleted it saw only the committed text, and may just have been catching up with the project.
  const seen = record.committed ?? (historyOf(pair, sources).wasDeleted ? undefined : removal?.before);
  const isUnstashed = record.unstashed !== undefined && record.unstashed.before === undefined;
  if (seen !== undefined && !isUnstashed)
    return { ...pair, origin: { ...base, text: removal?.isFromFolder ? base.text : seen } };
  return {
    ...pair,
    origin: undefined,
    isStashed: record.isStashed,
    setback: `${base.path} was gone, but git shows no deletion, so it is put back.`,
  };
}

/** For a script that a never synced folder lacks at its path: what it was when a commit took it away there, if one did. */
function removedByCommit(pair: Pair, sources: Sources): Traced["origin"] {
  const [path, history] = [pair.remote?.path, historyOf(pair, sources)];
  if (path === undefined || !sources.isFirst || history.hasLeft(path)) return undefined;
  const record = sources.git?.of(path);
  const [last] = record?.committed === undefined ? (record?.commits() ?? []) : [];
  const isRemoval = last !== undefined && last.after === undefined && (last.isOwn || !last.isRemade);
  const text = isRemoval ? lastHeldText(record, history) : undefined;
  return text === undefined ? undefined : { path, text };
}

/** The origin, with the older text in it counted as an edit if it only resolves conflicts and undoes the folder's own changes. */
function withOwnUndone(pair: Pair, origin: string, record: FileRecord | undefined, sources: Sources): string {
  const { base, remote, local } = pair;
  if (!base || !local || origin === base.text) return origin;
  const sent = sentOf(pair, sources);
  const difference = changedLines(origin, base.text);
  // If the project has resolved the conflict meanwhile, the folder may only have caught up with that.
  if (difference.added.some(isConflictMark) && surplus(difference.added, wholeLines(remote?.text ?? "")).length === 0) {
    const rest = besideResolutions(origin, base.text, historyOf(pair, sources));
    const isResolved = !rest.added.some(isConflictMark) && isResolvedByHand(local.text, record, sources.git);
    if (isResolved && isAllSent(rest, sent)) return base.text;
  }
  if (sent.length === 0) return origin;
  return isAllSent(difference, sent) ? base.text : withSentWordings(origin, local.text, base.text, sent);
}

function traceText(
  pair: Pair,
  local: Script,
  record: FileRecord | undefined,
  sources: Sources,
  elsewhere: ReadonlySet<string>,
): string | undefined {
  const { base, remote, deleted } = pair.copyOf ?? pair;
  if (local.text === base?.text || local.text === remote?.text) return local.text;
  const history = historyOf(pair, sources);
  const isRewritten = !base || pair.copyOf !== undefined || record?.isRewritten === true;
  const synced = base?.text ?? lastHeldText(record, history);
  const shared = base && record?.shared;
  // Of texts that are equally near, the committed one is the likelier only if git has been at the file.
  const texts = [...(isRewritten ? [shared, synced] : [base?.text, shared]), base && (remote ?? deleted)?.text];
  const background = { history, texts: texts.filter((text) => text !== undefined), own: sources.own };
  const testimony = isRewritten ? testimonyOf(local.text, synced, record, background, elsewhere) : undefined;
  const origin = originOf(local.text, { ...background, testimony });
  if (base && origin !== undefined) return withOwnUndone(pair, origin, record, sources);
  return origin === local.text || history.share(local.text) >= 0.5 ? origin : undefined;
}

/** Whether the folder has lost something that it had at the last sync, or regained something that it had lost. */
function hasGoneBack({ base, remote }: Pair, origin: string, { git }: Sources): boolean {
  if (!base || !remote || origin === base.text || origin === remote.text) return false;
  const [before = [], now = [], found = []] = [base.text, remote.text, origin].map(wholeLines);
  const lost = surplus(before, found);
  return !git?.hasAdvanced || base.text === remote.text || surplus(lost, surplus(before, now)).length > 0;
}

function trace(pair: Pair, sources: Sources, elsewhere: ReadonlySet<string>): Traced {
  const { base, remote, local, deleted, copyOf } = pair;
  if (!local && !base) return { ...pair, origin: removedByCommit(pair, sources) };
  if (!local) return base && remote ? traceAbsence(pair, base, sources) : atFaceValue(pair);
  const { path } = local;
  // Git is not asked about a file that is as one side has it.
  const isSettled = [base, remote].some((file) => file?.text === local.text && file.path === path);
  const record = isSettled ? undefined : sources.git?.of(path);
  if (!base && !remote && !deleted && !copyOf) {
    if (!record?.isRevived || record.shared !== local.text) return atFaceValue(pair);
    return { ...pair, origin: local, setback: `${path} came back with an older commit, and is removed again.` };
  }
  const text = traceText(pair, local, record, sources, elsewhere);
  if (text === undefined) return { ...pair, origin: undefined };
  const isFormer = historyOf(pair, sources).hadPath(path) && !sentOf(pair, sources).some((sent) => sent.path === path);
  const from = base ?? (isFormer || path === remote?.path ? undefined : removedByCommit(pair, sources));
  const isOldPath = !from || (path !== from.path && isFormer);
  const pulled = record && (!base || record.isRewritten) && !sources.git?.isByHand ? pulledInto(record) : undefined;
  const traced = {
    ...pair,
    origin: { path: isOldPath ? path : from.path, text },
    pulled,
    isStashed: record?.isStashed,
  };
  const current = (copyOf ?? pair).remote?.path;
  if (!base && deleted && !copyOf && text === local.text && !sources.deletedHere.has(deleted.id))
    return { ...traced, setback: `${path} has been deleted in the project, and so is removed here.` };
  if (copyOf) return { ...traced, setback: `${path} is an older copy of ${current}, and is merged into that.` };
  if (base && isOldPath && current !== undefined && current !== path)
    return { ...traced, setback: `${path} is an older name of ${current}, which keeps its name.` };
  if (!hasGoneBack(pair, text, sources)) return traced;
  const what = isCatchingUp(sources) ? "had text that the project has moved on from" : "had gone back to older text";
  const result =
    text === local.text
      ? ". The project keeps its newer text, and the folder gets it."
      : ", with new edits on top. Those edits are kept, and merged with the project's newer text.";
  return { ...traced, setback: `${path} ${what}${result}` };
}

/** Works out, for each script, which of the folder's differences are edits and which are old news. */
export function traceOrigins(pairs: readonly Pair[], sources: Sources): Traced[] {
  const gained = pairs.flatMap((pair) => {
    if (!pair.local || pair.local.text === pair.base?.text) return [];
    const [history, before] = [historyOf(pair, sources), wholeLines(pair.base?.text ?? "")];
    return surplus(wholeLines(pair.local.text), before).filter((line) => !history.had(line));
  });
  const elsewhere = new Set(gained);
  const traced = pairs.map((pair) => trace(pair, sources, elsewhere));
  // What the folder has moved between two scripts cannot be taken back in only one of them.
  const stuck = new Set(traced.flatMap(({ setback, base }) => (setback === undefined ? [] : (base?.id ?? []))));
  const linesOf = ({ removed, added }: LineChange): string[] => [...removed, ...added].filter(isTelling);
  const fixed = new Set(sources.sent.filter(({ id }) => stuck.has(id)).flatMap(linesOf));
  const sent = sources.sent.filter((each) => stuck.has(each.id) || !linesOf(each).some((line) => fixed.has(line)));
  return sent.length === sources.sent.length
    ? traced
    : pairs.map((pair) => trace(pair, { ...sources, sent }, elsewhere));
}
