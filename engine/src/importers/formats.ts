import { folderOf } from "../files/paths.ts";
import type { SourceFile } from "../syntax/file.ts";
import { clyde } from "./clyde/index.ts";
import { dialogative } from "./dialogative/index.ts";
import { dialogueManager } from "./dialogue-manager/index.ts";
import type { Importer } from "./form.ts";
import { mortar } from "./mortar/index.ts";
import { svelteTree } from "./svelte-tree/index.ts";
import { twine } from "./twine/index.ts";
import { jenny, yarn1, yarnPygame } from "./yarn-family/index.ts";

/** By the names that `skein import --from` takes. */
export const IMPORTERS = {
  yarn1,
  "yarn-pygame": yarnPygame,
  jenny,
  "dialogue-manager": dialogueManager,
  clyde,
  mortar,
  dialogative,
  "svelte-dialogue-tree": svelteTree,
  twine,
} satisfies Record<string, Importer>;

export type ImportFormat = keyof typeof IMPORTERS;

const FORMATS = Object.keys(IMPORTERS) as ImportFormat[];
const YARN_FAMILY: readonly ImportFormat[] = ["yarn1", "yarn-pygame", "jenny"];
/** Endings that most files of any project have. They say nothing of the format. */
const COMMON = /\.(json|ya?ml|[cm]?[jt]sx?|svelte|html?|txt)$/i;
/** What Unity and bundlers make: thousands of files with those endings. */
const GENERATED = /(^|\/)(Library|Temp|Logs|obj|UserSettings|ProjectSettings)\//;

/** Whether a file in a folder or zip is worth reading to find out. */
export const mayBeDialogue = (path: string): boolean =>
  !(COMMON.test(path) && GENERATED.test(path)) && FORMATS.some((format) => IMPORTERS[format].extensions.test(path));

/** The format of a file that is not named as a Yarn script. In a folder, a common ending has to be sure to count. */
export function recognise({ path, text }: SourceFile, isLoose: boolean, from?: ImportFormat): ImportFormat | undefined {
  const named = (from ? [from] : FORMATS).filter((format) => IMPORTERS[format].extensions.test(path));
  const first = (formats: readonly ImportFormat[], answer: string): ImportFormat | undefined =>
    formats.find((format) => IMPORTERS[format].recognises(text) === answer);
  const byEnding = COMMON.test(path) ? undefined : named[0];
  if (from) return isLoose ? from : (byEnding ?? first(named, "sure") ?? first(named, "maybe"));
  const likely = first(named, "sure") ?? (byEnding && first(named, "maybe"));
  if (!isLoose) return likely ?? byEnding;
  const others = named.filter((format) => !YARN_FAMILY.includes(format));
  return likely ?? first(FORMATS, "sure") ?? byEnding ?? first(others, "maybe");
}

/** The format of each script that is not Yarn 3. One that could be either goes with the others in its folder. */
export function recogniseScripts(
  scripts: readonly SourceFile[],
  known: (path: string) => ImportFormat | undefined,
  from?: ImportFormat,
): Map<string, ImportFormat> {
  const formats = new Map<string, ImportFormat>();
  const ofFolder = new Map<string, ImportFormat>();
  for (const { path, text } of scripts) {
    const asked = from && YARN_FAMILY.includes(from) ? from : undefined;
    const format = known(path) ?? asked ?? YARN_FAMILY.find((each) => IMPORTERS[each].recognises(text) === "sure");
    if (format) formats.set(path, format);
    if (format && !known(path)) ofFolder.set(folderOf(path), format);
  }
  for (const { path, text } of scripts) {
    const format = formats.has(path) ? undefined : ofFolder.get(folderOf(path));
    const isNewer = format !== "jenny" && /<<\s*(declare|jump|detour|once)[\s>]|^when:/m.test(text);
    if (format && !isNewer) formats.set(path, format);
  }
  return formats;
}
