import picomatch from "picomatch/posix.js";
import { z } from "zod/mini";
import { FormatError } from "../runtime/errors.ts";
import { parseJson } from "./json.ts";
import { localisationOf } from "./languages.ts";
import { baseName, folderOf, normalisePath } from "./paths.ts";
import { DEFAULT_SETTINGS, type ProjectContent, type ProjectSettings } from "./settings.ts";

export interface YarnProject {
  settings: ProjectSettings;
  /** Globs, from the same root as the project file's own path. */
  sources: string[];
  excluded: string[];
  definitions: string[];
}

const text = z.optional(z.string());
const texts = z.nullish(z.array(z.string()));
const characterSchema = z.object({
  name: z.string(),
  displayName: text,
  colour: text,
  description: text,
  portraitPath: text,
});
const values = z.array(z.tuple([z.string(), z.union([z.string(), z.number(), z.boolean()])]));
export const startingStateSchema = z.object({ name: z.string(), variables: values, functions: values });
const ownSchema = z.looseObject({
  strictCast: z.optional(z.boolean()),
  gameVariables: z.optional(z.array(z.string())),
  restarts: z.optional(z.boolean()),
  startingStates: z.optional(z.array(startingStateSchema)),
});
const editorSchema = z.looseObject({
  startNode: z.nullish(z.string()),
  characters: z.nullish(z.array(characterSchema)),
  spellcheck: z.nullish(z.looseObject({ enable: z.optional(z.boolean()), words: texts })),
});
const schema = z.looseObject({
  projectFileVersion: z.optional(z.number()),
  projectName: z.nullish(z.string()),
  sourceFiles: texts,
  excludeFiles: texts,
  baseLanguage: z.nullish(z.string()),
  definitions: z.nullish(z.union([z.string(), z.array(z.string())])),
  definitionsFiles: texts,
  localisation: z.catch(z.nullish(z.looseObject({})), undefined),
  editorOptions: z.nullish(
    z.looseObject({
      yarnScriptEditor: z.nullish(editorSchema),
      skein: z.nullish(ownSchema),
    }),
  ),
});

/** Reads a JSON `.yarnproject` of version 2 to 4. */
export function readYarnProject(path: string, json: string): YarnProject {
  const file = parseJson(json, schema);
  const version = file.projectFileVersion;
  if (version === undefined || version < 2 || version > 4) {
    throw new FormatError(`Its projectFileVersion is ${version ?? "missing"}; Skein reads versions 2 to 4.`);
  }
  const editor = file.editorOptions?.yarnScriptEditor;
  const { strictCast = false, gameVariables, restarts, startingStates } = file.editorOptions?.skein ?? {};
  const globs = (patterns: readonly string[]): string[] =>
    patterns.filter(Boolean).map((pattern) => normalisePath(folderOf(path) + pattern));
  return {
    sources: globs(file.sourceFiles ?? ["**/*.yarn"]),
    excluded: globs(file.excludeFiles ?? []),
    definitions: globs([file.definitions ?? [], file.definitionsFiles ?? []].flat()),
    settings: {
      name: file.projectName || baseName(path).replace(/\.yarnproject$/i, "") || DEFAULT_SETTINGS.name,
      baseLanguage: file.baseLanguage || DEFAULT_SETTINGS.baseLanguage,
      startNode: editor?.startNode ?? "",
      characters: editor?.characters ?? [],
      strictCast,
      gameVariables,
      restarts,
      startingStates,
      spellcheck: editor?.spellcheck?.enable ?? true,
      words: editor?.spellcheck?.words ?? [],
      original: JSON.stringify(file),
    },
  };
}

/** As in Yarn Spinner, only `*` and `**` are special, case is ignored, and a folder stands for all that is in it. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs
    .map((glob) => glob.replace(/[()[\]{}!?+@|]/g, "\\$&").replace(/(^|\/)\*\*\./, "$1**/*."))
    .flatMap((glob) => [glob, `${glob}/**`]);
  return patterns.length === 0 ? () => false : picomatch(patterns, { nocase: true, dot: true });
}

/** The `.yarnproject` for a project's root folder. */
export function writeYarnProject(project: ProjectContent): string {
  const { settings, definitions } = project;
  const {
    excludeFiles,
    definitions: _paths,
    definitionsFiles: _files,
    ...original
  } = parseJson(settings.original, schema);
  const editor = original.editorOptions?.yarnScriptEditor;
  const { strictCast, gameVariables, restarts, startingStates } = settings;
  const paths = definitions.map(({ path }) => path);
  const file = {
    ...original,
    // Versions before 4 take one definitions file only.
    projectFileVersion: paths.length > 1 ? 4 : (original.projectFileVersion ?? 3),
    projectName: settings.name,
    sourceFiles: ["**/*.yarn"],
    excludeFiles: excludeFiles ?? [],
    baseLanguage: settings.baseLanguage,
    localisation: localisationOf(project, original.localisation),
    definitions: paths.length > 1 ? paths : paths[0],
    editorOptions: {
      ...original.editorOptions,
      yarnScriptEditor: {
        ...editor,
        startNode: settings.startNode || undefined,
        characters: settings.characters,
        spellcheck: { ...editor?.spellcheck, enable: settings.spellcheck, words: settings.words },
      },
      skein: { ...original.editorOptions?.skein, strictCast, gameVariables, restarts, startingStates },
    },
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}
