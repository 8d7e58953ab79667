import { FormatError } from "@skein/engine";
import { assetUrl } from "../api/projects";
import type { ProjectState } from "../project/mirror";
import type { DictionaryUrls } from "./worker";

const FOLDER = "spelling/";
const ENGLISH: DictionaryUrls = { affixes: "/spelling/en/index.aff", words: "/spelling/en/index.dic" };

/** The paths of the uploaded dictionary's two files, if there is one. */
export const dictionaryPaths = (assets: ProjectState["assets"]): string[] =>
  [...assets.keys()].filter((path) => path.startsWith(FOLDER));

/** The uploaded dictionary; else ours, if the story is in English; else none. */
export function dictionaryFor(projectId: string, { settings, assets }: ProjectState): DictionaryUrls | undefined {
  if (!settings.spellcheck) return undefined;
  const [affixes, words] = [".aff", ".dic"].map((ending) =>
    assets.get(dictionaryPaths(assets).find((path) => path.endsWith(ending)) ?? ""),
  );
  if (affixes && words) return { affixes: assetUrl(projectId, affixes), words: assetUrl(projectId, words) };
  return /^en([-_]|$)/i.test(settings.baseLanguage) ? ENGLISH : undefined;
}

/** Whether a dictionary has a say on a word. Ours has none on Hebrew or Japanese. */
export const isJudgedBy = (urls: DictionaryUrls | undefined, word: string): boolean =>
  urls !== ENGLISH || /\p{sc=Latin}/u.test(word);

/** A Hunspell dictionary's two files as UTF-8, whatever encoding the `.aff` file names. */
export function readDictionary(
  files: readonly { name: string; bytes: Uint8Array }[],
): { path: string; text: string }[] {
  const [affixes, words] = [/\.aff$/i, /\.dic$/i].map((ending) => files.find(({ name }) => ending.test(name)));
  if (!affixes || !words)
    throw new FormatError("A Hunspell dictionary is two files. Pick its .aff and its .dic together.");
  const setLine = /^(?:\uFEFF|ï»¿)?SET[ \t]+(\S+).*$/m;
  const named = setLine.exec(new TextDecoder("latin1").decode(affixes.bytes))?.[1] ?? "ISO8859-1";
  const decode = ({ name, bytes }: typeof affixes): string => {
    try {
      return new TextDecoder(named.replace(/^microsoft-/i, "").replace(/^TIS620.*/i, "tis-620"), {
        fatal: true,
      }).decode(bytes);
    } catch {
      throw new FormatError(`${name} cannot be read as ${named}, which is the encoding that the dictionary names.`);
    }
  };
  const list = decode(words);
  if (!/^\s*\d+/.test(list))
    throw new FormatError(`${words.name} is not a Hunspell word list, which starts with its number of words.`);
  const stem = FOLDER + words.name.replace(/\.dic$/i, "").replace(/[^\p{L}\p{N}_-]+/gu, "_");
  return [
    { path: `${stem}.aff`, text: `SET UTF-8\n${decode(affixes).replace(setLine, "")}` },
    { path: `${stem}.dic`, text: list },
  ];
}
