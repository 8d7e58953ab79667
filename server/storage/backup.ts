import { randomUUID } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { sql, type Kysely } from "kysely";
import type { Settings } from "../settings";
import { migrateAccounts } from "./account-tables";
import { connectPostgres, DATABASE_FILE, isPostgres, openDatabase, type Database } from "./database";
import { flagAsBackup } from "./restore-marks";

type Place = Pick<Settings, "dataFolder" | "databaseUrl">;
type AnyTables = Kysely<Record<string, Record<string, unknown>>>;

/** Each table's key. A table comes after those that it refers to. */
const TABLES = {
  instance: ["key"],
  user: ["id"],
  account: ["id"],
  session: ["id"],
  projects: ["id"],
  members: ["user_id", "project_id"],
  links: ["token_hash"],
  play_links: ["token_hash"],
  link_copies: ["token_hash"],
  assets: ["project_id", "hash"],
  versions: ["project_id", "number"],
  chunks: ["project_id", "hash"],
  deletions: ["project_id", "id"],
  held_texts: ["project_id", "number"],
  rooms: ["id"],
  log: ["room", "sequence"],
  set_aside: ["room", "sequence"],
};
const ROWS_AT_ONCE = 100;

/** As SQLite stores them, which PostgreSQL accepts too. */
const portable = (value: unknown): unknown =>
  value instanceof Date ? value.toISOString() : typeof value === "boolean" ? Number(value) : value;

/** PostgreSQL is backed up as it stands, which before an upgrade is without the newest tables. */
async function hasTable(database: Database, table: string): Promise<boolean> {
  if (!isPostgres(database)) return true;
  const { rows } = await sql<{ found: boolean }>`select to_regclass(${`"${table}"`}) is not null as found`.execute(
    database,
  );
  return rows[0]?.found === true;
}

async function copyTables(source: Database, target: Database): Promise<void> {
  const from = source as unknown as AnyTables;
  await (target as unknown as AnyTables).transaction().execute(async (to) => {
    for (const table of ["projects", "account"])
      if (await to.selectFrom(table).select("id").limit(1).executeTakeFirst())
        throw new Error("the database has projects or accounts already; restore into an empty one");
    for (const table of Object.keys(TABLES).reverse()) await to.deleteFrom(table).execute();
    for (const [table, key] of Object.entries(TABLES)) {
      if (!(await hasTable(source, table))) continue;
      const ordered = key.reduce((query, column) => query.orderBy(column), from.selectFrom(table).selectAll());
      for (let offset = 0; ; offset += ROWS_AT_ONCE) {
        const rows = await ordered.limit(ROWS_AT_ONCE).offset(offset).execute();
        if (rows.length === 0) break;
        const values = rows.map((row) =>
          Object.fromEntries(Object.entries(row).map(([column, value]) => [column, portable(value)])),
        );
        await to.insertInto(table).values(values).execute();
      }
    }
  });
}

async function using(place: Place, work: (database: Database) => Promise<void>): Promise<void> {
  const database = await openDatabase(place);
  try {
    await migrateAccounts(database);
    await work(database);
  } finally {
    await database.destroy();
  }
}

async function inScratchFolder(work: (place: Place, file: string) => Promise<void>): Promise<void> {
  const dataFolder = mkdtempSync(join(tmpdir(), "skein-"));
  try {
    await work({ dataFolder, databaseUrl: undefined }, join(dataFolder, DATABASE_FILE));
  } finally {
    rmSync(dataFolder, { recursive: true, force: true });
  }
}

function snapshotSqlite(folder: string, out: string): void {
  const file = join(folder, DATABASE_FILE);
  if (!existsSync(file)) throw new Error(`there is no database in ${folder}`);
  const sqlite = new Sqlite(file);
  try {
    // One read transaction. SQLite's backup API would start again after each write by the server.
    sqlite.prepare("vacuum into ?").run(out);
  } finally {
    sqlite.close();
  }
}

function snapshotPostgres(url: string, out: string): Promise<void> {
  return inScratchFolder(async (scratch, file) => {
    const source = connectPostgres(url);
    try {
      await source
        .transaction()
        .setIsolationLevel("repeatable read")
        .setAccessMode("read only")
        .execute((snapshot) => using(scratch, (target) => copyTables(snapshot, target)));
    } finally {
      await source.destroy();
    }
    copyFileSync(file, out);
  });
}

/** Whoever opens the file as their database then marks its rooms as restored. */
function flag(file: string): void {
  const sqlite = new Sqlite(file);
  try {
    flagAsBackup(sqlite);
  } finally {
    sqlite.close();
  }
}

/** Writes everything, as of one moment, to one SQLite file. Servers may be running. The source is not changed. */
export async function backUp({ dataFolder, databaseUrl }: Place, out: string): Promise<void> {
  if (existsSync(out)) throw new Error("that file exists already");
  const partial = `${out}.${randomUUID()}.partial`;
  writeFileSync(partial, "", { mode: 0o600 });
  try {
    if (databaseUrl) await snapshotPostgres(databaseUrl, partial);
    else snapshotSqlite(dataFolder, partial);
    flag(partial);
    chmodSync(partial, 0o600);
    renameSync(partial, out);
  } finally {
    rmSync(partial, { force: true });
  }
}

/** Fills a database that has no projects from a backup of either kind, all or nothing. */
export function restore(place: Place, backup: string): Promise<void> {
  // A copy, since an older backup is migrated on the way.
  return inScratchFolder(async (scratch, file) => {
    copyFileSync(backup, file);
    chmodSync(file, 0o600);
    const sqlite = new Sqlite(file);
    try {
      sqlite.prepare("select count(*) from instance, projects").get();
      if (sqlite.pragma("quick_check", { simple: true }) !== "ok") throw new Error("Damaged");
    } catch (cause) {
      throw new Error("it is not a Skein backup, or it is damaged", { cause });
    } finally {
      sqlite.close();
    }
    flag(file);
    await using(scratch, (source) => using(place, (target) => copyTables(source, target)));
  });
}
