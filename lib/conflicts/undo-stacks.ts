import * as Y from "yjs";
import { itemAt, keyOf, type IdRange } from "../model/pieces";

/** The character that stands for one that Undo has brought back as a copy. */
function latest(doc: Y.Doc, first: Y.ID): Y.ID {
  let id = first;
  for (let item = itemAt(doc, id); item?.redone; item = itemAt(doc, id))
    id = Y.createID(item.redone.client, item.redone.clock + id.clock - item.id.clock);
  return id;
}

/** Moved text is new to Yjs. This makes each undo step take out the copies of what it put in. `copies` goes by `keyOf`. */
export function followCopies({ doc, undoStack, redoStack }: Y.UndoManager, copies: ReadonlyMap<string, Y.ID>): void {
  if (copies.size === 0) return;
  for (const step of [...undoStack, ...redoStack]) {
    const added = Y.createDeleteSet();
    for (const [client, ranges] of step.insertions.clients)
      for (const { clock, len } of ranges)
        for (let at = clock; at < clock + len; at += 1) {
          const copy = copies.get(keyOf(latest(doc, Y.createID(client, at))));
          const range = copy && { clock: copy.clock, len: 1 };
          if (range && !added.clients.get(copy.client)?.push(range)) added.clients.set(copy.client, [range]);
        }
    if (added.clients.size > 0) step.insertions = Y.mergeDeleteSets([step.insertions, added]);
  }
}

/** A test of whether Undo or Redo may come to take out any of a range. */
export function undoableIn({ doc, undoStack, redoStack }: Y.UndoManager): (range: IdRange) => boolean {
  const { clients } = Y.mergeDeleteSets([...undoStack, ...redoStack].map(({ insertions }) => insertions));
  return ([client, start, length]) =>
    (client === doc.clientID && clients.size > 0) ||
    (clients.get(client) ?? []).some(({ clock, len }) => clock < start + length && start < clock + len);
}
