import { expose } from "comlink";
import type { Hunspell } from "hunspell-wasm";

/** Served as it is from `public/`. */
const HUNSPELL = "/spelling/hunspell/dist/Hunspell.js";

export interface DictionaryUrls {
  affixes: string;
  words: string;
}

async function fetchText(url: string): Promise<string> {
  const response = await fetch(new URL(url, location.origin));
  if (!response.ok) throw new Error(`The dictionary could not be loaded (status ${response.status}).`);
  return response.text();
}

async function load({ affixes, words }: DictionaryUrls): Promise<Hunspell> {
  const library = (await import(
    /* turbopackIgnore: true */ /* webpackIgnore: true */ new URL(HUNSPELL, location.origin).href
  )) as typeof import("hunspell-wasm");
  return library.createHunspellFromStrings(await fetchText(affixes), await fetchText(words));
}

let dictionary: Promise<Hunspell> | undefined;

const straight = (word: string): string => word.replaceAll("’", "'");

const speller = {
  async use(urls: DictionaryUrls): Promise<void> {
    await (dictionary = load(urls));
  },
  async unknown(words: readonly string[]): Promise<string[]> {
    const hunspell = await dictionary;
    return words.filter((word) => hunspell && !hunspell.testSpelling(straight(word)));
  },
  async suggest(word: string): Promise<string[]> {
    return (await dictionary)?.getSpellingSuggestions(straight(word)).slice(0, 5) ?? [];
  },
};

export type SpellingWorker = typeof speller;

expose(speller);
