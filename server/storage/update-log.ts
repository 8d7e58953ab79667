import { parseRoom } from "@/lib/model/roles";
import { DOCUMENT_VERSION } from "@/lib/model/upgrade";
import { patientTransaction } from "./busy";
import type { Database } from "./database";

interface StoredUpdate {
  sequence: number;
  data: Uint8Array;
}

/** Of the last time that a room's project was restored from a backup. */
export interface RestoreMark {
  mark: number;
  wasInBackup: boolean;
}

/**
 * Each room's Yjs updates. Sequence numbers rise in the order of commit, also between servers, so a
 * reader that has everything up to one number misses nothing by asking for what comes after it.
 */
export interface UpdateLog {
  /** Resolves, with the last one's sequence number, once all of them are on disk. If it rejects, they may be or not. */
  append(room: string, updates: readonly Uint8Array[]): Promise<number>;
  read(room: string, after?: number): Promise<StoredUpdate[]>;
  /** The last sequence number of each of these rooms that has one. */
  heads(rooms: readonly string[]): Promise<Map<string, number>>;
  /** In one transaction, puts `merged` in the place of all updates up to `sequence`. */
  compact(room: string, sequence: number, merged: Uint8Array): Promise<void>;
  /** Takes an update out of the log. */
  setAside(room: string, sequence: number): Promise<void>;
  /** The version of a room's document; undefined if nothing was ever written there. */
  version(room: string): Promise<number | undefined>;
  /** Undefined if the project has never been restored. */
  restoreMark(room: string): Promise<RestoreMark | undefined>;
  /** Appends `update` and sets the version, unless another server has moved it on from `from` meanwhile. */
  upgrade(room: string, from: number, to: number, update: Uint8Array): Promise<void>;
}

/** Well within the number of parameters that one statement may have. */
const ROWS_PER_STATEMENT = 500;

export function batches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / ROWS_PER_STATEMENT) }, (_, at) =>
    items.slice(at * ROWS_PER_STATEMENT, (at + 1) * ROWS_PER_STATEMENT),
  );
}

/** Writing the room's row locks it until the commit, which is what puts the servers' appends in one order. */
export async function appendWithin(
  transaction: Database,
  room: string,
  updates: readonly Uint8Array[],
): Promise<number> {
  const projectId = parseRoom(room)?.projectId ?? room;
  await transaction.updateTable("projects").set({ updated_at: Date.now() }).where("id", "=", projectId).execute();
  const { head } = await transaction
    .insertInto("rooms")
    .values({ id: room, project_id: projectId, head: updates.length, version: DOCUMENT_VERSION })
    .onConflict((conflict) =>
      conflict.column("id").doUpdateSet((value) => ({ head: value("rooms.head", "+", updates.length) })),
    )
    .returning("head")
    .executeTakeFirstOrThrow();
  for (const rows of batches(updates.map((data, at) => ({ room, data, sequence: head - updates.length + at + 1 }))))
    await transaction.insertInto("log").values(rows).execute();
  return head;
}

export function sqlUpdateLog(database: Database): UpdateLog {
  const locked = (room: string, work: (transaction: Database, version?: number) => Promise<unknown>): Promise<void> =>
    patientTransaction(database, async (transaction) => {
      const row = await transaction
        .updateTable("rooms")
        .set({ id: room })
        .where("id", "=", room)
        .returning("version")
        .executeTakeFirst();
      if (row) await work(transaction, row.version);
    });
  return {
    append: (room, updates) => patientTransaction(database, (transaction) => appendWithin(transaction, room, updates)),
    read: (room, after = 0) =>
      database
        .selectFrom("log")
        .select(["sequence", "data"])
        .where("room", "=", room)
        .where("sequence", ">", after)
        .orderBy("sequence")
        .execute(),
    async heads(rooms) {
      const found = await Promise.all(
        batches(rooms).map((ids) =>
          database.selectFrom("rooms").select(["id", "head"]).where("id", "in", ids).execute(),
        ),
      );
      return new Map(found.flat().map(({ id, head }) => [id, head]));
    },
    compact: (room, sequence, data) =>
      locked(room, async (transaction) => {
        await transaction.deleteFrom("log").where("room", "=", room).where("sequence", "<=", sequence).execute();
        await transaction.insertInto("log").values({ room, sequence, data }).execute();
      }),
    setAside: (room, sequence) =>
      locked(room, async (transaction) => {
        const row = await transaction
          .deleteFrom("log")
          .where("room", "=", room)
          .where("sequence", "=", sequence)
          .returningAll()
          .executeTakeFirst();
        if (row) await transaction.insertInto("set_aside").values(row).execute();
      }),
    version: async (room) =>
      (await database.selectFrom("rooms").select("version").where("id", "=", room).executeTakeFirst())?.version,
    async restoreMark(room) {
      const marked = await database
        .selectFrom("rooms")
        .select(["id", "restore_mark"])
        .where("id", "in", [room, parseRoom(room)?.projectId ?? room])
        .where("restore_mark", "is not", null)
        .execute();
      const mark = marked[0]?.restore_mark;
      return mark ? { mark, wasInBackup: marked.some(({ id }) => id === room) } : undefined;
    },
    upgrade: (room, from, to, update) =>
      locked(room, async (transaction, version) => {
        if (version !== from) return;
        await appendWithin(transaction, room, [update]);
        await transaction.updateTable("rooms").set({ version: to }).where("id", "=", room).execute();
      }),
  };
}
