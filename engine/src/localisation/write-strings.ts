import type { StringsForm } from "../files/languages.ts";
import type { Translation } from "../files/settings.ts";
import { writeCsv, writePeoplesCsv, writeXlsx, type Rows } from "../files/sheets.ts";
import { encodeText } from "../files/text.ts";
import type { SourceLine } from "./source-lines.ts";
import { lockOf, stateOf } from "./translations.ts";

const NEEDS_UPDATE = "(NEEDS UPDATE) ";
/** Any number of those, however a spreadsheet has spaced them. */
export const MARK = /^(?:\s*\(NEEDS UPDATE\))+[ \t\n]*/i;
export const METADATA = "Line metadata: ";

/** A line that is not translated has its base text. Translations whose line is gone come last. */
function rowsOf(
  lines: readonly SourceLine[],
  code: string,
  translations: ReadonlyMap<string, Translation>,
  form: StringsForm,
): Rows {
  const isForPeople = form === "xlsx" || form === "spreadsheet";
  const header = [
    "language",
    "id",
    "text",
    "file",
    "node",
    form === "rust" ? "line_number" : "lineNumber",
    "lock",
    "comment",
  ];
  const rows: Rows = [isForPeople ? [...header, "base", "context"] : header];
  for (const { id, text, path, node, line, tags, comment } of lines) {
    const translation = translations.get(id);
    const shown =
      (stateOf(translation, text) === "stale" ? NEEDS_UPDATE : "") + (translation?.text.replace(MARK, "") || text);
    const notes = [translation?.note, tags.length > 0 && METADATA + tags.join(" ")].filter(Boolean).join(", ");
    const row = [code, id, shown, path, node, line, lockOf(text), notes];
    rows.push(isForPeople ? [...row, text, comment] : row);
  }
  const present = new Set(lines.map(({ id }) => id));
  for (const [id, { text, base, lock, note = "" }] of translations) {
    if (present.has(id) || text === "") continue;
    const known = base === undefined ? lock : lockOf(base);
    const row = [code, id, (known ? "" : NEEDS_UPDATE) + text.replace(MARK, ""), "", "", 0, known || lockOf(""), note];
    rows.push(isForPeople ? [...row, base ?? "", "This line is no longer in the script."] : row);
  }
  return rows;
}

type Arguments<Form> = [
  lines: readonly SourceLine[],
  code: string,
  translations: ReadonlyMap<string, Translation>,
  form: Form,
];

export function writeStringsCsv(...args: Arguments<Exclude<StringsForm, "xlsx">>): Uint8Array {
  return encodeText((args[3] === "spreadsheet" ? writePeoplesCsv : writeCsv)(rowsOf(...args)));
}

export async function writeStrings(...[lines, code, translations, form]: Arguments<StringsForm>): Promise<Uint8Array> {
  if (form !== "xlsx") return writeStringsCsv(lines, code, translations, form);
  return writeXlsx(rowsOf(lines, code, translations, form), [9, 16, 60, 16, 16, 7, 10, 24, 60, 30], code);
}
