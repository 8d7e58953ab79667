import type { FileRecord, GitRecord } from "./git-record";
import { changesBetween, idOf, isProse, isTelling, wholeLines, withId, withoutId } from "./lines";
import type { ScriptHistory } from "./script-history";
import type { LineChange } from "./sent-changes";

export const isConflictMark = (line: string): boolean => /^\s*\/\/ CONFLICT\b/.test(line);

/** The lines that hold a conflict's mark, from 1. */
export const conflictMarksIn = (text: string | undefined): number[] =>
  wholeLines(text ?? "").flatMap((line, at) => (isConflictMark(line) ? at + 1 : []));

/**
 * How `synced` differs from an older text, apart from the conflicts that it has and the older text has resolved. That is
 * to drop the mark with the first wording, or else the mark and then the second.
 */
export function besideResolutions(older: string, synced: string, history: ScriptHistory): LineChange {
  const [before, after] = [wholeLines(older), wholeLines(synced)];
  const rest: LineChange = { removed: [], added: [] };
  let loneMark: string | undefined;
  for (const change of changesBetween(before.map(withoutId), after.map(withoutId))) {
    const [removed, added] = [change.removed.map((at) => before[at] ?? ""), change.added.map((at) => after[at] ?? "")];
    const telling = added.filter(isTelling);
    const mark = isConflictMark(telling[0] ?? "") ? telling[0] : loneMark;
    const isResolution =
      mark !== undefined && removed.length === 0 && !telling.some((line) => history.isNewerThan(line, mark));
    loneMark = isResolution && isConflictMark(telling.at(-1) ?? "") ? telling.at(-1) : undefined;
    if (!isResolution) void (rest.removed.push(...removed), rest.added.push(...added));
  }
  return rest;
}

/** Of two wordings, only the first has the line's ID. Where `text` keeps the second, this gives it the ID, unless that is in use. */
export function withKeptIds(origin: string, text: string, isInUse: (id: string) => boolean): string {
  if (origin === text || conflictMarksIn(origin).length === 0) return text;
  const [before, lines] = [wholeLines(origin), wholeLines(text)];
  let [shift, isChanged] = [0, false];
  for (const { start, removed, added } of changesBetween(before, lines)) {
    const gone = removed.map((at) => before[at] ?? "");
    const mark = gone.findLastIndex(isConflictMark);
    const ids =
      mark < 0
        ? []
        : gone
            .slice(mark + 1)
            .filter(isProse)
            .map(idOf);
    // Otherwise both wordings are gone, and what follows is another line.
    if (added.length > 0 || !ids.includes(undefined)) {
      const places = added.length > 0 ? added : ids.map((_, index) => start + shift + index);
      for (const [index, at] of places.filter((each) => isProse(lines[each] ?? "")).entries()) {
        const [id, line = ""] = [ids[index], lines[at]];
        if (id === undefined || idOf(line) !== undefined || /^\s*\/\//.test(line) || isInUse(id)) continue;
        lines[at] = withId(line, id);
        isChanged = true;
      }
    }
    shift += added.length - removed.length;
  }
  return isChanged ? lines.join("") : text;
}

/** Whether it was a person, and not git, who took a conflict's mark out of a file. */
export function isResolvedByHand(text: string, record: FileRecord | undefined, git: GitRecord | undefined): boolean {
  const resolves = (before: string | undefined, after: string | undefined): boolean =>
    conflictMarksIn(before).length > conflictMarksIn(after).length;
  if (!record || git?.isByHand || (!record.isRewritten && !record.isStashed)) return true;
  return (
    (!record.unstashed && resolves(record.committed, text)) ||
    record.commits().some((commit) => resolves(commit.before, commit.after))
  );
}
