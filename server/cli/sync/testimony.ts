import type { FileRecord } from "./git-record";
import { surplus, wholeLines } from "./lines";
import { originOf, type Background, type Testimony } from "./old-news";

/**
 * What git vouches for in a file that it has rewritten, or that has never been synced. `synced` is the file's text at the
 * last sync, and `elsewhere` holds the lines that other files have gained.
 */
export function testimonyOf(
  text: string,
  synced: string | undefined,
  record: FileRecord | undefined,
  background: Background,
  elsewhere: ReadonlySet<string>,
): Testimony {
  const [lines, committed] = [wholeLines(text), wholeLines(record?.committed ?? "")];
  const byHand = new Set(surplus(committed, lines));
  const typed = new Set(surplus(lines, committed));
  if (record?.unstashed) {
    // A stash knows nothing of what came after it, and so has not removed that.
    const before = new Set([record.unstashed.before ?? "", record.unstashed.text ?? ""].flatMap(wholeLines));
    for (const line of byHand) if (!before.has(line)) byHand.delete(line);
  }
  const byCommit = new Set<string>();
  for (const { before = "", after, isFromFolder } of record?.commits() ?? []) {
    if (after === undefined) continue;
    const [parent, made] = [wholeLines(before), wholeLines(after)];
    const origin = wholeLines(originOf(after, background) ?? before);
    const inCommit = new Set([...surplus(parent, made), ...surplus(made, parent)]);
    for (const line of surplus(origin, made)) if (isFromFolder || inCommit.has(line)) byCommit.add(line);
    for (const line of surplus(made, origin)) if (inCommit.has(line)) typed.add(line);
  }
  const had = new Set(wholeLines(synced ?? ""));
  const isPlain = (line: string): boolean =>
    byHand.has(line) || (synced !== undefined && background.history.alwaysHad(line));
  return {
    deleted: (line) => isPlain(line) || elsewhere.has(line) || (byCommit.has(line) && had.has(line)),
    reworded: (line) => isPlain(line) || byCommit.has(line),
    typed: (line) => typed.has(line),
    isFirst: synced === undefined,
  };
}
