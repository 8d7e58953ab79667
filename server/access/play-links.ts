import type { PlayLink } from "@/lib/model/protocol";
import type { Database } from "../storage/database";
import { copyLink, dropLink, linkIdOf } from "./link-copies";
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

  /** Another token for a link; undefined if there is no such link. */
  copy(projectId: string, id: string): Promise<string | undefined> {
    return copyLink(this.database, "play_links", projectId, id);
  }

  async allows(projectId: string, token: string): Promise<boolean> {
    const linkId = await linkIdOf(this.database, token);
    return (await this.list(projectId)).some(({ id }) => id === linkId);
  }

  list(projectId: string): Promise<PlayLink[]> {
    return this.database
      .selectFrom("play_links")
      .select(["token_hash as id", "created_at as createdAt"])
      .where("project_id", "=", projectId)
      .orderBy("created_at")
      .execute();
  }

  revoke(projectId: string, id: string): Promise<void> {
    return this.database.transaction().execute((transaction) => dropLink(transaction, "play_links", projectId, id));
  }
}
