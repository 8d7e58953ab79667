import type { Script } from "@skein/engine";
import type { GitRecord } from "./git-record";
import { isTelling, surplus, wholeLines } from "./lines";
import { originOf } from "./old-news";
import type { Pair } from "./pair-files";
import { ScriptHistory } from "./script-history";
import { testimonyOf } from "./testimony";

/** A pair, with what the folder's own changes were made on. */
export interface Traced extends Pair {
  /** Undefined if the folder's side is not known to come from the project's: then nothing counts as deleted. */
  origin: { path: string; text: string } | undefined;
  /** How the folder's side has gone back, if it has. */
  setback?: string | undefined;
}

export interface Sources {
  histories: ReadonlyMap<string, ScriptHistory>;
  git: GitRecord | undefined;
  /** Lines that this folder has lately written, and the IDs of the scripts that it has deleted. */
  own: ReadonlySet<string>;
  deletedHere: ReadonlySet<string>;
}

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
    setback: `${base.path} was gone, but git shows no deletion, so it is put back.`,
  };
}

function traceText(pair: Pair, local: Script, sources: Sources, elsewhere: ReadonlySet<string>): string | undefined {
  const { base, remote, deleted } = pair.copyOf ?? pair;
  if (local.text === base?.text || local.text === remote?.text) return local.text;
  const [history, record] = [historyOf(pair, sources), sources.git?.of(local.path)];
  const isRewritten = !base || pair.copyOf !== undefined || record?.isRewritten === true;
  const shared = base && record?.shared;
  // Of texts that are equally near, the committed one is the likelier only if git has been at the file.
  const texts = [...(isRewritten ? [shared, base?.text] : [base?.text, shared]), base && (remote ?? deleted)?.text];
  const background = { history, texts: texts.filter((text) => text !== undefined), own: sources.own };
  const testimony = isRewritten ? testimonyOf(local.text, base?.text, record, background, elsewhere) : undefined;
  const origin = originOf(local.text, { ...background, testimony });
  return base || origin === local.text || history.share(local.text) >= 0.5 ? origin : undefined;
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
  if (!local) return base && remote ? traceAbsence(pair, base, sources) : atFaceValue(pair);
  const { path } = local;
  if (!base && !remote && !deleted && !copyOf) {
    const record = sources.git?.of(path);
    if (!record?.isRevived || record.shared !== local.text) return atFaceValue(pair);
    return { ...pair, origin: local, setback: `${path} came back with an older commit, and is removed again.` };
  }
  const text = traceText(pair, local, sources, elsewhere);
  if (text === undefined) return { ...pair, origin: undefined };
  const isOldPath = !base || (path !== base.path && historyOf(pair, sources).hadPath(path));
  const traced = { ...pair, origin: { path: isOldPath ? path : base.path, text } };
  const current = (copyOf ?? pair).remote?.path;
  if (!base && deleted && !copyOf && text === local.text && !sources.deletedHere.has(deleted.id))
    return { ...traced, setback: `${path} has been deleted in the project, and so is removed here.` };
  if (copyOf) return { ...traced, setback: `${path} is an older copy of ${current}, and is merged into that.` };
  if (base && isOldPath && current !== undefined && current !== path)
    return { ...traced, setback: `${path} is an older name of ${current}, which keeps its name.` };
  if (!hasGoneBack(pair, text, sources)) return traced;
  const what = text === local.text ? "had gone back to older text" : "had new edits on top of older text";
  return { ...traced, setback: `${path} ${what}. The project keeps its newer text, and the folder gets it.` };
}

/** Works out, for each script, which of the folder's differences are edits and which are old news. */
export function traceOrigins(pairs: readonly Pair[], sources: Sources): Traced[] {
  const gained = pairs.flatMap((pair) => {
    if (!pair.local || pair.local.text === pair.base?.text) return [];
    const [history, before] = [historyOf(pair, sources), wholeLines(pair.base?.text ?? "")];
    return surplus(wholeLines(pair.local.text), before).filter((line) => !history.had(line));
  });
  const elsewhere = new Set(gained);
  return pairs.map((pair) => trace(pair, sources, elsewhere));
}
