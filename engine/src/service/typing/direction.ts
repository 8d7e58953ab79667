import type { Span } from "../../diagnostics.ts";
import { partsOf } from "./line-parts.ts";

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;

/** The values, commands, tags and markup of a line. They read from left to right in any language. */
export function codeSpans(line: string): Span[] {
  const markers = Array.from(line.matchAll(/(?<!\\)\[[^[\]]*\]/g), ({ 0: marker, index }) => ({
    start: index,
    end: index + marker.length,
  }));
  return [...partsOf(line).code, ...markers];
}

/** Whether most of what is said on a line is in a script that runs from right to left. Until something is said, the speaker decides. */
export function isRightToLeft(line: string): boolean {
  if (!RIGHT_TO_LEFT.test(line)) return false;
  const { words, speech, comment } = partsOf(line);
  const bare = codeSpans(line).reduce(
    (text, { start, end }) => text.slice(0, start) + " ".repeat(end - start) + text.slice(end),
    line,
  );
  const letters =
    [bare.slice(speech, words.end), bare.slice(words.start, speech), bare.slice(comment)]
      .map((part) => part.match(/\p{L}/gu))
      .find((found) => found !== null) ?? [];
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length * 2 > letters.length;
}
