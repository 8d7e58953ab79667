import { Migrator, type Kysely, type Migration } from "kysely";

/** Applied in the order of their names. One that has been released is never edited. */
const MIGRATIONS: Record<string, Migration> = {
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
        .addColumn("sequence", "integer", (column) => column.primaryKey().autoIncrement())
        .addColumn("room", "text", (column) => column.notNull())
        .addColumn("data", "blob", (column) => column.notNull())
        .execute();
      await schema
        .createTable("assets")
        .addColumn("project_id", "text", (column) => column.notNull().references("projects.id").onDelete("cascade"))
        .addColumn("hash", "text", (column) => column.notNull())
        .addColumn("data", "blob", (column) => column.notNull())
        .addPrimaryKeyConstraint("assets_key", ["project_id", "hash"])
        .execute();
      await schema.createIndex("updates_by_room").on("updates").columns(["room", "sequence"]).execute();
    },
  },
};

export async function migrate<Tables>(db: Kysely<Tables>): Promise<void> {
  const { error } = await new Migrator({
    db,
    provider: { getMigrations: () => Promise.resolve(MIGRATIONS) },
  }).migrateToLatest();
  if (error) throw error;
}
