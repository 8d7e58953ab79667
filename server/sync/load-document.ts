import * as Y from "yjs";
import { markUpdate } from "@/lib/model/restore-mark";
import { UPGRADES, type Upgrade } from "@/lib/model/upgrade";
import type { SyncServices } from "./services";

export interface LoadedDocument {
  doc: Y.Doc;
  /** The sequence number up to which it has the log. */
  position: number;
  /** How many rows it was made from. */
  rows: number;
}

export class NewerDocumentError extends Error {}

type Needs = Pick<SyncServices, "updates" | "log">;

/** An update that Yjs cannot apply is set aside, so that it cannot lock everyone out. */
async function replay(room: string, { updates, log }: Needs): Promise<LoadedDocument> {
  const restore = await updates.restoreMark(room);
  let stored = await updates.read(room);
  const position = stored.at(-1)?.sequence ?? 0;
  for (;;) {
    const doc = new Y.Doc();
    if (restore) Y.applyUpdate(doc, markUpdate(restore.mark));
    let reached = 0;
    try {
      doc.transact(() => {
        for (const { data } of stored) {
          Y.applyUpdate(doc, data);
          reached += 1;
        }
      });
      return { doc, position, rows: stored.length };
    } catch (error) {
      // It may be half applied, so the document starts again without it.
      const faulty = stored[Math.min(reached, stored.length - 1)];
      if (!faulty) throw error;
      log.warn({ err: error, room, sequence: faulty.sequence }, "Set aside an update that cannot be applied");
      await updates.setAside(room, faulty.sequence);
      stored = stored.filter((update) => update !== faulty);
    }
  }
}

/** A room's document from its log, in the current format. */
export async function loadDocument(
  room: string,
  services: Needs,
  upgrades: readonly Upgrade[] = UPGRADES,
): Promise<LoadedDocument> {
  const current = upgrades.length + 1;
  const version = (await services.updates.version(room)) ?? current;
  if (version > current) throw new NewerDocumentError("A newer version of Skein has written this project.");
  const loaded = await replay(room, services);
  if (version === current) return loaded;
  const { doc } = loaded;
  const before = Y.encodeStateVector(doc);
  for (const upgrade of upgrades.slice(version - 1)) upgrade(doc, room);
  doc.getMap("meta").set("version", current);
  await services.updates.upgrade(room, version, current, Y.encodeStateAsUpdate(doc, before));
  // Another server may have been first, and then its upgrade is the one that counts.
  return replay(room, services);
}
