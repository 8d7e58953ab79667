import type { PlayLink } from "@/lib/model/protocol";
import type { Database } from "../storage/database";
import { hashOf, newToken } from "./tokens";

/** Links that only play the story. They are kept apart from share links, so that no check of a role can ever find one. */
export class PlayLinks {
  constructor(private readonly database: Database) {}

  async create(projectId: string): Promise<{ id: string; token: string }> {
    const token = newToken();
    const row = { token_hash: hashOf(token), project_id: projectId, created_at: Date.now() };
    await this.database.insertInto("play_links").values(row).execute();
    return { id: row.token_hash, token };
  }

  async allows(projectId: string, token: string): Promise<boolean> {
    return (await this.list(projectId)).some(({ id }) => id === hashOf(token));
  }

  list(projectId: string): Promise<PlayLink[]> {
    return this.database
      .selectFrom("play_links")
      .select(["token_hash as id", "created_at as createdAt"])
      .where("project_id", "=", projectId)
      .orderBy("created_at")
      .execute();
  }

  async revoke(projectId: string, id: string): Promise<void> {
    await this.database
      .deleteFrom("play_links")
      .where("project_id", "=", projectId)
      .where("token_hash", "=", id)
      .execute();
  }
}
