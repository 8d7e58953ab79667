import type { ManualPage } from "./manual";
import { SYNTAX_CARD, type SyntaxEntry } from "./syntax-card";

export interface ManualMatch {
  /** `page#anchor`. */
  address: string;
  page: string;
  heading: string;
  excerpt: string;
}

/** One word of a search: how to find it, and how to find what Skein calls the same thing. */
interface Term {
  own: RegExp;
  other: RegExp | undefined;
}

/** What was typed, ready to be looked for. */
export interface Search {
  phrase: string;
  terms: Term[];
}

/** What else writers call each feature, by its name, the likeliest word first. */
type Synonyms = ReadonlyMap<string, readonly string[]>;

interface Fit {
  /** How many of the terms it has. */
  count: number;
  score: number;
}

const EXCERPT_LENGTH = 170;
const MOST_MATCHES = 30;
const FILLERS = new Set(
  "the and for how can add make what why when where does with that this from you your want use get into are".split(" "),
);

const escaped = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll("'", "['’]");
/** Without an English ending, so that "hiding" finds "hide". */
const stemOf = (word: string): string => word.replace(/(?<=[a-z]{3})(?:ing|ed|es|e|(?<!s)s)$/, "");
const isShort = (word: string): boolean => /^[a-z]{1,2}$/.test(word);

/** Finds a word from its start to its end. A short one has to be the whole word. */
function sourceOf(word: string): string {
  const start = /^[a-z\d]/.test(word) ? "(?<![a-z\\d])" : "";
  if (isShort(word)) return `${start}${word}(?![a-z])`;
  const stem = stemOf(word);
  return `${start}${escaped(stem)}${stem.length < 4 && stem !== word ? "(?:ing|ed|es|e|s)?(?![a-z])" : "[a-z]*"}`;
}

/** The features that a writer's word stands for; and for a feature's own name, the likeliest other word. */
function otherNames(word: string, synonyms: Synonyms): string[] {
  const isSame = (other: string): boolean => stemOf(other.toLowerCase()) === stemOf(word);
  return [...synonyms].flatMap(([label, words]) => {
    return isSame(label) ? words.slice(0, 1) : words.some(isSame) ? label.replace(/^.*: | \(.*$/g, "") : [];
  });
}

/** Short words and fillers count only in a search that has no others. */
function termsOf(query: string, synonyms: Synonyms): Term[] {
  const all = query
    .toLowerCase()
    .replaceAll("’", "'")
    .split(/\s+/)
    .map((word) => word.replace(/^["“]+|(?<=\p{L})[?!.,"”]+$/gu, ""))
    .filter(Boolean);
  const meant = all.filter((word) => !isShort(word) && !FILLERS.has(word));
  return [...new Set(meant.length > 0 ? meant : all)].map((word) => {
    const others = otherNames(word, synonyms).map((name) => `\\b${escaped(name)}s?\\b`);
    return {
      own: new RegExp(sourceOf(word), "i"),
      other: others.length > 0 ? new RegExp(others.join("|"), "i") : undefined,
    };
  });
}

export const searchFor = (query: string, synonyms: Synonyms): Search => ({
  phrase: query.trim().toLowerCase(),
  terms: termsOf(query, synonyms),
});

/** A heading counts for more than the text under it, and the writer's own word for more than another. */
function fitOf({ terms, phrase }: Search, heading: string, text: string): Fit {
  const scores = terms.map(({ own, other }): number =>
    own.test(heading) ? 6 : other?.test(heading) ? 5 : own.test(text) ? 2 : other?.test(text) ? 1 : 0,
  );
  const bonus = heading.toLowerCase() === phrase ? 6 : Number(text.toLowerCase().includes(phrase));
  return { count: scores.filter(Boolean).length, score: scores.reduce((sum, score) => sum + score, bonus) };
}

const bestFirst = <Found extends Fit>(found: readonly Found[]): Found[] =>
  found.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count || b.score - a.score);

function excerptOf(text: string, terms: readonly Term[]): string {
  const patterns = [...terms.map(({ own }) => own), ...terms.flatMap(({ other }) => other ?? [])];
  const first = patterns.map((pattern) => text.search(pattern)).find((at) => at >= 0) ?? 0;
  const start = first < 50 ? 0 : Math.min(first, text.indexOf(" ", first - 50) + 1 || first);
  const end = start + EXCERPT_LENGTH;
  return `${start > 0 ? "…" : ""}${text.slice(start, end)}${end < text.length ? "…" : ""}`;
}

/** The sections that have the most of the words first. Among equals, writers' pages lead. */
export function searchManual(pages: readonly ManualPage[], search: Search): ManualMatch[] {
  const found = pages.flatMap(({ name, title, isForWriters, sections }) =>
    sections.map(({ anchor, heading, text }) => {
      const { count, score } = fitOf(search, heading, text);
      return {
        count,
        score: score + 2 * Number(isForWriters),
        address: `${name}#${anchor}`,
        page: title,
        heading,
        text,
      };
    }),
  );
  return bestFirst(found)
    .slice(0, MOST_MATCHES)
    .map(({ address, page, heading, text }) => ({ address, page, heading, excerpt: excerptOf(text, search.terms) }));
}

/** The best three of the card's entries that have the most of the words, if that is at least half of them. */
export function searchCard(search: Search): SyntaxEntry[] {
  const found = bestFirst(
    SYNTAX_CARD.map((entry) => ({ entry, ...fitOf(search, entry.name, `${entry.says} ${entry.yarn}`) })),
  );
  return found
    .filter(({ count }) => count === found[0]?.count && 2 * count >= search.terms.length)
    .slice(0, 3)
    .map(({ entry }) => entry);
}

/** Parts a text so that every second piece is a word that the search has found. */
export function splitAtWords(text: string, { terms }: Search): string[] {
  const sources = terms.flatMap(({ own, other }) => [own.source, ...(other ? [other.source] : [])]);
  return sources.length > 0 ? text.split(new RegExp(`(${sources.join("|")})`, "i")) : [text];
}
