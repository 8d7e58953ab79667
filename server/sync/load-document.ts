import * as Y from "yjs";
import type { Services } from "../services";

/** A log longer than this is merged into one update when it is next loaded. */
const COMPACT_AFTER = 200;

/** A room's document from its log. An update that Yjs cannot apply is left out, so it cannot lock everyone out. */
export async function loadDocument(room: string, { updates, log }: Pick<Services, "updates" | "log">): Promise<Y.Doc> {
  let stored = await updates.read(room);
  for (;;) {
    const doc = new Y.Doc();
    let reached = 0;
    try {
      doc.transact(() => {
        for (const { data } of stored) {
          Y.applyUpdate(doc, data);
          reached += 1;
        }
      });
    } catch (error) {
      // It may be half applied, so the document starts again without it.
      const faulty = Math.min(reached, stored.length - 1);
      log.warn({ err: error, room, sequence: stored[faulty]?.sequence }, "Left out an update that cannot be applied");
      stored = stored.toSpliced(faulty, 1);
      continue;
    }
    if (stored.length > COMPACT_AFTER) {
      await updates
        .compact(
          room,
          stored.map(({ sequence }) => sequence),
          Y.encodeStateAsUpdate(doc),
        )
        .catch((error: unknown) => log.warn({ err: error, room }, "Could not compact the log"));
    }
    return doc;
  }
}
