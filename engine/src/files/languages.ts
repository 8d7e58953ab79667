import { normalisePath, safeFileName } from "./paths.ts";
import type { ProjectContent, ProjectSettings } from "./settings.ts";

/** A BCP 47 code as it is properly written, such as `pt-BR` for `pt_br`; undefined if it is none. */
export function languageCode(text: string): string | undefined {
  try {
    const [code = ""] = Intl.getCanonicalLocales(text.trim().replaceAll("_", "-"));
    return /^[a-z]{2,3}(-[a-z\d]{1,8}){0,4}$/i.test(code) ? code : undefined;
  } catch {
    return undefined;
  }
}

export interface LanguagePaths {
  strings?: string | undefined;
  assets?: string | undefined;
}

/** The `localisation` of the `.yarnproject` that a project came with: by proper code, each entry and its key there. */
export function originalLocalisation({ original }: ProjectSettings): Map<string, LanguagePaths & { key: string }> {
  const { localisation } = JSON.parse(original) as { localisation?: unknown };
  const path = (value: unknown): string | undefined => (typeof value === "string" && normalisePath(value)) || undefined;
  return new Map(
    Object.entries((typeof localisation === "object" && localisation) || {}).map(
      ([key, entry]: [string, Record<string, unknown> | null]) => [
        languageCode(key) ?? key,
        { key, strings: path(entry?.strings), assets: path(entry?.assets) },
      ],
    ),
  );
}

/** Where a language's files go in the project's folder: where they came from, if that is inside it. */
export function languagePaths(settings: ProjectSettings, code: string): Required<Record<keyof LanguagePaths, string>> {
  const { strings, assets } = originalLocalisation(settings).get(code) ?? {};
  const inside = (path: string | undefined): string | undefined =>
    path && !/(^|\/)\.|:/.test(path) ? path : undefined;
  return {
    strings: (/\.csv$/i.test(strings ?? "") && inside(strings)) || stringsFileName(settings.name, code, "unity"),
    assets: inside(assets) ?? `voice/${code}`,
  };
}

export const isBaseLanguage = ({ baseLanguage }: ProjectSettings, code: string): boolean =>
  code === (languageCode(baseLanguage) ?? "en");

/** What the `.yarnproject` says of those files. What it said of other languages stays. */
export function localisationOf(
  { settings, languages = [] }: ProjectContent,
  original: object | null | undefined,
): object | undefined {
  const before = originalLocalisation(settings);
  const entries = new Map(Object.entries(original ?? {}) as [string, object][]);
  for (const { code, takes } of languages) {
    const { strings, assets } = languagePaths(settings, code);
    const key = before.get(code)?.key ?? code;
    const named = { ...(!isBaseLanguage(settings, code) && { strings }), ...(takes.length > 0 && { assets }) };
    if (Object.keys(named).length > 0) entries.set(key, { ...entries.get(key), ...named });
  }
  return entries.size > 0 || original ? Object.fromEntries(entries) : undefined;
}

export const STRINGS_FORMS = {
  unity: "CSV for Yarn Spinner for Unity, and Dialogue System for Unity",
  rust: "CSV for Yarn Spinner for Rust",
  xlsx: "Excel workbook for a translator",
  spreadsheet: "CSV for a translator's spreadsheet",
} as const;

export type StringsForm = keyof typeof STRINGS_FORMS;

/** What the engines, and Dialogue System's importer, look for. */
export function stringsFileName(project: string, code: string, form: StringsForm): string {
  if (form === "rust") return `${code}.strings.csv`;
  return `${safeFileName(project)} (${code})${form === "xlsx" ? ".xlsx" : form === "spreadsheet" ? " to translate.csv" : ".csv"}`;
}
