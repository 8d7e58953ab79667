import { defaultFilter } from "cmdk";

export interface Findable {
  label: string;
  /** What else a writer might call it, the likeliest first. */
  words?: readonly string[];
}

/** People type these around what they mean, as in "how do I add a choice". */
const FILLERS = new Set("a an the my to of for how do i can add insert make show open".split(" "));

const wordsIn = (text: string): string[] =>
  text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[\u0300-\u036F]/g, "")
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

const isBegun = (word: string, typed: string): boolean => word.startsWith(typed) || typed === `${word}s`;
const hasAll = (words: readonly string[], typed: readonly string[]): boolean =>
  typed.every((part) => words.some((word) => isBegun(word, part)));

/** From best to worst: the label, its start, its words; another name for it; the two mixed; the label's letters in order. */
function scoreOf({ label, words = [] }: Findable, typed: string, parts: readonly string[]): number {
  const [own, wanted] = [label.toLowerCase(), typed.toLowerCase()];
  if (own.startsWith(wanted)) return own === wanted ? 7 : 6;
  if (parts.length > 0) {
    const inLabel = wordsIn(label);
    if (hasAll(inLabel, parts)) return inLabel.length === parts.length ? 5.5 : 5;
    const names = words.map(wordsIn);
    const whole = names.findIndex((name) => name.length === parts.length && hasAll(name, parts));
    if (whole >= 0) return (names[whole]?.join() === parts.join() ? 4 : 3) + 1 / (whole + 2);
    if (hasAll([...inLabel, ...names.flat()], parts)) return 2;
  }
  return defaultFilter(label, typed);
}

/** The items that fit what was typed, the best first. With nothing typed, all of them in their own order. */
export function bestMatches<Item extends Findable>(items: readonly Item[], typed: string): Item[] {
  if (typed === "") return [...items];
  const all = wordsIn(typed);
  const meant = all.filter((word) => !FILLERS.has(word));
  const isPadded = meant.length > 0 && meant.length < all.length;
  return items
    .map((item) => ({
      item,
      score: Math.max(scoreOf(item, typed, all), isPadded ? scoreOf(item, typed, meant) - 0.6 : 0),
    }))
    .filter(({ score }) => score > 0.01)
    .sort((a, b) => b.score - a.score)
    .map(({ item }) => item);
}
