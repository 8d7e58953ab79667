import { randomInt } from "node:crypto";
import type Sqlite from "better-sqlite3";

/** Its presence in `instance` says that the file is a backup which no server has opened yet. */
const BACKUP_FLAG = "isBackup";

export function flagAsBackup(sqlite: Sqlite.Database): void {
  sqlite.prepare("insert or replace into instance (key, value) values (?, 'true')").run(BACKUP_FLAG);
}

/**
 * Backups of schema 004 have no flag. Those of SQLite can be told all the same: a server always leaves its database
 * in WAL mode, and `vacuum into` writes one that is not.
 */
export function flagUnflaggedBackup(sqlite: Sqlite.Database): void {
  const has = (table: string): boolean =>
    sqlite.prepare("select 1 from sqlite_schema where name = ?").get(table) !== undefined;
  if (sqlite.pragma("journal_mode", { simple: true }) !== "wal" && has("instance") && !has("held_texts"))
    flagAsBackup(sqlite);
}

/** Gives all rooms a new mark if the database is a backup, which from then on it no longer is. */
export function markIfBackup(sqlite: Sqlite.Database): void {
  if (!sqlite.prepare("select 1 from instance where key = ?").get(BACKUP_FLAG)) return;
  sqlite.transaction(() => {
    if (sqlite.prepare("delete from instance where key = ?").run(BACKUP_FLAG).changes === 0) return;
    // As Yjs numbers its own clients.
    sqlite.prepare("update rooms set restore_mark = ?").run(randomInt(1, 2 ** 32));
  })();
}
