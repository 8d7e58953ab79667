import type { Followed } from "./follow-nodes";
import { idOf, wholeLines, withoutId } from "./lines";
import { CONFLICT_MARK } from "./merge-text";

type Side = "base" | "ours" | "theirs";

const linesById = (text: string | undefined): Map<string, string> =>
  new Map(wholeLines(text ?? "").flatMap((line) => (idOf(line) ? [[idOf(line) ?? "", line]] : [])));

/**
 * Merges each line with an ID that one side has moved to another file, at its new place. Merged file by file, a rewording
 * would bring it back at the old place too, under the same ID. If both have moved it, the project's place counts.
 */
export function followLines(all: readonly Followed[]): Followed[] {
  const isChanged = (side: Side): boolean => all.some((texts) => texts[side] !== texts.base);
  if (!isChanged("ours") || !isChanged("theirs")) return [...all];
  const files = all.map((texts) => ({
    texts: { ...texts },
    base: linesById(texts.base),
    ours: linesById(texts.ours),
    theirs: linesById(texts.theirs),
  }));
  const replace = ({ texts }: (typeof files)[number], side: Side, line: string, by: string): void => {
    texts[side] = wholeLines(texts[side] ?? "")
      .map((each) => (each === line ? by : each))
      .join("");
  };
  for (const home of files) {
    for (const [id, old] of home.base) {
      const find = (side: Side): typeof home | undefined =>
        home[side].has(id) ? home : files.find((file) => file[side].has(id) && (side === "ours" || !file.base.has(id)));
      const [mine, yours] = [find("ours"), find("theirs")];
      if (!mine || !yours || (mine === home && yours === home)) continue;
      const [own = "", other = ""] = [mine.ours.get(id), yours.theirs.get(id)];
      const [winner, side, line] = mine === home ? ([yours, "theirs", other] as const) : ([mine, "ours", own] as const);
      const wordings = [...new Set([own, other].map((each) => each.trimStart()))].filter(
        (each) => each !== old.trimStart(),
      );
      const [first = old.trimStart(), second] = wordings;
      const merged = second === undefined ? [first] : [`${CONFLICT_MARK}\n`, first, withoutId(second)];
      const indent = line.slice(0, line.length - line.trimStart().length);
      replace(winner, side, line, merged.map((each) => indent + each).join(""));
      if (second !== undefined) winner.texts.conflicts = [...winner.texts.conflicts, id];
      if (side === "ours") replace(yours, "theirs", other, "");
      else replace(mine, "ours", own, "");
      replace(home, "base", old, "");
    }
  }
  return files.map(({ texts }) => texts);
}
