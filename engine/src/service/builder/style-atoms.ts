import type { Span } from "../../diagnostics.ts";
import { BUILT_IN_MARKERS } from "../../runtime/built-in-markers.ts";

export type Style = "b" | "i";

export type Edit = Span & { text: string };

/** What markup cannot go inside: a character, an escape, a value in braces, or a marker that stands for something. */
export interface Atom extends Span {
  text: string;
  isSpeech: boolean;
  isSpace: boolean;
  /** Whether it has the style, and whether it is to have it. */
  isOn: boolean;
  isWanted: boolean;
  /** The markers between it and the atom before. */
  markers: Edit[];
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const MARKER = String.raw`\[(?:${QUOTED}|[^\]"])*\]`;
const PIECE = new RegExp(
  String.raw`\[\s*nomarkup\s*\].*?\[\s*/\s*nomarkup\s*\]|${MARKER}|\{(?:${QUOTED}|[^}"])*\}|\\.|\P{M}\p{M}*|.`,
  "gsu",
);
const NAMED_SPEAKER = new RegExp(String.raw`^\[character.*?\[/character\]|^(?=\[character)${MARKER}`);

/** How many of a style are open after a marker, or -1 if it closes one that is not. */
function depthAfter(depth: number, { text }: Edit, style: Style): number {
  const marker = text.replace(/\s/g, "");
  if (depth < 0) return depth;
  return marker === "[/]" ? 0 : marker === `[${style}]` ? depth + 1 : marker === `[/${style}]` ? depth - 1 : depth;
}

/** A line's atoms, and an empty one that holds the markers at its end. */
export function atomsOf(source: string, offset: number, style: Style): Atom[] {
  const atoms: Atom[] = [];
  let markers: Edit[] = [];
  let depth = 0;
  const add = (text: string, start: number, isSpace: boolean): void => {
    const isOn = depth > 0;
    atoms.push({ text, start, end: start + text.length, isSpeech: true, isSpace, isOn, isWanted: isOn, markers });
    markers = [];
  };
  for (const { 0: text, index } of source.matchAll(PIECE)) {
    const start = offset + index;
    const name = /^\[\s*([^\s/\]=]*)/.exec(text)?.[1] ?? "";
    const closesItself = /^\[\s*[^\s/].*\/\s*\]$/.test(text);
    const last = atoms.at(-1);
    if (text.length > 2 && text.startsWith("[") && !closesItself && name !== "nomarkup") {
      markers.push({ text, start, end: start + text.length });
      depth = Math.max(0, depthAfter(depth, { text, start, end: start }, style));
    } else if (text === " " && last?.isSpace && last.end === start && last.text.endsWith("]")) {
      // A marker that stands alone swallows the space after it, unless something comes between them.
      Object.assign(last, { text: last.text + text, end: start + 1 });
    } else add(text, start, text.trim() === "" || (closesItself && !Object.hasOwn(BUILT_IN_MARKERS, name)));
  }
  add("", offset + source.length, true);
  const named = NAMED_SPEAKER.exec(source)?.[0];
  const speech = named ? offset + named.length : (atoms.find(({ text }) => text === ":")?.end ?? offset);
  const first = atoms.findIndex(({ start, text }) => start >= speech && (text === "" || text.trim() !== ""));
  for (const atom of atoms.slice(0, first)) atom.isSpeech = false;
  return atoms;
}

/** The fewest markers to put in and take out, so that each atom has the style if it is wanted. */
export function editsFor(atoms: readonly Atom[], style: Style): Edit[] {
  return atoms.flatMap(({ markers, start, isWanted }, index): Edit[] => {
    const before = Number(atoms[index - 1]?.isWanted ?? false);
    const after = (list: readonly Edit[]): number =>
      list.reduce((depth, each) => depthAfter(depth, each, style), before);
    if (after(markers) === Number(isWanted)) return [];
    const own = markers.filter(({ text }) => text.replace(/[\s/]/g, "") === `[${style}]`);
    const removed = own.map((marker) => ({ ...marker, text: "" }));
    if (after(markers.filter((marker) => !own.includes(marker))) === Number(isWanted)) return removed;
    const at = isWanted ? start : (markers[0]?.start ?? start);
    return [{ start: at, end: at, text: isWanted ? `[${style}]` : `[/${style}]` }, ...removed];
  });
}

/** The word that a caret is in or in front of. */
export function wordAt(speech: readonly Atom[], at: number): Atom[] {
  const index = speech.findIndex(({ end }) => end > at);
  const plain = speech.map(({ text }) => (/^[[{\\]/.test(text) ? (text.startsWith("{") ? "x" : " ") : text));
  let length = 0;
  const starts = plain.map((text) => (length += text.length) - text.length);
  const words = new Intl.Segmenter(undefined, { granularity: "word" }).segment(plain.join(""));
  const word = index < 0 ? undefined : words.containing(starts[index]);
  if (!word?.isWordLike) return [];
  const isInWord = (start = 0): boolean => start >= word.index && start < word.index + word.segment.length;
  return speech.filter((_, count) => isInWord(starts[count]));
}

/** The atoms in a row around one that all pass a test. */
export function runAround(atoms: readonly Atom[], atom: Atom, passes: (other: Atom) => boolean): Atom[] {
  const index = atoms.indexOf(atom);
  const from = atoms.slice(0, index).findLastIndex((other) => !passes(other)) + 1;
  const to = atoms.findIndex((other, count) => count > index && !passes(other));
  return atoms.slice(from, to < 0 ? undefined : to);
}
