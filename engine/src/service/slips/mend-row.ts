import { indentOf } from "../../syntax/text-lines.ts";
import { controlCharacter, unseenInBody, unseenInHeader } from "./characters.ts";
import { polished } from "./commands.ts";
import { commandAfterWords, lookalikeColon, secondArrow, variableInDialogue } from "./dialogue.ts";
import { mistypedHeader } from "./headers.ts";
import { capitalOperator, mistypedKeyword } from "./keywords.ts";
import { lookalikeArrow, lookalikeBrackets, lookalikeInCode, lookalikeRule, lookalikeSign } from "./lookalikes.ts";
import { commandTail, indentStep, LONGEST_ROW, mapCode, partsOf } from "./rows.ts";
import type { Mend, Mender, Setting } from "./slip.ts";

/** What to look for in one part of a node, in order: first in the whole row, and then in its words. */
export interface Zone {
  unseen(row: string): Mend | undefined;
  menders: readonly Mender[];
}

export const BODY: Zone = {
  unseen: unseenInBody,
  menders: [
    lookalikeArrow,
    lookalikeSign,
    lookalikeBrackets,
    mistypedKeyword,
    lookalikeInCode,
    capitalOperator,
    commandAfterWords,
    secondArrow,
    lookalikeColon,
    variableInDialogue,
  ],
};
export const HEADERS: Zone = { unseen: unseenInHeader, menders: [mistypedHeader] };
export const HEADERS_WITHOUT_END: Zone = { unseen: unseenInHeader, menders: [mistypedHeader, lookalikeRule] };

const MOST_SLIPS = 50;

/** Nearly every row of a story is one of these, in which no mender would find anything. */
const PLAIN_WORDS = /^[ \t]*(?:[-=]> )?(?=[A-Za-z"{])(?:[ !-#%-;=?-z|~]|\{\$\w+\})*$/;
const PLAIN_COMMAND =
  /^[ \t]*<<(?:else|endif|jump \w+|(?:set|declare|if|elseif) (?:\$\w+\b|[ a-z\d.()+*<=!-]|>(?!>))+)>>$/;

/** A row's first slip, in the offsets of the whole row. */
export function firstSlip(row: string, zone: Zone, setting: Setting): Mend | undefined {
  if (zone === BODY && row.length <= LONGEST_ROW && (PLAIN_WORDS.test(row) || PLAIN_COMMAND.test(row)))
    return undefined;
  const control = controlCharacter(row);
  if (control || row.length > LONGEST_ROW) return control;
  const unseen = zone.unseen(row);
  if (unseen) return unseen;
  const { indent, words, tail } = partsOf(row);
  if (words === "") return undefined;
  for (const mender of zone.menders) {
    const mend = mender(words, setting);
    if (!mend) continue;
    const isCommand = /^<<.*>>$/.test(mend.text) && tail.trimStart().startsWith("#");
    const text = indent + mend.text + (isCommand ? commandTail(tail) : tail);
    return { ...mend, start: indent.length + mend.start, end: indent.length + mend.end, text };
  }
  return undefined;
}

export interface MendedRow {
  /** It may have become several rows. */
  text: string;
  /** The commands that were taken out of it, and belong under it. */
  moved: string[];
}

/** A row with all of its slips mended, since one often hides the next: `＜＜Jump “Cellar”＞＞`. */
export function mendRow(row: string, zone: Zone, setting: Setting): MendedRow {
  const moved: string[] = [];
  let text = row;
  for (let round = 0; round < MOST_SLIPS; round += 1) {
    if (text.includes("\n")) return { text: mendRows(text.split("\n"), zone, setting).join("\n"), moved };
    const mend = firstSlip(text, zone, setting);
    if (!mend) break;
    text = mend.text;
    if (mend.moved) moved.push(mend.moved);
  }
  if (text === row || text.length > LONGEST_ROW) return { text, moved };
  const { indent, words, tail } = partsOf(text);
  const mended = indent + mapCode(words, (code) => polished(code, setting.names));
  return { text: mended + (/^<<.*>>$/.test(words) && /^\s*#/.test(tail) ? commandTail(tail) : tail), moved };
}

/** How far in a command goes under a row that has nothing under it yet. */
export const indentUnder = (row: string, { text }: Setting): string =>
  indentOf(row) + (/^\s*[-=]>/.test(row) ? indentStep(text) : "");

/** Rows that a fix has made, so that no option among them has a body yet. */
export const mendRows = (rows: readonly string[], zone: Zone, setting: Setting): string[] =>
  rows.map((row) => {
    const { text, moved } = mendRow(row, zone, setting);
    return [text, ...moved.map((command) => indentUnder(text, setting) + command)].join("\n");
  });
