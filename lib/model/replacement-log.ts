import { nodeFrames } from "@skein/engine";
import * as Y from "yjs";
import { z } from "zod/mini";
import { filesMap } from "./files";
import { deletedBy, insertedBy, nextShown, piecesOf, rangeOf, textOf, type IdRange, type Piece } from "./pieces";

/** Typed key by key; made at once, as by a rename; brought back by Undo or Redo; or written to settle a conflict. */
const KINDS = ["typed", "made", "undone", "settled"] as const;

export type ReplacementKind = (typeof KINDS)[number];

/** A writer who was offline for longer than the log reaches back gets both texts, as without the log. */
const KEPT = { milliseconds: 30 * 86_400_000, entries: 1000, characters: 100_000 };

const count = z.int().check(z.nonnegative());
const lengthOf = (ranges: readonly IdRange[]): number => ranges.reduce((sum, [, , length]) => sum + length, 0);
const ranges = z.array(z.tuple([count, count, count])).check(z.refine((all) => lengthOf(all) <= KEPT.characters));
const entrySchema = z.object({ at: z.number(), kind: z.enum(KINDS), parts: z.array(z.tuple([ranges, ranges])) });

export type LogEntry = z.infer<typeof entrySchema>;
type Part = [old: IdRange[], replacement: IdRange[]];

/**
 * Which characters took the place of which. Yjs knows only insertions and deletions, and so cannot tell two
 * replacements of one word from two words that were typed side by side.
 */
export const replacementLog = (doc: Y.Doc): Y.Array<unknown> => doc.getArray("replacements");

export const readEntry = (value: unknown): LogEntry | undefined => entrySchema.safeParse(value).data;

function logReplacements(doc: Y.Doc, kind: ReplacementKind, parts: readonly Part[]): void {
  const log = replacementLog(doc);
  const fitting = parts.filter((part) => part.every((side) => lengthOf(side) <= KEPT.characters));
  if (fitting.length === 0) return;
  const at = Date.now();
  doc.transact(() => {
    while (log.length >= KEPT.entries || (log.length > 0 && at - (readEntry(log.get(0))?.at ?? 0) > KEPT.milliseconds))
      log.delete(0);
    log.push([{ at, kind, parts: fitting }]);
  });
}

/**
 * Logs all that a transaction has so far put in, as standing for all that it has taken out and for `also`. Two tabs may
 * settle one conflict at once, and then one takes its text out again.
 */
export function logSettlement({ doc, beforeState, deleteSet }: Y.Transaction, also: readonly IdRange[] = []): void {
  const start = beforeState.get(doc.clientID) ?? 0;
  const added = piecesOf(doc, [doc.clientID, start, Infinity]).map(rangeOf);
  const old = [...also, ...deletedBy({ doc, deleteSet }).map(rangeOf)];
  if (added.length > 0 && old.length > 0) logReplacements(doc, "settled", [[old, added]]);
}

/** Y.Text inserts after whatever is deleted at that place, so a replacement is the next thing to the right of what it replaces. */
function replacedParts(removed: readonly Piece[], inserted: readonly Piece[]): [Piece[], Piece][] {
  const olds = new Map<Y.Item | null, Piece[]>(inserted.map(({ item }) => [item, []]));
  const next = nextShown();
  for (const piece of removed) olds.get(next(piece.item))?.push(piece);
  return inserted.flatMap((piece): [Piece[], Piece][] => {
    const old = olds.get(piece.item) ?? [];
    return old.length > 0 ? [[old, piece]] : [];
  });
}

/** Undo puts a copy just in front of each deleted item. Copies in a row are one part. */
function undoneParts(inserted: readonly Piece[]): Part[] {
  const copies = new Map<Y.Item | null, Piece>(inserted.map((piece) => [piece.item, piece]));
  const next = nextShown();
  const followers = new Set(inserted.map(({ item }) => next(item)));
  return inserted.flatMap((first): Part[] => {
    if (followers.has(first.item)) return [];
    const part: Part = [[], []];
    for (let copy: Piece | undefined = first; copy?.item.rightOrigin; copy = copies.get(next(copy.item))) {
      part[0].push([copy.item.rightOrigin.client, copy.item.rightOrigin.clock, copy.length]);
      part[1].push(rangeOf(copy));
    }
    return [part];
  });
}

/** Logs the replacements in this document's own edits to scripts, in the same update. `kindOf` is given an edit's origin. */
export function keepReplacementLog(doc: Y.Doc, kindOf: (origin: unknown) => ReplacementKind | undefined): void {
  /** What Backspace and Delete have taken out since the last letter. */
  let erased: IdRange[] = [];
  filesMap(doc).observeDeep((_, transaction) => {
    const kind = transaction.local ? kindOf(transaction.origin) : undefined;
    if (!kind) return;
    const inserted = insertedBy(transaction);
    const earlier = kind === "typed" ? erased.flatMap((range) => piecesOf(doc, range)) : [];
    const removed = [...earlier, ...deletedBy(transaction)];
    erased = kind === "typed" && inserted.length === 0 ? removed.slice(-200).map(rangeOf) : [];
    if (kind === "undone") return logReplacements(doc, kind, undoneParts(inserted));
    const isOwn = ({ item }: Piece): boolean => item.id.client === doc.clientID;
    const isLatest = ({ clock, length }: Piece): boolean =>
      clock + length === transaction.beforeState.get(doc.clientID);
    const parts = replacedParts(removed, inserted).filter(([old, piece]) => {
      // Not a slip that is mended at once, a header's line, of which two do no harm, or a whole node, which has only moved.
      if (kind === "typed" ? old.every(isOwn) && old.some(isLatest) : textOf(piece).endsWith("\n")) return false;
      return nodeFrames(textOf(piece)).length === 0;
    });
    logReplacements(
      doc,
      kind,
      parts.map(([old, piece]) => [old.map(rangeOf), [rangeOf(piece)]]),
    );
  });
}
