import { existsSync, readFileSync } from "node:fs";
import {
  languageCode,
  linesOfScripts,
  mergeStrings,
  progressOf,
  readStrings,
  translationsOf,
  UnknownEncodingError,
  writeStrings,
  type StringsForm,
  type StringsSheet,
} from "@skein/engine";
import { attempt, EXIT, UsageError, type ExitStatus } from "./exit";
import { counted, printable } from "./print-diagnostics";
import { noteText, readPath, type PathOptions } from "./read-path";
import { writeFiles } from "./write-output";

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

export async function strings(
  path: string,
  { language, out, merge, for: asked, ...options }: StringsFlags,
): Promise<ExitStatus> {
  const code = languageCode(language);
  if (!code) throw new UsageError(`--language has to be a code such as de or pt-BR, and ${language} is none.`);
  const { lines, untagged } = linesOfScripts((await readPath(path, options)).scripts);
  if (untagged > 0)
    console.error(`${counted(untagged, "line")} without an ID cannot be translated. Add IDs with skein tag.`);
  if (untagged > 0 && lines.length === 0) return EXIT.storyFault;

  // What the file to write already holds is kept too, wherever the other has nothing.
  const translations = new Map<string, ReturnType<typeof translationsOf>[number][1]>();
  let isRust = /\.strings\.csv$/i.test(out);
  for (const file of new Set([
    ...(existsSync(out) && readFileSync(out).length > 0 ? [out] : []),
    ...(merge ? [merge] : []),
  ])) {
    const sheet = await readOld(file, options.encoding);
    const merged = mergeStrings(lines, (id) => translations.get(id), sheet);
    for (const [id, translation] of translationsOf(merged)) translations.set(id, translation);
    isRust ||= sheet.isRust;
    const notes = [
      ...(sheet.notice ? [sheet.notice] : []),
      ...(sheet.language && sheet.language !== code
        ? [`Its language column says ${sheet.language}; it is taken as ${code}.`]
        : []),
      ...merged.unknown.map(({ number, id }) =>
        id ? `Row ${number}: no line has the ID ${id}.` : `Row ${number} has no ID, and is left out.`,
      ),
      ...merged.repeated.map(
        ({ id, rows }) => `Rows ${rows.join(", ")} all have the ID ${id}. The first that is translated counts.`,
      ),
    ];
    for (const note of notes) console.error(printable(`${file}: ${note}`));
  }

  const form = asked ?? (/\.xlsx$/i.test(out) ? "xlsx" : isRust ? "rust" : "unity");
  await writeFiles([{ path: out, bytes: await writeStrings(lines, code, translations, form) }]);
  const { done, stale, missing } = progressOf(lines, (id) => translations.get(id));
  console.log(`${counted(lines.length, "line")}: ${done} translated, ${stale} stale, ${missing} missing.`);
  return EXIT.fine;
}
