import { randomBytes } from "node:crypto";
import type { ProjectContent } from "@skein/engine";
import { sql } from "kysely";
import * as Y from "yjs";
import { seedDocument } from "@/lib/model/content";
import { LanguageDocument, languageRoom } from "@/lib/model/language";
import type { ProjectSummary } from "@/lib/model/protocol";
import type { Database } from "./database";
import { appendWithin } from "./update-log";

export type ProjectState = "live" | "binned" | "missing";

/** The list of projects. A project's name lives in its document; the copy here spares the list from loading each one. */
export class Projects {
  constructor(private readonly database: Database) {}

  /** Stores a project with its owner and its first text, and returns its ID. */
  create(ownerId: string, content: ProjectContent): Promise<string> {
    const doc = new Y.Doc();
    seedDocument(doc, content);
    return this.insert(ownerId, content.settings.name, async (transaction, id) => {
      await appendWithin(transaction, id, [Y.encodeStateAsUpdate(doc)]);
      for (const language of content.languages ?? []) {
        const shared = new Y.Doc();
        new LanguageDocument(shared).fill(language);
        await appendWithin(transaction, languageRoom(id, language.code), [Y.encodeStateAsUpdate(shared)]);
      }
    });
  }

  /** Copies a project's documents and uploads, but not its members or links. Returns the copy's ID. */
  duplicate(original: string, ownerId: string, name: string): Promise<string> {
    return this.insert(ownerId, name, async (transaction, id) => {
      const rooms = await transaction.selectFrom("rooms").selectAll().where("project_id", "=", original).execute();
      for (const { id: from, version } of rooms) {
        const room = id + from.slice(original.length);
        await transaction.insertInto("rooms").values({ id: room, project_id: id, head: 0, version }).execute();
        await sql`insert into log select ${room}, sequence, data from log where room = ${from}`.execute(transaction);
        // From the copy, since the original may have grown meanwhile.
        await sql`update rooms set head = (select coalesce(max(sequence), 0) from log where room = ${room})
          where id = ${room}`.execute(transaction);
      }
      await sql`insert into assets select ${id}, hash, data from assets where project_id = ${original}`.execute(
        transaction,
      );
    });
  }

  async state(id: string): Promise<ProjectState> {
    // PostgreSQL fails on some characters, instead of finding nothing.
    if (!/^\w+$/.test(id)) return "missing";
    const row = await this.database.selectFrom("projects").select("deleted_at").where("id", "=", id).executeTakeFirst();
    return !row ? "missing" : row.deleted_at === null ? "live" : "binned";
  }

  /** The last changed first. */
  listFor(userId: string): Promise<ProjectSummary[]> {
    return this.database
      .selectFrom("members")
      .innerJoin("projects", "projects.id", "members.project_id")
      .select(["id", "name", "role", "updated_at as updatedAt", "deleted_at as deletedAt"])
      .where("user_id", "=", userId)
      .where((is) => is.or([is("deleted_at", "is", null), is("role", "=", "owner")]))
      .orderBy("updated_at", "desc")
      .execute();
  }

  async noteName(id: string, name: string): Promise<void> {
    await this.database
      .updateTable("projects")
      .set({ name: listedName(name) })
      .where("id", "=", id)
      .execute();
  }

  async setBinned(id: string, isBinned: boolean): Promise<void> {
    await this.database
      .updateTable("projects")
      .set({ deleted_at: isBinned ? Date.now() : null })
      .where("id", "=", id)
      .execute();
  }

  /** Deletes a project for good, if it is in the bin. */
  async purge(id: string): Promise<void> {
    await this.database.deleteFrom("projects").where("id", "=", id).where("deleted_at", "is not", null).execute();
  }

  /** All or nothing. */
  private async insert(
    ownerId: string,
    name: string,
    fill: (transaction: Database, id: string) => Promise<unknown>,
  ): Promise<string> {
    const id = randomBytes(10).toString("hex");
    const now = Date.now();
    await this.database.transaction().execute(async (transaction) => {
      await transaction
        .insertInto("projects")
        .values({ id, name: listedName(name), created_at: now, updated_at: now })
        .execute();
      await transaction.insertInto("members").values({ project_id: id, user_id: ownerId, role: "owner" }).execute();
      await fill(transaction, id);
    });
    return id;
  }
}

/** A client can write any name into the document, and PostgreSQL stores no NUL. */
const listedName = (name: string): string => name.slice(0, 200).replaceAll("\0", "");
