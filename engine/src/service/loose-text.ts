// Text that reads the same is found, however it was typed.
import { lineEnd, lineStart } from "../syntax/text-lines.ts";

const ALIKE = [
  "'‘’‚‛ʼ′＇‹›",
  '"“”„‟″＂«»「」『』〝〞〟',
  " \u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000",
];
/** Marks that make another letter of the one before them, and the last consonant of a Korean syllable. */
const ACCENT = "[\\u0300-\\u036F]|[\\u0653-\\u0655]|\\u093C|\\u3099|\\u309A|[\\u11A8-\\u11C2]";
const MOST_MARKS = 3;

const WORD_PART = "[\\p{L}\\p{M}\\p{N}_]";
const [ENDS_IN_WORD, STARTS_WITH_WORD] = [new RegExp(`${WORD_PART}$`, "u"), new RegExp(`^${WORD_PART}`, "u")];
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replaceAll("\n", "\\n");

const orders = (marks: readonly string[]): string[][] =>
  marks.length <= 1 || marks.length > MOST_MARKS
    ? [[...marks]]
    : marks.flatMap((mark, index) => orders(marks.toSpliced(index, 1)).map((rest) => [mark, ...rest]));

/** Every way to write a letter with its accents: as one character, as several, or in between. */
function spellings(letter: string): string[] {
  const apart = letter.normalize("NFD");
  const [base = "", ...marks] = apart;
  const forms = orders(marks).flatMap((order) =>
    order.map((_, count) => (base + order.slice(0, count).join("")).normalize() + order.slice(count).join("")),
  );
  return [...new Set([letter, letter.normalize(), apart, ...forms])].filter((form) => form.normalize("NFD") === apart);
}

/**
 * The source of a regular expression, for the `u` flag, that finds a plain query with any form of its quotes, accents and
 * spaces. A query of nothing but special quotes or spaces finds just those, so that they can be replaced.
 */
export function looseSource(query: string): string {
  const alikeOf = (char: string): string | undefined => ALIKE.find((chars) => chars.includes(char));
  if ([...query].every((char) => char > "~" && alikeOf(char))) return query;
  const letters = query.match(/[\u1100-\u1112][\u1161-\u1175][\u11A8-\u11C2]?|\P{M}\p{M}*|\p{M}+/gu) ?? [];
  const parts = letters.map((letter) => {
    const alike = letter.length === 1 ? alikeOf(letter) : undefined;
    const forms = spellings(letter).map(escaped);
    return alike ? `[${alike}]` : forms.length > 1 ? `(?:${forms.join("|")})` : forms.join("");
  });
  // "cafe" is not the start of "café", however that is stored.
  return parts.join("") + (/[\p{L}\p{M}]$/u.test(query) ? `(?!${ACCENT})` : "");
}

/** For a filter: whether a text holds the query, in either case and as loosely as `looseSource`. */
export function looseMatcher(query: string): (text: string) => boolean {
  const pattern = new RegExp(looseSource(query), "iu");
  return (text) => pattern.test(text);
}

let segmenter: Intl.Segmenter | undefined;

/** Tells whether a whole word can start or end at an offset. Scripts without spaces are cut by `Intl.Segmenter`. */
export function wordEdges(text: string): (at: number, side: "start" | "end") => boolean {
  let row: { start: number; end: number; segments: Intl.Segments } | undefined;
  return (at, side) => {
    const [before, after] = [text.slice(Math.max(0, at - 2), at), text.slice(at, at + 2)];
    if (!(side === "start" ? ENDS_IN_WORD.test(before) : STARTS_WITH_WORD.test(after))) return true;
    if (!UNSPACED.test(`${[...before].at(-1) ?? ""}${[...after][0] ?? ""}`)) return false;
    if (!row || at < row.start || at >= row.end) {
      const [start, end] = [lineStart(text, at), lineEnd(text, at)];
      segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
      row = { start, end, segments: segmenter.segment(text.slice(start, end)) };
    }
    return row.segments.containing(at - row.start)?.index === at - row.start;
  };
}
