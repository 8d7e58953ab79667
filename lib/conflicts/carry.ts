import { nodeFrames, strayMark, wholeLines, type NodeFrame, type StrayLine } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText, writeEdits, type ProjectFile } from "../model/files";
import { Draft, isNewIn } from "./pieces";
import { rebase } from "./rebase";
import type { Char, RemovedNode } from "./removed-nodes";

export interface Place {
  file: ProjectFile;
  offset: number;
}

export interface Carried {
  /** The file that the node went to. */
  home: ProjectFile | undefined;
  /** Whether words are now marked as stray. */
  isMarked: boolean;
  /** Where the caret belongs. */
  caret: Place | undefined;
}

export interface Errand {
  /** Whether to carry this, of what was left behind or cut. */
  takes(char: Char): boolean;
  /** The character in front of this writer's caret. */
  caret?: Y.ID | undefined;
  /** Whether they are typing, and so need their line to go on in, even if its node is gone. */
  isTyping?: boolean;
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}_]+/gu)?.filter((word) => word !== "title") ?? [];
const joined = (chars: readonly Char[]): string => chars.map(({ text }) => text).join("");

/** A node written since, with the same title or nearly all the same words. An older namesake is another node. */
function homeOf(
  doc: Y.Doc,
  { frame: old, since }: RemovedNode,
  base: string,
): [ProjectFile, NodeFrame, string] | undefined {
  const words = wordsOf(base);
  const candidates = listFiles(doc).flatMap((file) => {
    const script = file.deleted ? "" : readText(file.text);
    return nodeFrames(script).flatMap((frame) => {
      const text = script.slice(frame.start, frame.end);
      const share = words.filter((word) => text.includes(word)).length / Math.max(1, words.length);
      const score = share + (frame.title !== old.title ? 0 : old.isMember ? 0.3 : 1);
      return score >= 0.8 ? { file, frame, text, score } : [];
    });
  });
  const found = candidates
    .sort((a, b) => b.score - a.score)
    .find(({ file, frame }) => {
      const { item } = Y.createRelativePositionFromTypeIndex(file.text, frame.delimiters[1]);
      return item !== null && isNewIn(since, item);
    });
  return found && [found.file, found.frame, found.text];
}

/** The lines of the body that hold one of `wanted`, as their writer had them, and the caret's line and column among them. */
function strayLines(
  chars: readonly Char[],
  wanted: ReadonlySet<Char>,
  caret: Char | undefined,
): [StrayLine[], [number, number]?] {
  const lines: StrayLine[] = [];
  let [line, column, place]: [Char[], number | undefined, [number, number]?] = [[], undefined];
  for (const char of chars) {
    if (char.state !== "cut" && char.text === "\n") {
      const hasWords = line.some((each) => wanted.has(each) && each.text.trim() !== "");
      if (column !== undefined && char.part === "body") place = [lines.length, column];
      const isKept =
        char.part === "body" ? hasWords || column !== undefined : hasWords && /^\s*\/\//.test(joined(line));
      if (isKept)
        lines.push({
          text: joined(line),
          isReworded: line.some(({ state, text }) => state === "removed" && text.trim() !== ""),
        });
      [line, column] = [[], undefined];
    } else if (char.state !== "cut") line.push(char);
    if (char === caret) column = line.length;
  }
  return [lines, place];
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

/**
 * Takes what was written in a removed node to where the node went. If it went nowhere, the lines are marked as stray,
 * where it stood. Call it in a transaction.
 */
export function carry(doc: Y.Doc, node: RemovedNode, { takes, caret: caretId, isTyping }: Errand): Carried {
  const all = node.chars(doc);
  const left = all.filter((char) => char.state === "left" && char.part !== "after" && takes(char));
  const loose = new Set(left.length > 0 ? looseChars(node, left) : []);
  const chars = all.filter(
    (char) => char.state === "removed" || (char.state === "cut" ? takes(char) : loose.has(char)),
  );
  const caret =
    caretId && chars.find(({ piece }) => piece.item.id.client === caretId.client && piece.clock === caretId.clock);
  const last = all.findLast(({ state }) => state === "removed")?.piece;
  const end = last && Y.createRelativePositionFromJSON({ item: { client: last.item.id.client, clock: last.clock } });
  removeChars(node.text, [...loose]);

  const [home, frame, moved] = homeOf(doc, node, joined(chars.filter(({ state }) => state === "removed"))) ?? [];
  const rebased = moved === undefined ? undefined : rebase(chars, caret, moved);
  const [lines, inMark] = strayLines(chars, new Set(rebased?.clashing ?? loose), !home && isTyping ? caret : undefined);
  const marks = lines.map((line) => `${strayMark(frame?.title ?? node.frame.title, line)}\n`);
  if (home && frame && rebased) {
    const edits = rebased.edits.map(({ start, end, text }) => ({
      start: frame.start + start,
      end: frame.start + end,
      text,
    }));
    writeEdits(home.text, [...edits, { start: frame.start, end: frame.start, text: marks.join("") }]);
    const offset = rebased.caret === undefined ? undefined : frame.start + marks.join("").length + rebased.caret;
    return { home, isMarked: marks.length > 0, caret: offset === undefined ? undefined : { file: home, offset } };
  }
  const index = (end && Y.createAbsolutePositionFromRelativePosition(end, doc, false)?.index) ?? 0;
  const { start } = wholeLines(readText(node.text), { start: index, end: index });
  node.text.insert(start, marks.join(""));
  const file = listFiles(doc).find(({ text }) => text === node.text);
  const offset =
    inMark &&
    start + marks.slice(0, inMark[0] + 1).join("").length - 1 - (lines[inMark[0]]?.text.length ?? 0) + inMark[1];
  return {
    home: undefined,
    isMarked: marks.length > 0,
    caret: file && offset !== undefined ? { file, offset } : undefined,
  };
}

/** Ends the line after a character, if that gives back a node whose first line it has run into. */
export function unglue(doc: Y.Doc, id: Y.ID): void {
  const place = Y.createAbsolutePositionFromRelativePosition(
    Y.createRelativePositionFromJSON({ item: id, assoc: -1 }),
    doc,
    false,
  );
  if (!(place?.type instanceof Y.Text)) return;
  const [script, at] = [readText(place.type), place.index];
  if (at === 0 || script[at - 1] === "\n" || script[at] === "\n") return;
  const isNodesStart = nodeFrames(`${script.slice(0, at)}\n${script.slice(at)}`).some(
    ({ start, bodyStart }) =>
      start <= at + 1 && at < bodyStart && nodeFrames(script.slice(at, bodyStart) + "\n===").at(0)?.start === 0,
  );
  if (isNodesStart) place.type.insert(at, "\n");
}
