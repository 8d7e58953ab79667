import { constants, copyFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import {
  indexOfScripts,
  isTranslated,
  languageCode,
  mergeStrings,
  progressOf,
  readStrings,
  sourceLines,
  translationsOf,
  UnknownEncodingError,
  writeStrings,
  type SourceLine,
  type StringsForm,
  type StringsSheet,
  type Translation,
} from "@skein/engine";
import { makeFolder } from "@/server/make-folder";
import { attempt, EXIT, UsageError, type ExitStatus } from "../exit";
import { counted, errorsIn, printable } from "../print-diagnostics";
import { noteText, readPath, type PathOptions } from "../read-path";
import { replaceFile } from "../replace-file";

export interface StringsFlags extends PathOptions {
  language: string;
  out: string;
  merge?: string;
  for?: StringsForm;
}

function readOld(file: string, encoding: string | undefined): Promise<StringsSheet> {
  return attempt(`read ${file}`, () =>
    readStrings(readFileSync(file), encoding).catch((error: unknown) => {
      if (!(error instanceof UnknownEncodingError)) throw error;
      throw new UsageError(noteText({ path: file, reason: error.message, choices: error.choices }, true));
    }),
  );
}

function formOf({ out, for: asked }: StringsFlags, own?: StringsSheet, other?: StringsSheet): StringsForm {
  const isWorkbook = /\.xlsx$/i.test(out);
  if (asked && (asked === "xlsx" ? /\.csv$/i.test(out) : isWorkbook))
    throw new UsageError(
      `--for ${asked} writes ${isWorkbook ? "a CSV" : "an xlsx"} file, so ${out} is the wrong name.`,
    );
  if (asked ?? isWorkbook) return asked ?? "xlsx";
  if (/\.strings\.csv$/i.test(out)) return "rust";
  if (/ to translate\.csv$/i.test(out)) return "spreadsheet";
  if (own) return own.form;
  return other?.isRust && !/\)\.csv$/i.test(out) ? "rust" : "unity";
}

/** Adds a sheet's translations, and gives what to say of it. */
function takeIn(
  sheet: StringsSheet,
  code: string,
  lines: readonly SourceLine[],
  translations: Map<string, Translation>,
): string[] {
  const { notice, language } = sheet;
  const merged = mergeStrings(lines, (id) => translations.get(id), sheet);
  for (const [id, translation] of translationsOf(merged)) translations.set(id, translation);
  return [
    ...(notice ? [notice] : []),
    ...(language && language !== code ? [`Its language column says ${language}; it is taken as ${code}.`] : []),
    ...merged.unknown.map(({ number, id }) =>
      id ? `Row ${number}: no line has the ID ${id}.` : `Row ${number} has no ID, and is left out.`,
    ),
    ...merged.repeated.map(
      ({ id, rows }) => `Rows ${rows.join(", ")} all have the ID ${id}. The first that is translated counts.`,
    ),
    ...merged.outdated.map(({ id }) => `Its text for ${id} is stale, so the current translation stays.`),
  ];
}

/** What would be gone if a sheet were replaced by one with these translations. */
function lossesOf(
  sheet: StringsSheet,
  lines: readonly SourceLine[],
  translations: ReadonlyMap<string, Translation>,
): string[] {
  const bases = new Map(lines.map(({ id, text }) => [id, text]));
  const lost = sheet.rows.filter((row) => {
    const [kept, base] = [translations.get(row.id), bases.get(row.id)];
    return (row.text !== kept?.text && isTranslated(row, base)) || (row.note !== "" && row.note !== kept?.note);
  });
  return [...sheet.extras, ...(lost.length > 0 ? [`the text of ${counted(lost.length, "row")}`] : [])];
}

/** Copies a file beside itself, under a name that is free. */
function keepCopy(file: string): string {
  let copy = `${file}.bak`;
  for (let number = 2; existsSync(copy); number += 1) copy = `${file}.${number}.bak`;
  copyFileSync(file, copy, constants.COPYFILE_EXCL);
  return copy;
}

export async function strings(path: string, flags: StringsFlags): Promise<ExitStatus> {
  const { language, out, merge, encoding } = flags;
  const code = languageCode(language);
  if (!code) throw new UsageError(`--language has to be a code such as de or pt-BR, and ${language} is none.`);
  const index = indexOfScripts((await readPath(path, { encoding })).scripts);
  const { lines, untagged } = sourceLines(index);
  const errors = errorsIn(index.diagnostics).length;
  if (errors > 0)
    console.error(`The story has ${counted(errors, "error")}, so lines may be missing or misread. See skein check.`);
  if (untagged > 0)
    console.error(`${counted(untagged, "line")} without an ID cannot be translated. Add IDs with skein tag.`);
  if (untagged > 0 && lines.length === 0) return EXIT.storyFault;

  // What the file to write already holds is kept too, wherever the other has nothing newer.
  const own = existsSync(out) && statSync(out).size > 0 ? await readOld(out, encoding) : undefined;
  const isOther = merge !== undefined && !(own && resolve(merge) === resolve(out));
  const other = isOther ? await readOld(merge, encoding) : undefined;
  const form = formOf(flags, own, other);
  const translations = new Map<string, Translation>();
  for (const [file, sheet] of [
    [out, own],
    [merge, other],
  ] as const)
    for (const note of sheet ? takeIn(sheet, code, lines, translations) : [])
      console.error(printable(`${file}: ${note}`));

  const bytes = await writeStrings(lines, code, translations, form);
  const losses = own ? lossesOf(own, lines, translations) : [];
  await attempt(`write ${out}`, () => {
    if (losses.length > 0)
      console.error(
        printable(`${out}: The new file lacks ${losses.join(" and ")}, so the old one is kept as ${keepCopy(out)}.`),
      );
    makeFolder(dirname(out));
    replaceFile(out, bytes);
  });
  const { done, stale, missing } = progressOf(lines, (id) => translations.get(id));
  console.log(
    `Wrote ${out}\n${counted(lines.length, "line")}: ${done} translated, ${stale} stale, ${missing} missing.`,
  );
  return EXIT.fine;
}
