import type { Database } from "./database";

export interface StoredUpdate {
  sequence: number;
  data: Uint8Array;
}

/** Each room's Yjs updates, in the order in which they were committed. */
export interface UpdateLog {
  /** Resolves once all of them are on disk. If it rejects, none is. */
  append(room: string, updates: readonly Uint8Array[]): Promise<void>;
  read(room: string): Promise<StoredUpdate[]>;
  /** In one transaction, puts `merged` in the place of the updates that it was made from. */
  compact(room: string, sequences: readonly number[], merged: Uint8Array): Promise<void>;
}

/** Well within the number of parameters that one statement may have. */
const ROWS_PER_STATEMENT = 500;

function batches<Item>(items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / ROWS_PER_STATEMENT) }, (_, at) =>
    items.slice(at * ROWS_PER_STATEMENT, (at + 1) * ROWS_PER_STATEMENT),
  );
}

export function sqlUpdateLog(database: Database): UpdateLog {
  return {
    append: (room, updates) =>
      database.transaction().execute(async (transaction) => {
        for (const batch of batches(updates))
          await transaction
            .insertInto("updates")
            .values(batch.map((data) => ({ room, data })))
            .execute();
        await transaction.updateTable("projects").set({ updated_at: Date.now() }).where("id", "=", room).execute();
      }),
    read: (room) =>
      database
        .selectFrom("updates")
        .select(["sequence", "data"])
        .where("room", "=", room)
        .orderBy("sequence")
        .execute(),
    compact: (room, sequences, merged) =>
      database.transaction().execute(async (transaction) => {
        for (const batch of batches(sequences))
          await transaction.deleteFrom("updates").where("room", "=", room).where("sequence", "in", batch).execute();
        await transaction.insertInto("updates").values({ room, data: merged }).execute();
      }),
  };
}
