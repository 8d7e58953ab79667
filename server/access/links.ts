import type { ShareLink } from "@/lib/model/protocol";
import type { Role } from "@/lib/model/roles";
import type { Database } from "../storage/database";
import { copyLink, dropLink, linkIdOf } from "./link-copies";
import { hashOf, newToken } from "./tokens";

const COLUMNS = ["token_hash as id", "role", "created_at as createdAt"] as const;

/** Share links. A link's ID is its first token's hash. Only hashes are stored, so each copy of a link has a token of its own. */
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

  /** Another token for a link; undefined if there is no such link. */
  copy(projectId: string, id: string): Promise<string | undefined> {
    return copyLink(this.database, "links", projectId, id);
  }

  async find(projectId: string, token: string): Promise<ShareLink | undefined> {
    return this.database
      .selectFrom("links")
      .select(COLUMNS)
      .where("project_id", "=", projectId)
      .where("token_hash", "=", await linkIdOf(this.database, token))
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

  /** Removes a link and its copies, and the members who came by any. Owners stay, so that a project cannot lose its last. */
  revoke(projectId: string, id: string): Promise<void> {
    return this.database.transaction().execute(async (transaction) => {
      await dropLink(transaction, "links", projectId, id);
      await transaction
        .deleteFrom("members")
        .where("project_id", "=", projectId)
        .where("link_id", "=", id)
        .where("role", "!=", "owner")
        .execute();
    });
  }
}
