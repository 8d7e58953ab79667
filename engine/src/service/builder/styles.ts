import type { Span } from "../../diagnostics.ts";
import { splitNodes } from "../../syntax/file.ts";
import { parseNode } from "../../syntax/node.ts";
import { lineEnd, lineStart } from "../../syntax/text-lines.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import { atomsOf, editsFor, runAround, wordAt, type Atom, type Edit, type Style } from "./style-atoms.ts";

export interface Restyled {
  edits: Edit[];
  /** One for each that was given, once the edits are made. */
  selections: Span[];
}

const isShown = ({ isSpace }: Atom): boolean => !isSpace;

/** The nodes that some selections touch. Only those are parsed, so this is quick enough for the page's own thread. */
function nodesAt(text: string, selections: readonly Span[]): { node: NodeSyntax; offset: number }[] {
  let end = 0;
  return splitNodes(text).flatMap((piece) => {
    const offset = (end += piece.length) - piece.length;
    return selections.some((span) => span.start <= end && span.end >= offset) ? { node: parseNode(piece), offset } : [];
  });
}

/** Where an offset is after some edits. Text that is put in at it goes before it if `isPushed`. */
const moved = (edits: readonly Edit[], at: number, isPushed: boolean): number =>
  edits.reduce(
    (result, { start, end, text }) =>
      start < at || (start === at && start === end && isPushed)
        ? result + text.length - (Math.min(end, at) - start)
        : result,
    at,
  );

/**
 * Turns bold or italic on for the selected words, or off if they all have it. A caret stands for its word; between words it
 * opens an empty pair of markers, takes one away, or steps out of one. Only what is said gets markup. With no such words at
 * any selection, the result is undefined.
 */
export function toggleStyle(text: string, selections: readonly Span[], style: Style): Restyled | undefined {
  const [open, close] = [`[${style}]`, `[/${style}]`];
  const nodes = nodesAt(text, selections);
  const lines = nodes.flatMap(({ node, offset }) =>
    node.lines.flatMap(({ start, end }) => {
      const row = { start: lineStart(text, offset + start), end: lineEnd(text, offset + end) };
      if (!selections.some((span) => span.start < row.end + Number(row.end === text.length) && span.end >= row.start))
        return [];
      const atoms = atomsOf(node.text.slice(start, end), offset + start, style);
      const speech = atoms.filter(({ isSpeech }) => isSpeech);
      const from = speech[0]?.markers[0]?.start ?? speech[0]?.start ?? 0;
      return { atoms, speech, from, to: offset + end + node.text.slice(end).search(/[^ \t]|$/) };
    }),
  );
  const isBlankInBody = (at: number): boolean =>
    text.slice(lineStart(text, at), lineEnd(text, at)).trim() === "" &&
    nodes.some(
      ({ node: { bodySpan }, offset }) => bodySpan && at >= offset + bodySpan.start && at < offset + bodySpan.end,
    );
  const edits: Edit[] = [];
  const picked = new Set<Atom>();
  const steps = selections.map(({ start, end }): number | undefined => {
    const pick = (atoms: readonly Atom[]): 0 | undefined => {
      const [first, last] = [atoms.findIndex(isShown), atoms.findLastIndex(isShown)];
      for (const atom of first < 0 ? [] : atoms.slice(first, last + 1)) picked.add(atom);
      return first < 0 ? undefined : 0;
    };
    if (start < end) {
      const results = lines.map(({ speech }) => pick(speech.filter((atom) => atom.start < end && atom.end > start)));
      return results.find((result) => result !== undefined);
    }
    const line = lines.find(({ from, to }) => from <= start && start <= to);
    if (!line && !isBlankInBody(start)) return undefined;
    if (text.startsWith(close, start)) {
      if (!text.endsWith(open, start)) return close.length;
      edits.push({ start: start - open.length, end: start + close.length, text: "" });
      return 0;
    }
    const speech = line?.speech ?? [];
    const next = speech.find((atom) => atom.end > start);
    const word = wordAt(speech, start);
    if (word.length > 0) return pick(word);
    if (next?.isOn) return pick(runAround(speech, next, ({ isOn }) => isOn));
    const around = speech
      .flatMap((atom) => [...atom.markers, atom])
      .find((part) => part.start < start && start < part.end);
    const at = around?.end ?? start;
    edits.push({ start: at, end: at, text: open + close });
    return at - start + open.length;
  });
  if (steps.every((step) => step === undefined)) return undefined;
  const isWanted = [...picked].some((atom) => isShown(atom) && !atom.isOn);
  for (const { atoms, speech } of lines) {
    const own = speech.filter((atom) => picked.has(atom));
    // The spaces beside words that lose the style lose it too, so that no marker is left hanging on one.
    const changed = isWanted ? own : own.flatMap((atom) => runAround(speech, atom, ({ isSpace }) => isSpace));
    for (const atom of changed) atom.isWanted = isWanted;
    if (own.length > 0) edits.push(...editsFor(atoms, style));
  }
  return {
    edits,
    selections: selections.map(({ start, end }, index) => {
      if (start < end) return { start: moved(edits, start, true), end: moved(edits, end, false) };
      const step = steps[index] ?? 0;
      const at = moved(edits, start, step === 0) + step;
      return { start: at, end: at };
    }),
  };
}
