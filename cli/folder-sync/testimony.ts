import type { FileRecord } from "./git-record";
import { surplus, wholeLines, withoutId, wordDistance } from "./lines";
import { originOf, type Background, type Testimony } from "./old-news";
import type { ScriptHistory } from "./script-history";

/**
 * What git vouches for in a file that it has rewritten, or that has never been synced. `synced` is the file's text at the
 * last sync, or else the last committed one that the project has held, and `elsewhere` holds the lines that other files have gained.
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
  const [byOwnCommit, byOthers] = [new Set<string>(), new Set<string>()];
  for (const { before = "", after, isOwn, isFromFolder, isRemade } of record?.commits() ?? []) {
    if (after === undefined) continue;
    const [parent, made] = [wholeLines(before), wholeLines(after)];
    const origin = wholeLines(originOf(after, background) ?? before);
    const inCommit = new Set([...surplus(parent, made), ...surplus(made, parent)]);
    // Another clone's rebase may have settled a conflict against lines that the commit's author never saw.
    for (const line of isOwn || !isRemade ? surplus(origin, made) : [])
      if (isFromFolder || inCommit.has(line)) (isOwn ? byOwnCommit : byOthers).add(line);
    for (const line of surplus(made, origin)) if (inCommit.has(line)) typed.add(line);
  }
  const had = new Set(wholeLines(synced ?? ""));
  const isPlain = (line: string): boolean =>
    byHand.has(line) || (synced !== undefined && background.history.alwaysHad(line));
  // A new wording that is as near to an older one may have been made of that.
  const mayBeOlder = (line: string, now: string): boolean =>
    background.history
      .replacedWith(line)
      .some((other) => wordDistance(withoutId(other), withoutId(now)) <= wordDistance(withoutId(line), withoutId(now)));
  return {
    deleted: (line) =>
      isPlain(line) || elsewhere.has(line) || ((byOwnCommit.has(line) || byOthers.has(line)) && had.has(line)),
    reworded: (line, now) => isPlain(line) || byOwnCommit.has(line) || (byOthers.has(line) && !mayBeOlder(line, now)),
    typed: (line) => typed.has(line),
    isFirst: synced === undefined,
  };
}

/** The file's text in the latest commit where it was one that the project has held. */
export const lastHeldText = (record: FileRecord | undefined, history: ScriptHistory): string | undefined =>
  [record?.committed, ...(record?.commits() ?? []).flatMap(({ after, before }) => [after, before])].find(
    (text) => text !== undefined && history.hadText(text),
  );
