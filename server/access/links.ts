import type { ShareLink } from "@/lib/model/protocol";
import type { Role } from "@/lib/model/roles";
import type { Database } from "../storage/database";
import { hashOf, newToken } from "./tokens";

const COLUMNS = ["token_hash as id", "role", "created_at as createdAt"] as const;

/** Share links. A link's ID is its token's hash, which is all that is stored: a token cannot be shown again. */
export class Links {
  constructor(private readonly database: Database) {}

  async create(projectId: string, role: Role): Promise<{ id: string; token: string }> {
    const token = newToken();
    await this.database
      .insertInto("links")
      .values({ token_hash: hashOf(token), project_id: projectId, role, created_at: Date.now() })
      .execute();
    return { id: hashOf(token), token };
  }

  find(projectId: string, token: string): Promise<ShareLink | undefined> {
    return this.database
      .selectFrom("links")
      .select(COLUMNS)
      .where("project_id", "=", projectId)
      .where("token_hash", "=", hashOf(token))
      .executeTakeFirst();
  }

  list(projectId: string): Promise<ShareLink[]> {
    return this.database
      .selectFrom("links")
      .select(COLUMNS)
      .where("project_id", "=", projectId)
      .orderBy("created_at")
      .execute();
  }

  /** Removes a link, and the members who came by it. Owners stay, so that a project cannot lose its last. */
  revoke(projectId: string, id: string): Promise<void> {
    return this.database.transaction().execute(async (transaction) => {
      await transaction.deleteFrom("links").where("project_id", "=", projectId).where("token_hash", "=", id).execute();
      await transaction
        .deleteFrom("members")
        .where("project_id", "=", projectId)
        .where("link_id", "=", id)
        .where("role", "!=", "owner")
        .execute();
    });
  }
}
