import type * as Y from "yjs";

export type Upgrade = (doc: Y.Doc, room: string) => void;

/**
 * Step `n` takes a document from version `n + 1` to the next. Only the server runs them, once for each
 * room. One that has been released is never edited.
 */
export const UPGRADES: readonly Upgrade[] = [];

export const DOCUMENT_VERSION = UPGRADES.length + 1;
