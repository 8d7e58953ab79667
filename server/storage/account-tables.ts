import { getMigrations } from "better-auth/db/migration";
import { anonymous } from "better-auth/plugins/anonymous";
import { isPostgres, oneServerAtATime, type Database } from "./database";

/** The database as better-auth takes it. */
export const storageOf = (db: Database): { db: Database; type: "postgres" | "sqlite" } => ({
  db,
  type: isPostgres(db) ? "postgres" : "sqlite",
});

/** Makes or upgrades better-auth's tables. */
export function migrateAccounts(database: Database): Promise<void> {
  return oneServerAtATime(database, async () =>
    (await getMigrations({ database: storageOf(database), plugins: [anonymous()] })).runMigrations(),
  );
}
