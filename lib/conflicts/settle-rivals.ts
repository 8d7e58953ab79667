import { conflictMark, nodeFrames, wholeLines } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText } from "../model/files";
import { Draft, piecesOf, textOf, type Piece } from "../model/pieces";
import { logSettlement } from "../model/replacement-log";
import { readSettings, writeSettings } from "../model/settings";
import { piecesOfReplacement, type Replacement, type Rivals } from "./rivals";

interface Side {
  replacement: Replacement;
  pieces: Piece[];
  text: string;
  client: number;
}

export interface Verdict {
  winner: Side;
  loser: Side;
  /** The loser says nothing new; gives way; gives way to a note that shows it; or is too long for a note, and stays. */
  outcome: "repeats" | "yields" | "noted" | "stays";
}

/** A name or a phrase that a command put in can give way. More than that is somebody's writing. */
const MOST_WORDS = 3;

/** Every client has to pick the same winner, for every place of one rename, and in whichever order it hears of them. */
function strengthOf({ replacement: { place, kind, at }, client }: Side, isAlike: boolean, length: number): number[] {
  return [place.size, Number(kind !== "undone"), isAlike ? length : at, client];
}

/** Undefined once either text is gone. */
export function judge(doc: Y.Doc, rivals: Rivals): Verdict | undefined {
  const [first, second] = rivals.map((replacement): Side => {
    const pieces = piecesOfReplacement(doc, replacement);
    return { replacement, pieces, text: pieces.map(textOf).join(""), client: replacement.ranges[0]?.[0] ?? 0 };
  }) as [Side, Side];
  if (!first.pieces[0] || first.pieces[0].item.parent !== second.pieces[0]?.item.parent) return undefined;
  if (rivals[0].kind === "settled" && first.text !== second.text) return undefined;
  const isAlike = first.text.startsWith(second.text) || second.text.startsWith(first.text);
  const [a = [], b = []] = [first, second].map((side) => strengthOf(side, isAlike, side.text.length));
  const difference = a.map((value, index) => value - (b[index] ?? 0)).find(Boolean);
  if (!difference) return undefined;
  const [winner, loser] = difference > 0 ? [first, second] : [second, first];
  const verdict = (outcome: Verdict["outcome"]): Verdict => ({ winner, loser, outcome });
  const isSamePlace = winner.replacement.place.size === loser.replacement.place.size;
  if (isSamePlace ? winner.text.startsWith(loser.text) : winner.text.includes(loser.text)) return verdict("repeats");
  if (loser.replacement.kind === "undone") return verdict("yields");
  const isCommand = isSamePlace && rivals.every(({ kind }) => kind === "made");
  if (isCommand && loser.text.trim().split(/\s+/).length <= MOST_WORDS) return verdict("yields");
  return verdict(loser.text.includes("\n") ? "stays" : "noted");
}

/** For rivals that arrive already settled against this client's command. Call it from an observer, while Yjs has both texts. */
export function defeatOf(doc: Y.Doc, [own, other]: Rivals): { kept: string; lost: string } | undefined {
  const pieces = own.ranges.flatMap((range) => piecesOf(doc, range));
  const isJustGone = pieces.every(({ item }) => item.deleted && item.content instanceof Y.ContentString && !item.keep);
  if (own.kind !== "made" || own.isReplaced || own.ranges[0]?.[0] !== doc.clientID || !isJustGone) return undefined;
  const [kept, lost] = [piecesOfReplacement(doc, other), pieces].map((each) => each.map(textOf).join(""));
  return kept && lost && !kept.includes(lost) ? { kept, lost } : undefined;
}

function addNote(draft: Draft, script: string, { winner, loser, outcome }: Verdict): void {
  const [kept, lost] = [winner, loser].map(({ pieces }) => pieces.map((piece) => draft.spanOf(piece)));
  const start = Math.min(kept?.[0]?.start ?? 0, lost?.[0]?.start ?? 0);
  const whole = wholeLines(script, { start, end: start });
  const line = script.slice(whole.start, whole.end).trimEnd();
  const isSwap = winner.replacement.place.size === loser.replacement.place.size && !winner.text.includes("\n");
  const withLoser = (): string =>
    (kept ?? []).reduceRight(
      (rest, span) => rest.slice(0, span.start - whole.start) + rest.slice(span.end - whole.start),
      line,
    );
  const other = outcome === "stays" ? undefined : isSwap ? { line: withLoser() } : { words: loser.text };
  draft.add(winner.pieces[0]?.item.parent as Y.Text, {
    start: whole.start,
    end: whole.start,
    text: conflictMark(line, other),
  });
}

/** The setting is one value, of which Yjs has picked its own winner. */
function followStartNode(doc: Y.Doc, verdicts: readonly Verdict[]): void {
  const { startNode } = readSettings(doc);
  const renamed = verdicts.find(({ loser }) => loser.text === startNode)?.winner.text;
  if (renamed === undefined) return;
  const titles = listFiles(doc).flatMap(({ text, deleted }) =>
    deleted ? [] : nodeFrames(readText(text)).map(({ title }) => title),
  );
  if (!titles.includes(startNode) && titles.includes(renamed)) writeSettings(doc, { startNode: renamed });
}

/** Carries out verdicts that were all given on the document as it is. Gives those that counted. */
export function settle(transaction: Y.Transaction, verdicts: readonly Verdict[]): Verdict[] {
  const { doc } = transaction;
  const [draft, scripts, beaten] = [new Draft(), new Map<unknown, string>(), new Set<string>()];
  const keyOf = ({ replacement }: Side): string => String(replacement.ranges[0]?.slice(0, 2));
  const counted = verdicts.filter(({ loser }) => !beaten.has(keyOf(loser)) && beaten.add(keyOf(loser)));
  for (const verdict of counted) {
    const { loser, outcome } = verdict;
    const text = loser.pieces[0]?.item.parent as Y.Text;
    if (outcome !== "stays") loser.pieces.forEach((piece) => draft.remove(piece));
    if (outcome === "repeats" || outcome === "yields") continue;
    if (!scripts.has(text)) scripts.set(text, readText(text));
    addNote(draft, scripts.get(text) ?? "", verdict);
  }
  draft.write();
  // A loser that stays has to be logged too, or the note would come back each time that the project is opened.
  logSettlement(
    transaction,
    counted.flatMap(({ loser }) => loser.replacement.ranges),
  );
  followStartNode(doc, counted);
  return counted;
}
