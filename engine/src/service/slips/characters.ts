// Characters that cannot be seen. They are looked for in the whole row, since they can hide its indentation or its end.
import { indentOf } from "../../syntax/text-lines.ts";
import { ARROW_LIKE, OPENER_LIKE } from "./lookalikes.ts";
import { LONGEST_ROW, mapCode, outsideQuotes, partsOf } from "./rows.ts";
import { changeBetween, spanOf, type Mend } from "./slip.ts";

const DIRECTION = "\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069";
const NO_WIDTH = "\\u00AD\\u200B\\u2060\\uFEFF";
const SPACES = "\\u00A0\\u1680\\u2000-\\u200A\\u202F\\u205F\\u3000";

const BREAK = /[\v\f\u0085\u2028\u2029]+/g;
const CONTROL = /[^\P{Cc}\t\n]|[\u2028\u2029]/u;
const CONTROLS = new RegExp(CONTROL, "gu");
const MARK = new RegExp(`[${DIRECTION}]`);
const MARKS = new RegExp(MARK, "g");
const UNSEEN = new RegExp(`[${DIRECTION}${NO_WIDTH}${SPACES}]`);
const ALL_UNSEEN = new RegExp(UNSEEN, "g");
const LEAD = new RegExp(`^[ \\t${DIRECTION}${NO_WIDTH}${SPACES}]*`);
const SYNTAX = new RegExp(`^(?:$|//|===|---|${ARROW_LIKE}|${OPENER_LIKE})`, "u");
const HIDDEN = `[${DIRECTION}${NO_WIDTH}]`;
const INSIDE_SIGN = new RegExp(`(?<=^[ \\t]*[-=])${HIDDEN}+(?=>)|(?<=<)${HIDDEN}+(?=<)|(?<=>)${HIDDEN}+(?=>)`, "g");
const AFTER_COMMAND = new RegExp(`(?<=>>)[ \\t${DIRECTION}${NO_WIDTH}${SPACES}]+$`);
const AFTER_ARROW = new RegExp(`(?<=^[-=]>[ \\t]*)[${NO_WIDTH}${SPACES}]+`);

const SPACE = new RegExp(`[${SPACES}]`);
const plain = (text: string, wide = " "): string =>
  text.replace(ALL_UNSEEN, (char) => (char === "\u3000" ? wide : SPACE.test(char) ? " " : ""));

const codePoint = (char: string): string => `U+${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

const SPEAKER = /^\s*[^:：#<]{1,40}[:：]/;

/** Whether the words after a break are the rest of an option or of somebody's speech, or only its tags. */
function goesOn(before: string, after: string): boolean {
  if (/^\s*#/.test(after)) return true;
  if (/#|\/\//.test(before) || SYNTAX.test(after.trimStart()) || SPEAKER.test(after)) return false;
  return /^\s*[-=]>/.test(before) ? !/^\s/.test(after) : SPEAKER.test(before);
}

/** A word processor's line break becomes a real one, except where that would cut a command, an option or a speech in two. */
function withRealBreaks(row: string): string {
  const whole = row.length > LONGEST_ROW ? row : mapCode(row, (code) => code.replace(BREAK, " "));
  const indent = indentOf(row);
  const rows: string[] = [];
  for (const part of whole.slice(indent.length).split(BREAK)) {
    const last = rows.at(-1);
    if (part.trim() === "") continue;
    if (last && goesOn(last, part)) rows[rows.length - 1] = `${last.trimEnd()} ${part.trimStart()}`;
    else rows.push(indent + part);
  }
  return rows.join("\n");
}

export function controlCharacter(row: string): Mend | undefined {
  const found = CONTROL.exec(row);
  if (!found) return undefined;
  const isBreak = found[0].search(BREAK) === 0;
  const text = (row.search(BREAK) < 0 ? row : withRealBreaks(row)).replace(CONTROLS, "");
  return {
    kind: "controlCharacter",
    ...spanOf(found),
    message: isBreak
      ? `There is a word processor's line break here (${codePoint(found[0])}). Yarn does not take it for the end of a line.`
      : `There is a control character here (${codePoint(found[0])}), probably from pasted text. A game may show it as a box.`,
    title: text.includes("\n") ? "Start a new line here" : isBreak ? "Take the break out" : "Take it out",
    text,
  };
}

function unseenMend(row: string, text: string): Mend | undefined {
  if (text === row) return undefined;
  const from = changeBetween(row, text).start;
  const start = from + Math.max(0, row.slice(from).search(UNSEEN));
  const char = row.charAt(start);
  const isMark = MARK.test(char);
  return {
    kind: isMark ? "controlCharacter" : "invisibleCharacter",
    start,
    end:
      start +
      Math.max(
        1,
        row
          .slice(start)
          .replace(ALL_UNSEEN, "\n")
          .search(/[^\n]|$/),
      ),
    message: isMark
      ? `There is an invisible mark for the direction of writing here (${codePoint(char)}), so Yarn misreads the line. Take it out.`
      : "There is an invisible character here, probably from pasted text. Yarn does not take it for a space.",
    title: SPACE.test(char) ? "Use a plain space" : "Take it out",
    text,
  };
}

/** Special spaces and direction marks are fine in prose, but not in indentation, before an arrow, or in code. */
export function unseenInBody(row: string): Mend | undefined {
  if (!UNSEEN.test(row)) return undefined;
  const lead = LEAD.exec(row)?.[0] ?? "";
  const rest = row.slice(lead.length).replace(INSIDE_SIGN, "");
  // A mark in front of a line's words is there for them.
  const kept = SYNTAX.test(rest) ? "" : (lead.match(MARKS) ?? []).join("");
  const { words, tail } = partsOf(rest);
  const mended = mapCode(words, (code) => outsideQuotes(code, plain))
    .replace(AFTER_COMMAND, "")
    .replace(AFTER_ARROW, (run) => plain(run));
  const gap = LEAD.exec(tail)?.[0] ?? "";
  return unseenMend(
    row,
    plain(lead, "  ") + kept + mended + (mended.endsWith(">>") ? plain(gap) + tail.slice(gap.length) : tail),
  );
}

export function unseenInHeader(row: string): Mend | undefined {
  if (!UNSEEN.test(row)) return undefined;
  const text = plain(row);
  if (/^\s*(?:$|---|title\s*:)/.test(text)) return unseenMend(row, text);
  if (/^\s*when\s*:/.test(text)) return unseenMend(row, outsideQuotes(row, plain));
  return /^\s*(?:\/\/|[a-z]\w*:)/.test(text)
    ? unseenMend(
        row,
        row.replace(LEAD, (lead) => plain(lead)),
      )
    : undefined;
}
