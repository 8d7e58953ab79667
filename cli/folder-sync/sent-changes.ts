import type { FileRecord } from "./git-record";
import { changesBetween, successors, surplus, wholeLines } from "./lines";
import type { SentChange } from "./state";

/** Lines that went, and lines that came. */
export type LineChange = Pick<SentChange, "removed" | "added">;

type File = { path: string; text: string };

/** The latest changes are remembered, up to this length as JSON. */
const MOST_CHARACTERS = 32_000;

export function changedLines(before: string, after: string): LineChange {
  const [old, now] = [wholeLines(before), wholeLines(after)];
  const changes = changesBetween(old, now);
  return {
    removed: changes.flatMap(({ removed }) => removed.map((at) => old[at] ?? "")),
    added: changes.flatMap(({ added }) => added.map((at) => now[at] ?? "")),
  };
}

/** An edit in the smallest parts that can be taken back alone. Lines stay together with those that they replace. */
function partsOf(before: string, after: string): LineChange[] {
  const [old, now] = [wholeLines(before), wholeLines(after)];
  const changes = changesBetween(old, now);
  const pairs = successors(old, now, changes);
  const taken = new Set(pairs.values());
  const rest = changes.flatMap((change): LineChange[] => {
    const removed = change.removed.flatMap((at) => (pairs.has(at) ? [] : (old[at] ?? "")));
    const added = change.added.flatMap((at) => (taken.has(at) ? [] : (now[at] ?? "")));
    if (removed.length > 0 && added.length > 0 && removed.length !== added.length) return [{ removed, added }];
    const length = Math.max(removed.length, added.length);
    return Array.from({ length }, (_, at) => ({ removed: removed.slice(at, at + 1), added: added.slice(at, at + 1) }));
  });
  return [...Array.from(pairs, ([from, to]) => ({ removed: [old[from] ?? ""], added: [now[to] ?? ""] })), ...rest];
}

/** Leaves out the changes that somebody else has made as well. */
function without<Part extends LineChange>(parts: readonly Part[], others: LineChange): Part[] {
  const [removed, added] = [new Set(others.removed), new Set(others.added)];
  return parts.filter(
    (part) => !part.removed.some((line) => removed.has(line)) && !part.added.some((line) => added.has(line)),
  );
}

/** One script in a round. `pulled` is what other clones' commits have done to it. */
interface Exchange {
  base?: File | undefined;
  remote?: (File & { id: string }) | undefined;
  merged: File | undefined;
  pulled?: LineChange | undefined;
}

/** What this folder has sent, and so may take back, after a round. */
export function sentAfter(before: readonly SentChange[], exchanges: readonly Exchange[]): SentChange[] {
  let all = [...before];
  for (const { base, remote, merged, pulled } of exchanges) {
    if (!remote || !merged) continue;
    const { id, path, text } = remote;
    let sent = all.filter((change) => change.id === id && (change.path === undefined || base?.path === path));
    if (sent.length > 0 && base?.text !== text) sent = without(sent, changedLines(base?.text ?? "", text));
    const kept = new Set(sent);
    const parts = text === merged.text ? [] : partsOf(text, merged.text);
    all = [
      ...all.filter((change) => change.id !== id || kept.has(change)),
      ...(pulled ? without(parts, pulled) : parts).map((part) => ({ id, ...part })),
      ...(path === merged.path || pulled ? [] : [{ id, path, removed: [], added: [] }]),
    ];
  }
  let room = MOST_CHARACTERS;
  return all.slice(all.findLastIndex((change) => (room -= JSON.stringify(change).length) < 0) + 1);
}

/** Whether a difference is made of changes that were sent, and of nothing else. */
export function isAllSent(difference: LineChange, sent: readonly LineChange[]): boolean {
  let { removed: missing, added: extra } = difference;
  // Lines that were deleted in the end, and may have been made of missing ones.
  let deleted: string[] = [];
  for (const { removed, added } of sent.toReversed()) {
    const isAmong = (lines: readonly string[]): boolean => surplus(added, lines).length === 0;
    const unexplained = surplus(removed, missing);
    if (added.length > 0 && isAmong(extra)) extra = [...surplus(extra, added), ...unexplained];
    else if (isAmong(deleted)) deleted = [...surplus(deleted, added), ...unexplained];
    else continue;
    missing = surplus(missing, removed);
  }
  return missing.length + extra.length === 0;
}

/**
 * An older text, with this folder's own later wording of each line that `text` changes once more. So two saves from one
 * outdated copy follow each other, and do not conflict.
 */
export function withSentWordings(origin: string, text: string, synced: string, sent: readonly LineChange[]): string {
  const [edited, since] = [new Set(changedLines(origin, text).removed), changedLines(origin, synced)];
  const latest = (line: string): string =>
    sent.reduce((now, { removed, added }) => (removed.length === 1 && removed[0] === now ? added.join("") : now), line);
  const lines = wholeLines(origin);
  const isOnlyOne = (line: string): boolean => lines.indexOf(line) === lines.lastIndexOf(line);
  const renewed = lines.map((line) =>
    edited.has(line) && since.removed.includes(line) && since.added.includes(latest(line)) && isOnlyOne(line)
      ? latest(line)
      : line,
  );
  return renewed.some((line, at) => line !== lines[at]) ? renewed.join("") : origin;
}

/** What other clones' commits have done to a file since the last sync, if there are any. */
export function pulledInto(record: FileRecord | undefined): LineChange | undefined {
  const others = record?.commits().filter(({ isOwn }) => !isOwn) ?? [];
  const changes = others.map(({ before = "", after = "" }) => changedLines(before, after));
  if (changes.length === 0) return undefined;
  return { removed: changes.flatMap(({ removed }) => removed), added: changes.flatMap(({ added }) => added) };
}
