import { indentOf } from "../../syntax/text-lines.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import {
  BODY,
  firstSlip,
  HEADERS,
  HEADERS_WITHOUT_END,
  indentUnder,
  mendRow,
  type MendedRow,
  type Zone,
} from "./mend-row.ts";
import { isAsWritten, rowsOf, type Row } from "./rows.ts";
import { changeBetween, type Names, type NodeEdit, type Setting, type Slip } from "./slip.ts";
import { twineSlips } from "./twine-slips.ts";

const BLOCK_MARK = /^\s*<<(?:if|elseif|else|endif|once|endonce|enum|case|endenum)\b/m;
const ARROW = /^\s*[-=]>/m;

const EXIT = /^\s*<<(?:jump\s|stop>>|return>>)/;

/** Puts commands under a row. An option's way out goes last in its body, unless that has one already. */
function editsUnder(rows: readonly Row[], index: number, { text, moved }: MendedRow, setting: Setting): NodeEdit[] {
  let last = index;
  for (
    let next = index + 1;
    ARROW.test(text) && indentOf(rows[next]?.text ?? "").length > indentOf(text).length;
    next += 1
  )
    if (rows[next]?.text.trim()) last = next;
  const [own, closing] = [rows[index] as Row, rows[last] as Row];
  const indent = last > index ? indentOf(rows[index + 1]?.text ?? "") : indentUnder(text, setting);
  const leaves = last > index && indentOf(closing.text) === indent && EXIT.test(closing.text);
  const under = ({ end }: Row, command: string): NodeEdit => ({ start: end, end, text: `\n${indent}${command}` });
  return [
    ...moved.filter((command) => !EXIT.test(command)).map((command) => under(own, command)),
    ...moved.filter((command) => EXIT.test(command) && !leaves).map((command) => under(closing, command)),
  ];
}

type RowFix = (names: Names) => NodeEdit[];

/** Last row first, so that where an inner and an outer option end at one place, the inner one's way out comes first. */
const editsOf = (fixes: readonly RowFix[], names: Names): NodeEdit[] => fixes.toReversed().flatMap((fix) => fix(names));

export interface RowSlips {
  slips: Slip[];
  /** Edits that mend them all. */
  edits(names: Names): NodeEdit[];
  /** Whether they hide the node's true shape. */
  areShaping: boolean;
}

/** The slips that show in a node's rows, one by one. A row has one warning, whose fix mends all that is wrong in it. */
export function rowSlips({ text, bodySpan }: NodeSyntax, setting: Setting): RowSlips {
  const body = bodySpan ? rowsOf(text, bodySpan) : [];
  const twine = twineSlips(body, setting);
  const zones: [Row[], Zone][] = [
    [rowsOf(text, { start: 0, end: bodySpan?.start ?? text.length }), bodySpan ? HEADERS : HEADERS_WITHOUT_END],
    [body, BODY],
  ];
  const slips: Slip[] = [];
  const all: RowFix[] = [];
  const shaping: RowFix[] = [];
  for (const [rows, zone] of zones)
    rows.forEach((row, index) => {
      const found = twine.taken.has(row) ? undefined : firstSlip(row.text, zone, setting);
      if (!found || isAsWritten(row.text)) return;
      const edits = (names: Names): NodeEdit[] => {
        const result = mendRow(row.text, zone, { ...setting, names });
        return [changeBetween(row.text, result.text, row.start), ...editsUnder(rows, index, result, setting)];
      };
      const mended = mendRow(row.text, zone, setting).text;
      const isBlockMark = BLOCK_MARK.test(mended);
      // These are mended together, since one alone would leave an if with no end, or half of a choice.
      const isShaping = isBlockMark || (ARROW.test(mended) && !/^[ \t]*[-=]>/.test(row.text));
      all.push(edits);
      if (isShaping) shaping.push(edits);
      const { kind, message, title, start, end } = found;
      slips.push({
        kind,
        message,
        start: row.start + start,
        end: row.start + end,
        isBlockMark,
        declares: /^\s*<<declare\s+(\$[^\s=]+)/.exec(mended)?.[1],
        fixes: (names) => [{ title, edits: editsOf(isShaping ? shaping : [edits], names) }],
      });
    });
  const stretches = [...new Set(twine.slips.map(({ fixes }) => fixes))];
  return {
    slips: [...slips, ...twine.slips],
    edits: (names) => [...editsOf(all, names), ...stretches.flatMap((fixes) => fixes(names)[0]?.edits ?? [])],
    areShaping: shaping.length + stretches.length > 0,
  };
}
