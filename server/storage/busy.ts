import { setTimeout } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { sql } from "kysely";
import { BUSY_MILLISECONDS, isPostgres, type Database } from "./database";

const RETRY_MILLISECONDS = 50;

/**
 * A transaction that waits for another program's lock without holding up the server. SQLite's own wait stops the
 * whole process, so that nobody could read or be told anything for as long as one writer has an edit to store.
 */
export async function patientTransaction<Result>(
  database: Database,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  if (isPostgres(database)) return database.transaction().execute(work);
  for (const end = performance.now() + BUSY_MILLISECONDS; ; await setTimeout(RETRY_MILLISECONDS)) {
    try {
      return await database.transaction().execute(async (transaction) => {
        await sql`pragma busy_timeout = 0`.execute(transaction);
        try {
          return await work(transaction);
        } finally {
          await sql`pragma busy_timeout = ${sql.lit(BUSY_MILLISECONDS)}`.execute(transaction);
        }
      });
    } catch (error) {
      const isBusy = error instanceof Sqlite.SqliteError && error.code.startsWith("SQLITE_BUSY");
      if (!isBusy || performance.now() > end) throw error;
    }
  }
}
