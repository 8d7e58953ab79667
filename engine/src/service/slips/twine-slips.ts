import { indentOf } from "../../syntax/text-lines.ts";
import { ARROW_LIKE, OPENER_LIKE } from "./lookalikes.ts";
import { BODY, mendRows } from "./mend-row.ts";
import { indentStep, isAsWritten, LONGEST_ROW, type Row } from "./rows.ts";
import { changeBetween, type Names, type NodeFix, type Setting, type Slip } from "./slip.ts";
import { twineIn } from "./twine-syntax.ts";
import { fromTwine } from "./twine.ts";

/** Rows that one fix rewrites together, by their indexes. */
interface Stretch {
  first: number;
  last: number;
}

const LONGEST_HOOK = 200;
const NOT_A_LINE = new RegExp(`^[\\s\\p{C}]*(?:${ARROW_LIKE}|${OPENER_LIKE}|[=＝]{3})`, "u");

const isTwine = ({ text }: Row): boolean =>
  text.length <= LONGEST_ROW && twineIn(text) !== undefined && !isAsWritten(text);
const opened = (text: string): number => text.replace(/\\.|[^[]/g, "").length - text.replace(/\\.|[^\]]/g, "").length;

/** The row on which the square brackets that a row opens are closed. */
function hookEnd(rows: readonly Row[], from: number): number {
  let depth = 0;
  const length = rows.slice(from, from + LONGEST_HOOK).findIndex(({ text }) => (depth += opened(text)) <= 0);
  return from + Math.max(0, length);
}

/** After a link, the stretch takes in the lines that follow too, since Twine shows those before the player chooses. */
function stretchFrom(rows: readonly Row[], first: number): Stretch {
  const indent = indentOf(rows[first]?.text ?? "");
  let [last, hasLink] = [first, false];
  for (let index = first; index < rows.length; index += 1) {
    const row = rows[index] as Row;
    if (row.text.trim() === "") continue;
    if (indentOf(row.text) !== indent || row.text.length > LONGEST_ROW || isAsWritten(row.text)) break;
    if (isTwine(row)) {
      if (index > first && !hasLink && !/^\s*\(else/i.test(row.text)) break;
      const end = hookEnd(rows, index);
      hasLink ||= rows.slice(index, end + 1).some(({ text }) => /\[\[|\(link/i.test(text));
      last = index = end;
    } else if (hasLink && !NOT_A_LINE.test(row.text)) last = index;
    else break;
  }
  return { first, last };
}

/** A slip for each row with Twine's links or macros, and the rows that their fixes rewrite. */
export function twineSlips(rows: readonly Row[], setting: Setting): { slips: Slip[]; taken: Set<Row> } {
  const [slips, taken] = [[] as Slip[], new Set<Row>()];
  for (let index = 0; index < rows.length; index += 1) {
    const head = rows[index] as Row;
    if (!isTwine(head)) continue;
    const { first, last } = stretchFrom(rows, index);
    const source = setting.text.slice(head.start, rows[last]?.end);
    const fixes = (names: Names): NodeFix[] => {
      const yarn = mendRows(
        fromTwine(source, names, indentStep(setting.text)).map((row) => indentOf(head.text) + row),
        BODY,
        { ...setting, names },
      );
      const title = yarn.some((row) => /^\s*\/\/ TODO: /.test(row))
        ? "Write it in Yarn, and leave a note of the rest"
        : "Write it in Yarn";
      return [{ title, edits: [changeBetween(source, yarn.join("\n"), head.start)] }];
    };
    for (const row of rows.slice(first, last + 1)) {
      const found = twineIn(row.text);
      if (!found) continue;
      slips.push({
        kind: "twine",
        start: row.start + found.start,
        end: row.start + (found.isLink ? found.end : row.text.trimEnd().length),
        message: found.isLink
          ? "This is a Twine link, which the player would see as it is. In Yarn, a choice starts with ->, and has a <<jump>> indented under it."
          : "This is a Twine macro, which the player would see as it is. Yarn has commands such as <<set $gold to 5>>, <<if $key>> and <<jump Cellar>>.",
        fixes,
      });
    }
    for (const row of rows.slice(first, last + 1)) taken.add(row);
    index = last;
  }
  return { slips, taken };
}
