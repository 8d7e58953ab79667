import * as Y from "yjs";
import { writeEdits, type TextEdit } from "./files";

/** Characters by their Yjs IDs, which stay the same whatever is typed around them. */
export type IdRange = [client: number, clock: number, length: number];

/** The part of one item that a range covers. Items split and join, so it holds only until the document next changes. */
export interface Piece {
  item: Y.Item;
  clock: number;
  length: number;
}

export const rangeOf = ({ item, clock, length }: Piece): IdRange => [item.id.client, clock, length];
export const wholeItem = (item: Y.Item): Piece => ({ item, clock: item.id.clock, length: item.length });

export const idOf = ({ item, clock }: Piece): Y.ID => Y.createID(item.id.client, clock);
export const keyOf = ({ client, clock }: Y.ID): string => `${client}:${clock}`;

export const holds = ([client, clock, length]: IdRange, id: Y.ID): boolean =>
  id.client === client && id.clock >= clock && id.clock < clock + length;

/** Of a deleted piece, there is text only until its transaction ends, or while this tab could undo the deletion. */
export function textOf({ item, clock, length }: Piece): string {
  const start = clock - item.id.clock;
  return item.content instanceof Y.ContentString ? item.content.str.slice(start, start + length) : " ".repeat(length);
}

/** Leaves out what has not arrived, and what is not in a script. */
export function piecesOf({ store }: Y.Doc, [client, start, length]: IdRange): Piece[] {
  const [structs = [], end] = [store.clients.get(client), Math.min(start + length, Y.getState(store, client))];
  const pieces: Piece[] = [];
  for (let index = start < end ? Y.findIndexSS(structs, start) : structs.length; index < structs.length; index += 1) {
    const item = structs[index];
    if (!item || item.id.clock >= end) break;
    const clock = Math.max(start, item.id.clock);
    if (item instanceof Y.Item && item.parent instanceof Y.Text && item.countable)
      pieces.push({ item, clock, length: Math.min(end, item.id.clock + item.length) - clock });
  }
  return pieces;
}

export function itemAt({ store }: Y.Doc, id: Y.ID): Y.Item | undefined {
  const struct: unknown = id.clock < Y.getState(store, id.client) ? Y.getItem(store, id) : undefined;
  return struct instanceof Y.Item ? struct : undefined;
}

export const isNewIn = ({ beforeState }: Pick<Y.Transaction, "beforeState">, { client, clock }: Y.ID): boolean =>
  clock >= (beforeState.get(client) ?? 0);

export function insertedBy({ doc, beforeState, afterState }: Y.Transaction): Piece[] {
  return [...afterState].flatMap(([client, end]) => {
    const start = beforeState.get(client) ?? 0;
    return start < end ? piecesOf(doc, [client, start, end - start]).filter(({ item }) => !item.deleted) : [];
  });
}

export function deletedBy({ doc, deleteSet }: Pick<Y.Transaction, "doc" | "deleteSet">): Piece[] {
  return [...deleteSet.clients].flatMap(([client, ranges]) =>
    ranges.flatMap(({ clock, len }) => piecesOf(doc, [client, clock, len])),
  );
}

/** A text's items in order, the deleted ones too. */
export function* itemsOf(text: Y.Text): Generator<Y.Item> {
  for (let item = text._start; item; item = item.right) yield item;
}

export const isShown = (item: Y.Item): boolean => item.countable && !item.deleted;

/** Finds the first item to the right that is not deleted, passing each deleted one only once. */
export function nextShown(): (from: Y.Item) => Y.Item | null {
  const known = new Map<Y.Item, Y.Item | null>();
  return (from) => {
    const passed = [from];
    let item = from.right;
    for (; item && !isShown(item) && !known.has(item); item = item.right) passed.push(item);
    const found = item && !isShown(item) ? (known.get(item) ?? null) : item;
    for (const each of passed) known.set(each, found);
    return found;
  };
}

/** The IDs of the characters at some offsets, which have to be in order. */
export function idsAt(text: Y.Text, offsets: readonly number[]): Y.ID[] {
  const ids: Y.ID[] = [];
  let start = 0;
  for (const item of itemsOf(text)) {
    const end = isShown(item) ? start + item.length : start;
    for (let offset = offsets[ids.length]; offset !== undefined && offset < end; offset = offsets[ids.length])
      ids.push(Y.createID(item.id.client, item.id.clock + offset - start));
    start = end;
  }
  return ids;
}

/** The offset just after a character, or of where it was. */
export function placeAfter(doc: Y.Doc, id: Y.ID): Y.AbsolutePosition | null {
  return Y.createAbsolutePositionFromRelativePosition(
    Y.createRelativePositionFromJSON({ item: id, assoc: -1 }),
    doc,
    false,
  );
}

/** Where pieces stand in their texts, and edits to those texts, all as of one moment. */
export class Draft {
  private readonly offsets = new Map<Y.Item, number>();
  private readonly edits = new Map<Y.Text, TextEdit[]>();

  /** A deleted piece is where the text after it starts. */
  spanOf({ item, clock, length }: Piece): { start: number; end: number } {
    if (!this.offsets.has(item)) {
      let offset = 0;
      for (const each of itemsOf(item.parent as Y.Text)) {
        this.offsets.set(each, offset);
        if (isShown(each)) offset += each.length;
      }
    }
    const start = (this.offsets.get(item) ?? 0) + (item.deleted ? 0 : clock - item.id.clock);
    return { start, end: item.deleted ? start : start + length };
  }

  add(text: Y.Text, edit: TextEdit): void {
    if (!this.edits.get(text)?.push(edit)) this.edits.set(text, [edit]);
  }

  remove(piece: Piece): void {
    this.add(piece.item.parent as Y.Text, { ...this.spanOf(piece), text: "" });
  }

  write(): void {
    for (const [text, edits] of this.edits) writeEdits(text, edits);
  }
}
