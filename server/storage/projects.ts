import { randomBytes } from "node:crypto";
import type { ProjectContent } from "@skein/engine";
import * as Y from "yjs";
import { seedDocument } from "@/lib/model/content";
import type { ProjectSummary } from "@/lib/model/protocol";
import type { Database } from "./database";

/** The list of projects. A project's name lives in its document; the copy here spares the list from loading each one. */
export class Projects {
  constructor(private readonly database: Database) {}

  /** Stores a project with its owner and its first text, all or nothing, and returns its ID. */
  async create(ownerId: string, content: ProjectContent): Promise<string> {
    const id = randomBytes(10).toString("hex");
    const doc = new Y.Doc();
    seedDocument(doc, content);
    const now = Date.now();
    await this.database.transaction().execute(async (transaction) => {
      await transaction
        .insertInto("projects")
        .values({ id, name: content.settings.name, created_at: now, updated_at: now })
        .execute();
      await transaction.insertInto("members").values({ project_id: id, user_id: ownerId, role: "owner" }).execute();
      await transaction
        .insertInto("updates")
        .values({ room: id, data: Y.encodeStateAsUpdate(doc) })
        .execute();
    });
    return id;
  }

  async exists(id: string): Promise<boolean> {
    return (
      (await this.database.selectFrom("projects").select("id").where("id", "=", id).executeTakeFirst()) !== undefined
    );
  }

  /** The last changed first. */
  listFor(userId: string): Promise<ProjectSummary[]> {
    return this.database
      .selectFrom("members")
      .innerJoin("projects", "projects.id", "members.project_id")
      .select(["id", "name", "role", "updated_at as updatedAt"])
      .where("user_id", "=", userId)
      .orderBy("updated_at", "desc")
      .execute();
  }

  async noteName(id: string, name: string): Promise<void> {
    await this.database.updateTable("projects").set({ name }).where("id", "=", id).execute();
  }
}
