import { applyEdits, isGluedAt, nodeFrames, strayMark, wholeLines, type StrayLine } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText, writeEdits, type ProjectFile } from "../model/files";
import { Draft, idOf, idsAt, keyOf, nextShown, placeAfter, textOf, wholeItem, type Piece } from "../model/pieces";
import { editsBetween } from "../model/text-diff";
import type { Home, Homes } from "./homes";
import { rebase } from "./rebase";
import type { Char, RemovedNode } from "./removed-nodes";
import type { CaretLine } from "./stranded-caret";

export interface Place {
  file: ProjectFile;
  offset: number;
}

export interface Carried {
  /** Where the node went. */
  home?: Home;
  /** What each of its characters is there, by `keyOf`. */
  copies?: ReadonlyMap<string, Y.ID>;
  /** Whether words are now marked as stray. */
  isMarked: boolean;
  /** Where the caret belongs. */
  caret?: Place | undefined;
  /** Its line, if that has gone with the node. */
  caretLine?: CaretLine | undefined;
}

export interface Errand {
  /** Whether to carry this, of what was left behind or cut. */
  takes(char: Char): boolean;
  /** The character in front of this writer's caret. */
  caret?: Y.ID | undefined;
  /** Whether Undo has put the words there. Where they have no place any more, they are dropped. */
  isUndo?: boolean;
}

const joined = (chars: readonly Char[]): string => chars.map(({ text }) => text).join("");

/** The lines that hold one of `wanted`, as their writer had them; and the caret's line, which may be one of them. */
function strayLines(
  chars: readonly Char[],
  wanted: ReadonlySet<Char>,
  caret: Char | undefined,
): [StrayLine[], CaretLine?] {
  const lines: StrayLine[] = [];
  let [line, column, caretLine]: [Char[], number | undefined, CaretLine?] = [[], undefined];
  /** The last line that the node had, unless a stray line has come since. */
  let above: string | undefined;
  for (const char of chars) {
    if (char.state !== "cut" && char.text === "\n") {
      const old = joined(line.filter(({ state }) => state === "removed")).trim();
      const [relation, near] = old ? (["in place of", old] as const) : (["after", above] as const);
      const stray: CaretLine = {
        text: joined(line),
        place: near === undefined ? undefined : { relation, line: near },
        column: column ?? 0,
      };
      const hasWords = line.some((each) => wanted.has(each) && each.text.trim() !== "");
      const isKept: boolean = hasWords && (char.part === "body" || /^\s*\/\//.test(stray.text));
      if (isKept) lines.push(stray);
      if (column !== undefined && char.part === "body") caretLine = stray;
      [line, column, above] = [[], undefined, isKept ? undefined : old || above];
    } else if (char.state !== "cut") line.push(char);
    if (char === caret) column = line.length;
  }
  return [lines, caretLine];
}

/** An edit that was worked out by comparing texts can keep a line of a removed node, for use in another node. */
function looseChars({ text, frame }: RemovedNode, left: readonly Char[]): Char[] {
  const [draft, script] = [new Draft(), readText(text)];
  const offsets = left.map(({ piece }) => draft.spanOf(piece).start);
  const rest = [...offsets, script.length].map((end, at) => script.slice((offsets[at - 1] ?? -1) + 1, end)).join("");
  const others = nodeFrames(rest).filter(({ title }) => title !== frame.title);
  return left.filter((_, index) => {
    const offset = (offsets[index] ?? 0) - index;
    return !others.some(({ bodyStart, delimiters }) => bodyStart <= offset && offset <= delimiters[2]);
  });
}

function removeChars(text: Y.Text, chars: readonly Char[]): void {
  const draft = new Draft();
  const spans: { start: number; end: number; text: string }[] = [];
  // Joined, since Yjs spoils a surrogate pair that is deleted in halves.
  for (const span of chars.map(({ piece }) => draft.spanOf(piece))) {
    const last = spans.at(-1);
    if (last?.end === span.start) last.end = span.end;
    else spans.push({ ...span, text: "" });
  }
  writeEdits(text, spans);
}

/** For each character that is in the node where it now stands, the one that it is there. */
function copiesOf(chars: readonly Char[], { file, frame, text }: Home): Map<string, Y.ID> {
  const edits = editsBetween(joined(chars), text);
  const kept = chars.flatMap((char, at) => {
    const before = edits.filter(({ start }) => start <= at);
    const offset = before.reduce((sum, edit) => sum + edit.text.length - (edit.end - edit.start), frame.start + at);
    return at < (before.at(-1)?.end ?? 0) ? [] : { key: keyOf(idOf(char.piece)), offset };
  });
  const ids = idsAt(
    file.text,
    kept.map(({ offset }) => offset),
  );
  return new Map(ids.map((id, at) => [kept[at]?.key ?? "", id]));
}

/**
 * Takes what was written in a removed node to where the node went. If it went nowhere, the lines are marked as stray,
 * where it stood. Call it in a transaction.
 */
export function carry(doc: Y.Doc, homes: Homes, node: RemovedNode, errand: Errand): Carried {
  const { takes, isUndo } = errand;
  const all = node.chars(doc);
  const left = all.filter((char) => char.state === "left" && char.part !== "after" && takes(char));
  const loose = new Set(left.length > 0 ? looseChars(node, left) : []);
  const chars = all.filter(
    (char) => char.state === "removed" || (char.state === "cut" ? takes(char) : loose.has(char)),
  );
  const caret = chars.find(({ piece }) => Y.compareIDs(idOf(piece), errand.caret ?? null));
  const removed = chars.filter(({ state }) => state === "removed");
  const after = all.findLast((char) => char.state === "left" && char.part === "after" && takes(char));
  removeChars(node.text, [...loose]);
  if (after) unglue(doc, idOf(after.piece));
  if (after || loose.size > 0) homes.forget(node.text);

  const home = homes.of(node);
  const rebased = home && rebase(chars, caret, home.text);
  const [lines, caretLine] = strayLines(chars, new Set(isUndo ? [] : (rebased?.clashing ?? loose)), caret);
  const marks = lines.map((line) => `${strayMark((home ?? node).frame.title, line)}\n`);
  const isMarked = marks.length > 0;
  if (home && rebased) {
    const { file, frame } = home;
    const start = frame.start + marks.join("").length;
    file.text.insert(frame.start, marks.join(""));
    writeEdits(
      file.text,
      rebased.edits.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end })),
    );
    if (isMarked || rebased.edits.length > 0) homes.forget(file.text);
    const now = { ...home, frame: { ...frame, start }, text: applyEdits(home.text, rebased.edits) };
    const copies = copiesOf(
      chars.filter(({ state }) => state !== "cut"),
      now,
    );
    return {
      home,
      isMarked,
      copies,
      caret: rebased.caret === undefined ? undefined : { file, offset: start + rebased.caret },
    };
  }
  if (!isMarked) return { isMarked, caretLine };
  const end = placeAfter(doc, idOf((removed.at(-1) as Char).piece))?.index ?? 0;
  const { start } = wholeLines(readText(node.text), { start: end, end });
  node.text.insert(start, marks.join(""));
  homes.forget(node.text);
  const file = listFiles(doc).find(({ text }) => text === node.text);
  if (!file || !caretLine || !lines.includes(caretLine)) return { isMarked, caretLine };
  const lineEnd = start + marks.slice(0, lines.indexOf(caretLine) + 1).join("").length - 1;
  return { isMarked, caret: { file, offset: lineEnd - caretLine.text.length + caretLine.column } };
}

/** The ends of those pieces that have run into a word with a colon. Catching up can bring thousands, so this reads no script. */
export function possibleJoints(pieces: readonly Piece[]): Y.ID[] {
  const next = nextShown();
  return pieces.flatMap((piece) => {
    const after = piece.item.right?.deleted && !textOf(piece).endsWith("\n") ? next(piece.item) : null;
    return after && /^\w+[ \t]*:/.test(textOf(wholeItem(after))) ? piece.item.lastId : [];
  });
}

/** Ends the line after a character, if a node's first line has run into it. */
export function unglue(doc: Y.Doc, id: Y.ID): void {
  const place = placeAfter(doc, id);
  if (place?.type instanceof Y.Text && isGluedAt(readText(place.type), place.index))
    place.type.insert(place.index, "\n");
}
