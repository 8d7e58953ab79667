import { mkdirSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, SqliteDialect, type Generated } from "kysely";
import type { Role } from "@/lib/model/protocol";
import { migrate } from "./migrations";

/** Our tables. better-auth keeps its own beside them. Times are milliseconds since 1970. */
export interface Tables {
  instance: { key: string; value: string };
  projects: { id: string; name: string; created_at: number; updated_at: number };
  members: { project_id: string; user_id: string; role: Role };
  links: { token_hash: string; project_id: string; role: Role; created_at: number };
  assets: { project_id: string; hash: string; data: Uint8Array };
  updates: { sequence: Generated<number>; room: string; data: Uint8Array };
}

export type Database = Kysely<Tables>;

export const DATABASE_FILE = "skein.sqlite";

/** Opens the database in a data folder, making or upgrading it as needed. */
export async function openDatabase(folder: string): Promise<Database> {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const sqlite = new Sqlite(join(folder, DATABASE_FILE));
  sqlite.pragma("journal_mode = WAL");
  // In WAL mode the default does not flush on commit, and "Saved" has to survive a power cut.
  sqlite.pragma("synchronous = FULL");
  sqlite.pragma("foreign_keys = ON");
  const database = new Kysely<Tables>({ dialect: new SqliteDialect({ database: sqlite }) });
  await migrate(database);
  return database;
}
