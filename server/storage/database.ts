import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Kysely, PostgresAdapter, PostgresDialect, sql, SqliteDialect } from "kysely";
import pg from "pg";
import type { VersionReason } from "@/lib/model/protocol";
import type { Role } from "@/lib/model/roles";
import { makeFolder } from "../make-folder";
import type { Settings } from "../settings";
import { migrate } from "./migrations";
import { flagUnflaggedBackup, markIfBackup } from "./restore-marks";

/** Times are milliseconds since 1970. */
export interface Tables {
  instance: { key: string; value: string };
  projects: { id: string; name: string; created_at: number; updated_at: number; deleted_at: number | null };
  members: { project_id: string; user_id: string; role: Role; link_id: string | null };
  links: { token_hash: string; project_id: string; role: Role; created_at: number };
  play_links: { token_hash: string; project_id: string; created_at: number };
  /** Further tokens for a share link or a play link, whose own `token_hash` is the `link_id`. */
  link_copies: { token_hash: string; project_id: string; link_id: string };
  assets: { project_id: string; hash: string; data: Uint8Array };
  /**
   * `head` is the sequence number of the last update. `version` is the document's, kept where no client can write.
   * `restore_mark` is the Yjs client that signs the document since it was last restored from a backup.
   */
  rooms: { id: string; project_id: string; head: number; version: number; restore_mark: number | null };
  log: { room: string; sequence: number; data: Uint8Array };
  /** Updates that Yjs could not apply. They are never read, but neither are they thrown away. */
  set_aside: { room: string; sequence: number; data: Uint8Array };
  /** `authors` is a JSON list of users' IDs. `root` names the top of its tree of chunks, and `languages` those of its translations. */
  versions: {
    project_id: string;
    number: number;
    created_at: number;
    reason: VersionReason;
    name: string | null;
    authors: string;
    root: string;
    languages: string | null;
  };
  /** Passages that were taken out of a script. `version` holds the passage, and stays for as long as this does. */
  deletions: { project_id: string; id: string; created_at: number; author: string; version: number; data: Uint8Array };
  /** Pages of the log of texts that a project's scripts have had, by which folder sync tells old news from an edit. */
  held_texts: { project_id: string; number: number; data: Uint8Array };
  chunks: { project_id: string; hash: string; data: Uint8Array };
  /** better-auth's, as far as we read it. */
  user: { id: string; name: string; email: string; isAnonymous: boolean | number | null };
}

export type Database = Kysely<Tables>;

export const DATABASE_FILE = "skein.sqlite";

/** How long a write waits for another program's lock on a SQLite database. */
export const BUSY_MILLISECONDS = 5000;

/** Any number that no other program on the database uses for an advisory lock. */
const START_UP_LOCK = 0x736b6569;

export const isPostgres = (database: Database): boolean => database.getExecutor().adapter instanceof PostgresAdapter;

function openSqlite(file: string): Sqlite.Database {
  const sqlite = new Sqlite(file, { timeout: BUSY_MILLISECONDS });
  flagUnflaggedBackup(sqlite);
  sqlite.pragma("journal_mode = WAL");
  // In WAL mode the default does not flush on commit, and "Saved" has to survive a power cut.
  sqlite.pragma("synchronous = FULL");
  sqlite.pragma("foreign_keys = ON");
  return sqlite;
}

const overSqlite = (database: Sqlite.Database): Database => new Kysely({ dialect: new SqliteDialect({ database }) });

export const connectSqlite = (file: string): Database => overSqlite(openSqlite(file));

export function connectPostgres(connectionString: string): Database {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({ connectionString, types, connectionTimeoutMillis: 10_000, keepAlive: true });
  // A lost connection fails its query too, and is dealt with there. Unheard, these events would end the process.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined));
  return new Kysely({ dialect: new PostgresDialect({ pool }) });
}

/** Opens the database, making or upgrading our tables as needed. A backup that is opened counts as restored. */
export async function openDatabase({
  dataFolder,
  databaseUrl,
}: Pick<Settings, "dataFolder" | "databaseUrl">): Promise<Database> {
  if (!databaseUrl) makeFolder(dataFolder, 0o700);
  const sqlite = databaseUrl ? undefined : openSqlite(join(dataFolder, DATABASE_FILE));
  const database = sqlite ? overSqlite(sqlite) : connectPostgres(databaseUrl ?? "");
  try {
    await oneServerAtATime(database, () => migrate(database, isPostgres(database)));
    if (sqlite) markIfBackup(sqlite);
    return database;
  } catch (error) {
    await database.destroy();
    throw error;
  }
}

/** For changes to the schema, which servers that start together would each try to make. */
export async function oneServerAtATime(database: Database, work: () => Promise<void>): Promise<void> {
  if (!isPostgres(database)) return work();
  await database.transaction().execute(async (holder) => {
    await sql`select pg_advisory_xact_lock(${START_UP_LOCK})`.execute(holder);
    await work();
  });
}
