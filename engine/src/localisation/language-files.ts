import { indexFiles, type ProjectIndex } from "../checker/project.ts";
import { isBaseLanguage, languagePaths } from "../files/languages.ts";
import type { FileEntry } from "../files/paths.ts";
import type { ProjectContent, Take } from "../files/settings.ts";
import type { SourceFile } from "../syntax/file.ts";
import { sourceLines, type SourceLines } from "./source-lines.ts";
import { takeName } from "./voice.ts";
import { writeStringsCsv } from "./write-strings.ts";

export const indexOfScripts = (scripts: readonly SourceFile[]): ProjectIndex =>
  indexFiles(scripts, { assumeFunctions: true });

export const linesOfScripts = (scripts: readonly SourceFile[]): SourceLines => sourceLines(indexOfScripts(scripts));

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
