import { BUILT_IN_MARKERS } from "./built-in-markers.ts";
import { messageOf } from "./errors.ts";
import type { MarkedText, MarkupAttribute, ReplacementMarker } from "./markup.ts";
import type { Value } from "./story.ts";

export interface MarkupOptions {
  /** A BCP 47 tag, for plurals. English by default. */
  language?: string;
  markers?: Readonly<Record<string, ReplacementMarker>>;
}

export interface ParsedLine extends MarkedText {
  /** Whatever stands before the first colon, if there is one. */
  character: string | undefined;
  /** The text without the character's name. */
  speech: string;
  /** Why the markup could not be read. `speech` is then as typed. */
  markupError?: string;
}

const WORD = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_|]*`;
const TEXT = /[^[\\]*(?:\\\[?[^[\\]*)*/y;
const OPEN = new RegExp(String.raw`\[\s*(${WORD})`, "uy");
const CLOSE = new RegExp(String.raw`\[\s*/\s*(${WORD})?\s*\]`, "uy");
const PROPERTY = new RegExp(
  String.raw`\s*(${WORD})?\s*=\s*(?:"((?:[^"\\]|\\.)*)"|(-?\d[\d.]*)|(\{[^}]*\}|[^\s\]/"][\p{L}\p{M}\p{N}_]*))`,
  "uy",
);
const END = /\s*(\/)?\s*\]/y;
const NO_MARKUP_END = /\[\s*\/\s*nomarkup\s*\]/g;

const unescape = (text: string): string => (text.includes("\\") ? text.replace(/\\([[\]:])/g, "$1") : text);

class MarkupReader {
  text = "";
  attributes: MarkupAttribute[] = [];
  /** How much plain text there was when the speaker's name and colon ended. */
  speechStart = 0;
  private open: MarkupAttribute[] = [];
  private position = 0;
  private trimsNext = false;

  constructor(
    private readonly source: string,
    private readonly replace: (attribute: MarkupAttribute, contents: string) => string | undefined,
  ) {}

  read(prefixLength: number): void {
    while (this.position < this.source.length) {
      const start = this.position;
      const run = this.match(TEXT)?.[0] ?? "";
      const inPrefix = Math.min(Math.max(prefixLength - start, 0), run.length);
      this.append(run.slice(0, inPrefix));
      if (start < prefixLength) this.speechStart = this.text.length;
      this.append(run.slice(inPrefix));
      if (this.position < this.source.length) this.marker();
    }
    const unclosed = this.open[0]?.name;
    if (unclosed)
      throw new Error(
        `[${unclosed}] is never closed: end it with [/${unclosed}], or write [${unclosed}/] if it stands alone.`,
      );
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.source);
    if (found) this.position = pattern.lastIndex;
    return found;
  }

  private append(run: string): void {
    if (run === "") return;
    this.text += unescape(this.trimsNext ? run.replace(/^\s/, "") : run);
    this.trimsNext = false;
  }

  private marker(): void {
    const closing = this.match(CLOSE);
    if (closing) {
      const name = closing[1];
      const attribute = this.open.findLast((open) => open.name === name);
      if (name && !attribute) throw new Error(`[/${name}] closes nothing: there is no [${name}] before it.`);
      for (const closed of attribute ? [attribute] : this.open.toReversed()) this.close(closed, false);
      return;
    }
    const name = this.match(OPEN)?.[1];
    if (!name) throw new Error("A [ starts markup, and needs a name after it. To show a bracket, write \\[.");
    const properties: [string, Value][] = [];
    for (let found = this.match(PROPERTY); found; found = this.match(PROPERTY)) {
      const [, key = name, quoted, digits, word = ""] = found;
      const value =
        quoted?.replaceAll("\\", "") ??
        (digits ? Number(digits) : /^([Tt]rue|[Ff]alse)$/.test(word) ? word.length === 4 : word);
      if (Number.isNaN(value)) throw new Error(`${digits} in [${name}] is not a number. Put it in quotes.`);
      properties.push([key, value]);
    }
    const end = this.match(END);
    if (!end)
      throw new Error(
        `[${name} is not complete: a property is written name=value, and the marker ends with ]. To show a bracket, write \\[.`,
      );
    const attribute = { name, position: this.text.length, length: 0, properties: Object.fromEntries(properties) };
    this.attributes.push(attribute);
    this.open.push(attribute);
    if (end[1]) this.close(attribute, true);
    else if (name === "nomarkup") this.readVerbatim();
  }

  private readVerbatim(): void {
    const start = this.position;
    const end = this.match(NO_MARKUP_END)?.index ?? this.source.length;
    this.append(this.source.slice(start, end));
    this.position = end;
  }

  private close(attribute: MarkupAttribute, closesItself: boolean): void {
    this.open.splice(this.open.lastIndexOf(attribute), 1);
    const { position } = attribute;
    attribute.length = this.text.length - position;
    const replacement = this.replace(attribute, this.text.slice(position));
    if (replacement === undefined) {
      this.trimsNext = (attribute.properties.trimwhitespace ?? closesItself) === true;
      return;
    }
    // Attributes inside follow their text if the replacement keeps it, and otherwise cover the replacement.
    const shift = replacement.indexOf(this.text.slice(position));
    for (const inner of this.attributes.splice(this.attributes.lastIndexOf(attribute)).slice(1)) {
      if (shift < 0) inner.length = replacement.length;
      inner.position = shift < 0 ? position : inner.position + shift;
      this.attributes.push(inner);
    }
    this.text = this.text.slice(0, position) + replacement;
  }
}

/** The index of the colon that ends a line's speaker, or -1. */
export function speakerEnd(source: string): number {
  let colon = source.indexOf(":");
  while (colon > 0 && source[colon - 1] === "\\") colon = source.indexOf(":", colon + 1);
  return colon;
}

/** Reads a line's speaker and markup. Its expressions have to be filled in first. */
export function parseMarkup(line: string, { language = "en", markers = {} }: MarkupOptions = {}): ParsedLine {
  const source = line.normalize();
  const colon = /^\s*\[character/.test(source) ? -1 : speakerEnd(source);
  const name = colon < 0 ? undefined : source.slice(0, colon).replaceAll("\\:", ":");
  const prefixLength = colon < 0 ? 0 : source.length - source.slice(colon + 1).trimStart().length;
  const reader = new MarkupReader(source, ({ name, properties }, contents) => {
    const owner = [markers, BUILT_IN_MARKERS].find((table) => Object.hasOwn(table, name));
    return owner?.[name]?.({ name, properties, contents, language });
  });
  try {
    reader.read(prefixLength);
  } catch (error) {
    // Yarn Spinner wraps the speaker in a marker before it parses, and hands that text back when it fails.
    const [prefix, speech] = [source.slice(0, prefixLength), source.slice(prefixLength)].map((part) =>
      part.replaceAll("\\:", ":"),
    );
    const text = name === undefined ? speech : `[character name="${name}"]${prefix}[/character]${speech}`;
    return { text: text ?? "", character: name, speech: speech ?? "", attributes: [], markupError: messageOf(error) };
  }
  const { text, attributes } = reader;
  if (name !== undefined)
    attributes.unshift({ name: "character", position: 0, length: reader.speechStart, properties: { name } });
  const speaker = attributes.find((attribute) => attribute.name === "character");
  const speech = speaker ? text.slice(0, speaker.position) + text.slice(speaker.position + speaker.length) : text;
  return { text, character: speaker?.properties.name?.toString(), speech, attributes };
}

/** What is wrong with a line's markup, as far as can be told before its expressions have values. */
export function markupFault(line: string): string | undefined {
  try {
    new MarkupReader(line, () => undefined).read(0);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
