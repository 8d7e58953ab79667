import type * as Y from "yjs";
import { readRestores, restoresMap, type Restore } from "../model/restores";

/** How many restores a browser remembers having shown. */
const REMEMBERED = 50;

/**
 * Tells of others' restores: those made from now on, and those made since this browser last had the project open.
 * Gives the function that stops it.
 */
export function followRestores(
  projectId: string,
  doc: Y.Doc,
  on: { made(restore: Restore): void; undone(id: string): void },
): () => void {
  const key = `skein-restores-${projectId}`;
  const stored = localStorage.getItem(key);
  const seen = new Set(stored?.split(" "));
  const look = (isNews: boolean): void => {
    for (const restore of readRestores(doc)) {
      if (isNews && !seen.has(restore.id)) on.made(restore);
      seen.add(restore.id);
    }
    localStorage.setItem(key, [...seen].slice(-REMEMBERED).join(" "));
  };
  const observer = ({ keysChanged, transaction }: Y.YMapEvent<unknown>): void => {
    const gone = [...(keysChanged as Set<string>)].filter((id) => !restoresMap(doc).has(id));
    for (const id of gone) on.undone(id);
    // A redo is news again. An old entry that only made room for a new one is not, should it come back.
    if (gone.length === keysChanged.size) for (const id of gone) seen.delete(id);
    look(!transaction.local);
  };
  // What happened before someone's first visit is no news to them.
  look(stored !== null);
  restoresMap(doc).observe(observer);
  return () => restoresMap(doc).unobserve(observer);
}
