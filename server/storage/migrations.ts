import { Migrator, sql, type Kysely, type Migration } from "kysely";

/** Applied in the order of their names. One that has been released is never edited. */
const migrations = (bytes: "blob" | "bytea"): Record<string, Migration> => ({
  "001-projects": {
    async up({ schema }: Kysely<unknown>) {
      await schema
        .createTable("instance")
        .addColumn("key", "text", (column) => column.primaryKey())
        .addColumn("value", "text", (column) => column.notNull())
        .execute();
      await schema
        .createTable("projects")
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("name", "text", (column) => column.notNull())
        .addColumn("created_at", "bigint", (column) => column.notNull())
        .addColumn("updated_at", "bigint", (column) => column.notNull())
        .execute();
      await schema
        .createTable("members")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("user_id", "text", (column) => column.notNull())
        .addColumn("role", "text", (column) => column.notNull())
        .addPrimaryKeyConstraint("members_key", ["user_id", "project_id"])
        .execute();
      await schema
        .createTable("links")
        .addColumn("token_hash", "text", (column) => column.primaryKey())
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("role", "text", (column) => column.notNull())
        .addColumn("created_at", "bigint", (column) => column.notNull())
        .execute();
      await schema
        .createTable("updates")
        .addColumn("sequence", "integer", (column) => column.primaryKey())
        .addColumn("room", "text", (column) => column.notNull())
        .addColumn("data", bytes, (column) => column.notNull())
        .execute();
      await schema
        .createTable("assets")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("hash", "text", (column) => column.notNull())
        .addColumn("data", bytes, (column) => column.notNull())
        .addPrimaryKeyConstraint("assets_key", ["project_id", "hash"])
        .execute();
      await schema.createIndex("updates_by_room").on("updates").columns(["room", "sequence"]).execute();
    },
  },
  "002-teams": {
    async up(database: Kysely<unknown>) {
      const { schema } = database;
      await schema.alterTable("projects").addColumn("deleted_at", "bigint").execute();
      await schema.alterTable("members").addColumn("link_id", "text").execute();
      await schema.createIndex("members_by_project").on("members").column("project_id").execute();
      await schema
        .createTable("rooms")
        .addColumn("id", "text", (column) => column.primaryKey())
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("head", "bigint", (column) => column.notNull())
        .addColumn("version", "integer", (column) => column.notNull())
        .execute();
      for (const table of ["log", "set_aside"])
        await schema
          .createTable(table)
          .addColumn("room", "text", (column) => column.notNull().references("rooms.id").onDelete("cascade"))
          .addColumn("sequence", "bigint", (column) => column.notNull())
          .addColumn("data", bytes, (column) => column.notNull())
          .addPrimaryKeyConstraint(`${table}_key`, ["room", "sequence"])
          .execute();
      await sql`insert into rooms select room, room, max(sequence), 1 from updates group by room`.execute(database);
      await sql`insert into log select room, sequence, data from updates`.execute(database);
      await schema.dropTable("updates").execute();
    },
  },
  "003-play-links": {
    async up({ schema }: Kysely<unknown>) {
      await schema
        .createTable("play_links")
        .addColumn("token_hash", "text", (column) => column.primaryKey())
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("created_at", "bigint", (column) => column.notNull())
        .execute();
    },
  },
  "004-history": {
    async up({ schema }: Kysely<unknown>) {
      await schema
        .createTable("versions")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("number", "integer", (column) => column.notNull())
        .addColumn("created_at", "bigint", (column) => column.notNull())
        .addColumn("reason", "text", (column) => column.notNull())
        .addColumn("name", "text")
        .addColumn("authors", "text", (column) => column.notNull())
        .addColumn("root", "text", (column) => column.notNull())
        .addPrimaryKeyConstraint("versions_key", ["project_id", "number"])
        .execute();
      await schema
        .createTable("chunks")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("hash", "text", (column) => column.notNull())
        .addColumn("data", bytes, (column) => column.notNull())
        .addPrimaryKeyConstraint("chunks_key", ["project_id", "hash"])
        .execute();
    },
  },
  "005-recovery": {
    async up({ schema }: Kysely<unknown>) {
      await schema.alterTable("rooms").addColumn("restore_mark", "bigint").execute();
      await schema.alterTable("versions").addColumn("languages", "text").execute();
      await schema
        .createTable("deletions")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("id", "text", (column) => column.notNull())
        .addColumn("created_at", "bigint", (column) => column.notNull())
        .addColumn("author", "text", (column) => column.notNull())
        .addColumn("version", "integer", (column) => column.notNull())
        .addColumn("data", bytes, (column) => column.notNull())
        .addPrimaryKeyConstraint("deletions_key", ["project_id", "id"])
        .execute();
      await schema
        .createTable("held_texts")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("number", "integer", (column) => column.notNull())
        .addColumn("data", bytes, (column) => column.notNull())
        .addPrimaryKeyConstraint("held_texts_key", ["project_id", "number"])
        .execute();
    },
  },
  "006-link-copies": {
    async up({ schema }: Kysely<unknown>) {
      await schema
        .createTable("link_copies")
        .addColumn("token_hash", "text", (column) => column.primaryKey())
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("link_id", "text", (column) => column.notNull())
        .execute();
    },
  },
});

/** Brings the schema up to date, or up to `last`. All of it happens or none does. */
export async function migrate<Tables>(database: Kysely<Tables>, isPostgres: boolean, last?: string): Promise<void> {
  const known = migrations(isPostgres ? "bytea" : "blob");
  const migrator = new Migrator({ db: database, provider: { getMigrations: () => Promise.resolve(known) } });
  // Kysely opens a transaction itself for PostgreSQL only. SQLite has one connection, so these hold for all of it.
  if (!isPostgres) await sql`begin immediate`.execute(database);
  const { error } = await (last ? migrator.migrateTo(last) : migrator.migrateToLatest());
  if (!isPostgres) await (error ? sql`rollback` : sql`commit`).execute(database);
  if (error instanceof Error && /previously executed migration .* is missing/.test(error.message))
    throw new Error("a newer version of Skein has written it", { cause: error });
  if (error) throw error;
}
