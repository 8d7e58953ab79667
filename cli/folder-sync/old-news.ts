import {
  BRACKET,
  changesBetween,
  idOf,
  isProse,
  isTelling,
  successors,
  surplus,
  tally,
  wholeLines,
  withoutId,
  wordDistance,
  type Change,
} from "./lines";
import { COST, type ScriptHistory } from "./script-history";

/** Which differences in a file are somebody's work, where git or time may be the cause of the others. */
export interface Testimony {
  deleted(line: string): boolean;
  reworded(line: string, now: string): boolean;
  typed(line: string): boolean;
  /** Whether the file has never been synced. Then lines that stand in the place of others are in conflict with them. */
  isFirst: boolean;
}

/** What is known of where a file's text may have come from. */
export interface Background {
  history: ScriptHistory;
  /** Old texts that the history may lack. Of equally likely ones, the first counts. */
  texts: readonly string[];
  /** Lines that this folder has lately written itself, and so is free to take back. */
  own: ReadonlySet<string>;
  /** Undefined if only people and their editors have been at the file since the last sync. */
  testimony?: Testimony | undefined;
}

/** A text that may be where the file's started, with how the two differ. */
interface Candidate {
  lines: string[];
  changes: Change[];
  successors: Map<number, number>;
}

/** Less than a deletion, so that a line that is replaced by an unlike one counts as gone back, which loses no word. */
const NEW_LINE_COST = 0.75;

/** How much a person would have had to do to make `lines` of the candidate. */
function costOf(from: Candidate, lines: readonly string[], { history, own, testimony }: Background): number {
  const [present, wordings] = [new Set(from.lines), new Set(from.lines.map(withoutId))];
  const ids = new Set(from.lines.map(idOf));
  const predecessors = new Map(Array.from(from.successors, ([old, now]) => [now, from.lines[old] ?? ""]));
  const addition = (line: string, old: string | undefined): number => {
    if (!isTelling(line)) return 0.1;
    const hasComeBack = history.had(line)
      ? !present.has(line)
      : history.hadWording(line) && !wordings.has(withoutId(line));
    const id = idOf(line);
    if (hasComeBack || (id !== undefined && history.hadId(id) && !ids.has(id))) return COST.lacking(line);
    if (old === undefined) return NEW_LINE_COST;
    const isSameLine = withoutId(old) === withoutId(line) || (id !== undefined && idOf(old) === id);
    if (!isSameLine && testimony && !testimony.reworded(old, line)) return NEW_LINE_COST + COST.extra;
    const distance = wordDistance(old, line) + 1;
    return distance / (distance + 1) / 2;
  };
  const removal = (line: string): number => (!testimony && own.has(line) ? 0 : isTelling(line) ? COST.extra : 0.1);
  let cost = 0;
  for (const { removed, added } of from.changes) {
    for (const at of added) cost += addition(lines[at] ?? "", predecessors.get(at));
    for (const at of removed) if (!from.successors.has(at)) cost += removal(from.lines[at] ?? "");
    // All else being equal, a line in the place of one of the folder's own was made of that.
    if (!testimony && added.length > 0 && removed.some((at) => own.has(from.lines[at] ?? ""))) cost -= 1e-6;
  }
  return cost;
}

/** The added lines that another held text has at the same place, each with that text's lines. */
function heldInPlace(from: Candidate, lines: readonly string[], history: ScriptHistory): Map<number, Set<string>> {
  const found = new Map<number, Set<string>>();
  const added = from.changes.flatMap((change) => change.added).map((at) => ({ at, line: lines[at] ?? "" }));
  const hasNewBlock = added.some(({ line }) => !history.had(line) && (BRACKET.test(line) || line.startsWith("title:")));
  const tried = new Set<number>();
  const compare = (other: string[]): void => {
    const unmatched = new Set(changesBetween(other, lines).flatMap((change) => change.added));
    const spare = tally(
      changesBetween(from.lines, other).flatMap((change) => change.added.map((at) => other[at] ?? "")),
    );
    const runs: (typeof added)[] = [];
    for (const each of added.filter(({ at }) => !unmatched.has(at)))
      if (runs.at(-1)?.at(-1)?.at === each.at - 1) runs.at(-1)?.push(each);
      else runs.push([each]);
    const all = new Set(other);
    for (const run of runs) {
      // By itself, an <<endif>> that is like an old one may well close a new block.
      if (hasNewBlock && !run.some(({ line }) => isTelling(line) && spare.has(line))) continue;
      for (const { at, line } of run) {
        const left = spare.get(line) ?? 0;
        if (left > 0) void (spare.set(line, left - 1), found.set(at, found.get(at) ?? all));
      }
    }
  };
  for (const { at, line } of added.filter((each) => isTelling(each.line)))
    for (const number of history.textsWith(line))
      if (!found.has(at) && !tried.has(number)) void (tried.add(number), compare(wholeLines(history.textAt(number))));
  return found;
}

/** Stands for a line that neither side has, so that the merge finds both to have changed it, and keeps both. */
const disputed = (line: string): string => `\0${line}`;

/** The candidate with those of its differences from `lines` made in it that are nobody's edit. */
function withOldNews(from: Candidate, lines: readonly string[], { history, testimony }: Background): string[] {
  const held = heldInPlace(from, lines, history);
  const [ids, present] = [tally(lines.flatMap((line) => idOf(line) ?? [])), new Set(from.lines)];
  const moved = new Set([...from.successors].flatMap(([old, now]) => (from.lines[old] === lines[now] ? now : [])));
  const isOld = (at: number): boolean => {
    const line = lines[at] ?? "";
    if (held.has(at)) return true;
    if (moved.has(at) || !history.had(line)) return false;
    const isOnlyOne = ids.get(idOf(line) ?? "") === 1 && !present.has(line);
    return isOnlyOne || (testimony !== undefined && isProse(line) && !testimony.typed(line));
  };
  const cutIn = ({ removed }: Change): string[] =>
    removed.flatMap((at) => (from.successors.has(at) ? [] : (from.lines[at] ?? ""))).filter(isTelling);
  // A passage goes or stays as a whole, and bare brackets only go if all else does, so that no block is left half.
  const isWanted = (change: Change): boolean =>
    cutIn(change).every(
      (line) => (testimony?.deleted(line) ?? true) && !change.added.some((at) => held.get(at)?.has(line) === false),
    );
  const areAllWanted = from.changes.every(isWanted);
  const parts: string[][] = [];
  let done = 0;
  for (const change of from.changes) {
    const isCut = cutIn(change).length > 0 ? isWanted(change) : areAllWanted;
    const taken = new Set(change.removed.map((at) => from.successors.get(at)));
    const isContested =
      testimony?.isFirst === true &&
      change.added.some((at) => !isOld(at) && !taken.has(at)) &&
      !change.added.some((at) => held.has(at));
    const remaining = change.removed.flatMap((at) => {
      const [line = "", now] = [from.lines[at], from.successors.get(at)];
      if (now === undefined) return isCut ? line : isContested && isTelling(line) ? disputed(line) : [];
      if (isOld(now)) return [];
      const isKept = withoutId(line).trim() === withoutId(lines[now] ?? "").trim();
      return isKept || (testimony?.reworded(line, lines[now] ?? "") ?? true) ? line : disputed(line);
    });
    const firstNew = change.added.find((at) => !isOld(at)) ?? Infinity;
    const old = (isBefore: boolean): string[] =>
      change.added.flatMap((at) => (isOld(at) && at < firstNew === isBefore ? (lines[at] ?? "") : []));
    parts.push(from.lines.slice(done, change.start), old(true), remaining, old(false));
    done = change.start + change.removed.length;
  }
  return [...parts, from.lines.slice(done)].flat();
}

/**
 * The text on which a file's real edits were made: what differs from it is new, and all else is old news. For a file
 * with no real edit, that is its own text. Undefined if nothing is known of the script.
 */
export function originOf(text: string, background: Background): string | undefined {
  const lines = wholeLines(text);
  const texts = [...new Set([...background.texts, ...background.history.nearest(lines)])];
  const [first] = texts;
  if (first === undefined) return undefined;
  // An editor that adds or drops the last line feed has not made an old text new.
  if (texts.includes(text) || texts.slice(1).some((each) => wholeLines(each).join("") === lines.join(""))) return text;
  let best: { text: string; from: Candidate; cost: number } | undefined;
  for (const each of texts) {
    const known = wholeLines(each);
    // No need to compare a text that has too many lines more to win.
    const extra = surplus(known, lines).filter((line) => isTelling(line) && !background.own.has(line));
    if (best && extra.length - surplus(lines, known).length > best.cost) continue;
    const changes = changesBetween(known, lines);
    const from = { lines: known, changes, successors: successors(known, lines, changes) };
    const cost = costOf(from, lines, background);
    if (!best || cost < best.cost - 1e-9) best = { text: each, from, cost };
  }
  if (!best) return undefined;
  const origin = withOldNews(best.from, lines, background).join("");
  return origin === best.from.lines.join("") ? best.text : origin === lines.join("") ? text : origin;
}
