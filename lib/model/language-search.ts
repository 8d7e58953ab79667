import { languageCode } from "@skein/engine";
import { languageName } from "./language-name";

export interface NamedLanguage {
  code: string;
  name: string;
  /** What its speakers call it, if this browser knows. */
  ownName: string | undefined;
}

/** Those that games are most often translated into come first, until something is typed. */
const COMMON = "en fr de it es es-419 pt-BR ja ko zh-Hans zh-Hant ru pl tr uk ar".split(" ");
/** `Intl` has no list of its languages. Those with two letters are found by trying each pair, and these are added. */
const LONGER = `ast bho ceb chr ckb fil fur gsw haw hmn kab kok mai nds pap sah sat scn sco szl tok yue
  ar-EG ar-MA ar-SA de-AT de-CH de-DE en-AU en-CA en-GB en-IE en-IN en-NZ en-US en-ZA es-AR es-ES es-MX es-US
  fr-BE fr-CA fr-CH fr-FR it-CH it-IT nl-BE nl-NL pt-PT sr-Cyrl sr-Latn zh-CN zh-HK zh-TW`.split(/\s+/);
const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
const PAIRS = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
const SHOWN = 60;

/** Without case, accents or punctuation, and with a space before each word. */
const folded = (text: string): string =>
  ` ${text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, " ")
    .trim()}`;

interface Entry extends NamedLanguage {
  /** Folded. One is of the form "Portuguese (Brazil)", where `name` is "Brazilian Portuguese". */
  names: string[];
}

function entryOf(code: string): Entry[] {
  const name = languageName(code);
  if (name === undefined) return [];
  const nameIn = (locale: string): string | undefined =>
    new Intl.DisplayNames(locale, { type: "language", languageDisplay: "standard", fallback: "none" }).of(code);
  const ownName = Intl.DisplayNames.supportedLocalesOf(code).length > 0 ? nameIn(code) : undefined;
  return [{ code, name, ownName, names: [name, nameIn("en"), ownName].flatMap((each) => (each ? folded(each) : [])) }];
}

let listed: Entry[] | undefined;

function allListed(): Entry[] {
  const rest = (): string[] =>
    [...PAIRS, ...LONGER].filter((code) => languageCode(code) === code && !COMMON.includes(code));
  return (listed ??= [
    ...COMMON.flatMap(entryOf),
    ...rest()
      .flatMap(entryOf)
      .sort((a, b) => a.name.localeCompare(b.name, "en")),
  ]);
}

/** Any language in any country, for words such as "Spanish Chile". */
function inRegions(wanted: string): Entry[] {
  const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  return allListed().flatMap(({ code, name }) => {
    if (code.includes("-") || !wanted.startsWith(`${folded(name)} `)) return [];
    return PAIRS.map((pair) => pair.toUpperCase())
      .filter((region) => folded(regions.of(region) ?? "").includes(wanted.slice(folded(name).length)))
      .flatMap((region) => entryOf(languageCode(`${code}-${region}`) ?? code));
  });
}

/** The languages that fit a name in English or in the language itself, or a code, with the best first. */
export function findLanguages(typed: string): NamedLanguage[] {
  const wanted = folded(typed);
  if (typed.trim() === "") return allListed();
  const words = wanted.split(/(?= )/);
  const named = (fits: (name: string) => boolean): Entry[] =>
    wanted === " " ? [] : allListed().filter(({ names }) => names.some(fits));
  const coded = entryOf(languageCode(typed) ?? "");
  // Three letters are more often the start of a name: "rom" is Romany's code, and Romanian is meant.
  const isSurelyCode = typed.trim().length !== 3 || allListed().some(({ code }) => code === typed.trim());
  const found = [
    ...(isSurelyCode ? coded : []),
    ...named((name) => name === wanted),
    ...named((name) => name.startsWith(wanted)),
    ...named((name) => words.every((word) => name.includes(word))),
    ...inRegions(wanted),
    ...coded,
    ...named((name) => name.includes(wanted.trim())),
  ];
  return [...new Map(found.map((entry) => [entry.code, entry])).values()].slice(0, SHOWN);
}
