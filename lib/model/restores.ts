import { uuidv4 } from "lib0/random";
import type * as Y from "yjs";
import { z } from "zod/mini";

const time = z.number().check(z.minimum(0), z.maximum(8.64e15));
const words = z.string().check(z.overwrite((text) => text.slice(0, 200)));
/** `by` is a name, `what` completes "restored …", and `from` is when the version was taken. */
const restoreSchema = z.object({ by: words, what: words, from: time, at: time });

export type Restore = z.infer<typeof restoreSchema> & { id: string };

const KEPT = 10;

/** The latest restores from history. They are in the document so that they also reach a writer who was offline. */
export const restoresMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("restores");

/** The latest last. */
export function readRestores(doc: Y.Doc): Restore[] {
  return [...restoresMap(doc)]
    .flatMap(([id, value]) => {
      const { data } = restoreSchema.safeParse(value);
      return data ? { ...data, id } : [];
    })
    .sort((a, b) => a.at - b.at)
    .slice(-KEPT);
}

/** Gives its ID. */
export function writeRestore(doc: Y.Doc, restore: Omit<Restore, "id" | "at">): string {
  const kept = readRestores(doc).slice(1 - KEPT);
  for (const key of [...restoresMap(doc).keys()]) if (!kept.some(({ id }) => id === key)) restoresMap(doc).delete(key);
  const id = uuidv4() as string;
  restoresMap(doc).set(id, { ...restore, at: Date.now() });
  return id;
}
