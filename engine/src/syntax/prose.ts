import type { Span } from "../diagnostics.ts";
import { speakerEnd } from "../runtime/markup-parser.ts";
import { perNode } from "./per-node.ts";
import { readsAsName } from "./speaker-names.ts";
import type { Line, Name, NodeSyntax } from "./tree.ts";

/** The names of a project's characters. Results are remembered by its identity, so it is never changed. */
export type Cast = ReadonlySet<string>;

export const NO_CAST: Cast = new Set();

export const castOf = (characters: readonly { name: string }[]): Cast => new Set(characters.map(({ name }) => name));

/** The span is the name's, which is as written: `Mara`, or `{$birdName}`. */
export interface Speaker extends Name {
  /** Just past the colon, or past the text that a `[character]` marker covers. */
  speechStart: number;
}

const EXPLICIT_SPEAKER = /^(\[character\s+name\s*=\s*")([^"\\]+)"(?:[^\]]*[^\]/])?(?:\][^[]*\[\/(?:character)?\])?/;
const EXPRESSION = /\\.|\{(?:"(?:[^"\\]|\\.)*"|[^{}"])*\}/g;
const TAG = String.raw`\[[^[\]]*\]|<\/?[a-z][^<>]*>`;
const LEADING_TAGS = new RegExp(String.raw`^(?:${TAG}|\s)*`, "i");
const TAGS = new RegExp(String.raw`\\.|${TAG}`, "gi");
/** Markup, expressions, and the rich text tags that game engines read. */
const NOT_PROSE = /\\.|\[[^\]]*\]|\{[^}]*\}|<\/?[a-z][^<>]*>/gi;
/** Around a colon: a time or a score, an address or a path, and a smiley. */
const INNER_COLON = /^(?:[\d}]:[\d{]|[^]:(?:\/|\\[/\\])|\s:\S)/;
const LONGEST_NAME = 200;

const isEscape = (found: string): boolean => found.startsWith("\\");

/** A line's text with each expression as `{XX}`, of the same length. */
const masked = (source: string): string =>
  source.includes("{")
    ? source.replace(EXPRESSION, (found) => (isEscape(found) ? found : `{${"X".repeat(found.length - 2)}}`))
    : source;

/** Where Yarn Spinner ends a speaker, whatever stands before it: at the first colon that the player would see, or -1. */
export const firstColon = (source: string): number => speakerEnd(masked(source));

/** What stands before a line's first colon, without the styles around it, if that could be a name at all. */
export function nameBeforeColon(source: string): Speaker | undefined {
  const colon = firstColon(source);
  if (colon <= 0 || colon > LONGEST_NAME) return undefined;
  const before = masked(source).slice(0, colon);
  const start = LEADING_TAGS.exec(before)?.[0].length ?? 0;
  const end = before.replace(TAGS, (found) => (isEscape(found) ? found : " ".repeat(found.length))).trimEnd().length;
  if (end <= start || /(?<!\\)\[|<\/?[a-z][^<>]*>/i.test(before.slice(start, end))) return undefined;
  const name = source
    .slice(start, end)
    .replace(EXPRESSION, (found) => (isEscape(found) ? found.slice(1) : `{${found.slice(1, -1).trim()}}`));
  return { name, start, end, speechStart: colon + 1 };
}

/**
 * Who says a line, given its text without arrow, condition or tags. All of Skein but the runtime goes by this.
 * Yarn Spinner takes whatever stands before the first colon; here that has to be in the cast, or read as a name.
 */
export function speakerIn(source: string, cast = NO_CAST): Speaker | undefined {
  const [marker = "", lead = "", explicit] = EXPLICIT_SPEAKER.exec(source) ?? [];
  if (explicit !== undefined) {
    const speechStart = /\[\/(?:character)?\]$/.test(marker) ? marker.length : 0;
    return { name: explicit, start: lead.length, end: lead.length + explicit.length, speechStart };
  }
  const colon = cast.size > 0 ? firstColon(source) : -1;
  const whole = source.slice(0, Math.max(0, colon)).trimEnd();
  if (whole && cast.has(whole)) return { name: whole, start: 0, end: whole.length, speechStart: colon + 1 };
  const speaker = nameBeforeColon(source);
  if (!speaker || cast.has(speaker.name)) return speaker;
  const { start, end, speechStart } = speaker;
  if (INNER_COLON.test(source.slice(speechStart - 2, speechStart + 2))) return undefined;
  return readsAsName(masked(source.slice(start, end))) ? speaker : undefined;
}

/** A line's speaker, with the span of the name in its node. */
export function speakerOf({ text }: NodeSyntax, line: Line, cast = NO_CAST): Name | undefined {
  const speaker = speakerIn(text.slice(line.start, line.end), cast);
  return speaker && { name: speaker.name, start: line.start + speaker.start, end: line.start + speaker.end };
}

/** What a line says, offset for offset: the speaker is left off, and all that is not prose is blanked out with `filler`. */
export function speechOf({ text }: NodeSyntax, line: Line, filler = " ", cast = NO_CAST): Span & { text: string } {
  const source = text.slice(line.start, line.end);
  const blanked = source.replace(NOT_PROSE, (found) => filler.repeat(found.length));
  const from = speakerIn(source, cast)?.speechStart ?? 0;
  return { text: blanked.slice(from), start: line.start + from, end: line.end };
}

/** Remembers a result that depends on who speaks, for as long as both its node and the cast live. */
export function perNodeAndCast<Result extends object>(
  work: (node: NodeSyntax, cast: Cast) => Result,
): (node: NodeSyntax, cast?: Cast) => Result {
  const readers = new WeakMap<Cast, (node: NodeSyntax) => Result>();
  return (node, cast = NO_CAST) => {
    let read = readers.get(cast);
    if (!read) readers.set(cast, (read = perNode((each) => work(each, cast))));
    return read(node);
  };
}
