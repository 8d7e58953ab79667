import * as Y from "yjs";

const marksMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("restoreMarks");

/**
 * A restore from a backup signs each of a project's documents with one update from a new Yjs client, the mark. A copy
 * whose state vector lacks it is from before the restore. The update follows from the number alone, and so can be
 * applied anywhere, any number of times.
 */
export function markUpdate(mark: number): Uint8Array {
  const doc = new Y.Doc();
  doc.clientID = mark;
  marksMap(doc).set(String(mark), true);
  return Y.encodeStateAsUpdate(doc);
}

/** The marks that a document has. */
export const marksIn = (doc: Y.Doc): number[] =>
  [...marksMap(doc)._map].flatMap(([key, { id }]) => (key === String(id.client) && id.clock === 0 ? id.client : []));
