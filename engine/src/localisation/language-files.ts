import { Project, type ProjectIndex } from "../checker/project.ts";
import { normalisePath, type FileEntry } from "../files/paths.ts";
import type { ProjectContent, ProjectSettings } from "../files/settings.ts";
import type { SourceFile } from "../syntax/file.ts";
import { sourceLines, type SourceLines } from "./source-lines.ts";
import { languageCode, type Take } from "./translations.ts";
import { takeName } from "./voice.ts";
import { stringsFileName, writeStringsCsv } from "./write-strings.ts";

export interface LanguagePaths {
  strings?: string | undefined;
  assets?: string | undefined;
}

export function indexOfScripts(scripts: readonly SourceFile[]): ProjectIndex {
  const project = new Project({ assumeFunctions: true });
  for (const { path, text } of scripts) project.setFile(path, text);
  return project.index;
}

export const linesOfScripts = (scripts: readonly SourceFile[]): SourceLines => sourceLines(indexOfScripts(scripts));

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

export const takePath = (folder: string, id: string, { extension }: Take): string =>
  `${folder}/${takeName(id)}.${extension}`;

/** Every take's path in the project's folder, and its hash. */
export function takeFiles({ settings, languages = [] }: ProjectContent): [path: string, hash: string][] {
  return languages.flatMap(({ code, takes }) => {
    const folder = languagePaths(settings, code).assets;
    return takes.map(([id, take]): [string, string] => [takePath(folder, id, take), take.hash]);
  });
}

/** One strings file for each language but the base. */
export function stringsFiles({ settings, scripts, languages = [] }: ProjectContent): FileEntry[] {
  const translated = languages.filter(({ code }) => !isBaseLanguage(settings, code));
  const { lines } = linesOfScripts(translated.length > 0 ? scripts : []);
  return translated.map(({ code, translations }) => {
    const path = languagePaths(settings, code).strings;
    return {
      path,
      bytes: writeStringsCsv(lines, code, new Map(translations), path.endsWith(".strings.csv") ? "rust" : "unity"),
    };
  });
}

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
