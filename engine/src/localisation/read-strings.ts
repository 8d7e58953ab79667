import { languageCode, type StringsForm } from "../files/languages.ts";
import type { Translation } from "../files/settings.ts";
import { readSheet, unguarded, type Sheet } from "../files/sheets.ts";
import { FormatError } from "../runtime/errors.ts";
import type { SourceLine } from "./source-lines.ts";
import { lockOf, stateOf } from "./translations.ts";
import { MARK, METADATA } from "./write-strings.ts";

export interface StringsRow {
  /** In the spreadsheet, from 1. */
  number: number;
  id: string;
  text: string;
  lock: string;
  /** Whether it was marked as needing an update. */
  isMarked: boolean;
  note: string;
}

export interface StringsSheet extends Pick<Sheet, "notice" | "choices"> {
  rows: StringsRow[];
  /** What its `language` column says. In real files it is often wrong, so it decides nothing. */
  language: string | undefined;
  isRust: boolean;
  /** The form that it is closest to. */
  form: StringsForm;
  /** What it holds beside the strings, such as "the column Reviewer". */
  extras: string[];
}

/** What taking in a sheet would do. */
export interface StringsMerge {
  changes: { id: string; base: string; before: Translation | undefined; after: Translation }[];
  /** The rows that say nothing new, or are not translated. */
  unchanged: number;
  /** The rows whose ID no line has. */
  unknown: (StringsRow & { translation: Translation })[];
  /** IDs that several rows have. The first of them that is translated counts. */
  repeated: { id: string; rows: number[] }[];
  /** Stale rows whose line has a current translation, which stays. */
  outdated: StringsRow[];
}

/** The columns of the sheets that Skein writes. */
const COLUMNS = ["language", "id", "text", "file", "node", "linenumber", "lock", "comment", "base", "context"];
const TAGS_IN_COMMENT = new RegExp(`,?\\s*${METADATA.trim()}.*$`);
const SPREADSHEET_ERROR = /^(#(NAME\?|N\/A|(VALUE|REF|ERROR|DIV\/0|NUM|NULL|SPILL)!)|Err:5\d\d)$/;

/** A wide or unbreakable space beside text is the translator's own, such as the indent of Japanese prose. */
const trimmed = (cell: string): string =>
  cell.trim() === cell ? cell : cell.trim() && cell.replace(/^[ \t\n]+|(?<![ \t\n])[ \t\n]+$/g, "");

/** Reads a strings file of Yarn Spinner 1 to 3, of the Rust port, or of ours, as a CSV or an xlsx. */
export async function readStrings(bytes: Uint8Array, encoding?: string): Promise<StringsSheet> {
  const sheet = await readSheet(bytes, "strings file", ["id", "text"], encoding);
  // Only our CSV for spreadsheets has both a base column and guarding apostrophes.
  const isGuarded = sheet.has("base") && sheet.pages === undefined;
  const rows = sheet.rows.flatMap(({ number, cell, surplus }): StringsRow[] => {
    const value = (column: string): string => trimmed(isGuarded ? unguarded(trimmed(cell(column))) : cell(column));
    const [id, text, lock] = [value("id").trim().replace(/^#/, ""), value("text"), value("lock").trim().toLowerCase()];
    // A spreadsheet's note or total is no line.
    if (!/^line:/i.test(id) && text === "") return [];
    if (SPREADSHEET_ERROR.test(text))
      throw new FormatError(
        `Row ${number} holds ${text}: the spreadsheet took its text for a formula. Type it again after an apostrophe.`,
      );
    // A lock in its place shows that the cells before it have not moved.
    if (surplus.length > 0 && !/^[\da-f]{8}$/.test(lock) && [lock, ...surplus].join("").trim() !== "")
      throw new FormatError(
        `Row ${number} has more cells than the header. Put double quotes around a text that holds the separator.`,
      );
    const note = value("comment").replace(TAGS_IN_COMMENT, "");
    return [
      {
        number,
        id: id && `line:${id.replace(/^line:\s*/i, "")}`,
        text: text.replace(MARK, ""),
        lock,
        isMarked: MARK.test(text),
        note,
      },
    ];
  });
  const header = new TextDecoder().decode(bytes.subarray(0, 200));
  const isRust = header.includes("line_number");
  return {
    rows,
    language: languageCode(sheet.rows[0]?.cell("language") ?? ""),
    isRust,
    form: sheet.pages ? "xlsx" : isGuarded ? "spreadsheet" : isRust ? "rust" : "unity",
    extras: [
      ...sheet.others(COLUMNS).map((name) => `the column ${name}`),
      ...((sheet.pages ?? 0) > 1 ? ["other sheets"] : []),
    ],
    notice: sheet.notice,
    choices: sheet.choices,
  };
}

/** A spreadsheet takes a lock such as 00123456 or 1234e567 for a number. Without a lock at all, a row counts as current. */
function isCurrent(lock: string, base: string): boolean {
  if (!/^[\da-f]{1,8}$/.test(lock)) return true;
  const current = lockOf(base);
  return lock.padStart(8, "0") === current || (lock.length < 8 && Number(lock) === Number(current));
}

/** An untranslated row holds the base text as it was then: today's, or else one that matches the row's own lock. */
function isUntranslated(
  { text, lock }: StringsRow,
  base: string | undefined,
  before: Translation | undefined,
  hasCurrentLock: boolean,
): boolean {
  if (text === "" || text.trim() === base?.trim()) return text === "" || before?.text !== text;
  return !hasCurrentLock && before?.text !== text && lock.length === 8 && lock === lockOf(text);
}

/** Whether a row holds a translation, taken by itself. `base` is undefined if no line has its ID. */
export const isTranslated = (row: StringsRow, base: string | undefined): boolean =>
  !isUntranslated(row, base, undefined, base !== undefined && isCurrent(row.lock, base));

/** Merges by ID. An empty or untranslated row never takes a translation away, nor a stale row a current one. */
export function mergeStrings(
  lines: readonly Pick<SourceLine, "id" | "text">[],
  find: (id: string) => Translation | undefined,
  { rows }: StringsSheet,
): StringsMerge {
  const bases = new Map(lines.map(({ id, text }) => [id, text]));
  const merge: StringsMerge = { changes: [], unchanged: 0, unknown: [], repeated: [], outdated: [] };
  const numbers = new Map<string, number[]>();
  const settled = new Set<string>();
  for (const row of rows) {
    const { id, text, lock, isMarked, note } = row;
    if (!numbers.get(id)?.push(row.number)) numbers.set(id, [row.number]);
    if (settled.has(id)) continue;
    const [base, before] = [bases.get(id), find(id)];
    const hasCurrentLock = base !== undefined && isCurrent(lock, base);
    const isBlank = isUntranslated(row, base, before, hasCurrentLock);
    if (!isBlank && id !== "") settled.add(id);
    if (base === undefined) {
      merge.unknown.push({
        ...row,
        translation: { text: isBlank ? "" : text, lock: isMarked ? "" : lock, note: note || undefined },
      });
      continue;
    }
    const isFresh = !isMarked && hasCurrentLock;
    const isDone = stateOf(before, base) === "done";
    const isOutdated = !isBlank && !isFresh && isDone && before?.text !== text;
    if (isOutdated) merge.outdated.push(row);
    const isSame = isBlank || isOutdated || (before?.text === text && (!isFresh || isDone));
    const after = isSame ? (before ?? { text: "" }) : isFresh ? { text, base } : { text, lock: isMarked ? "" : lock };
    if (isSame && (note === "" || note === before?.note)) merge.unchanged += 1;
    else merge.changes.push({ id, base, before, after: { ...after, note: note || before?.note } });
  }
  for (const [id, all] of numbers) if (all.length > 1 && id !== "") merge.repeated.push({ id, rows: all });
  return merge;
}

/** All the translations of a sheet, those whose line is gone too. */
export function translationsOf({ changes, unknown }: StringsMerge): [string, Translation][] {
  return [
    ...changes.map(({ id, after }): [string, Translation] => [id, after]),
    ...unknown.flatMap(({ id, translation }): [string, Translation][] =>
      id && translation.text ? [[id, translation]] : [],
    ),
  ];
}
