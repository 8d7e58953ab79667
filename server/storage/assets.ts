import { createHash } from "node:crypto";
import type { Database } from "./database";

/** A project's uploaded files, by the hash of their content. The document says what each one is called. */
export class Assets {
  constructor(private readonly database: Database) {}

  async put(projectId: string, data: Uint8Array): Promise<string> {
    const hash = createHash("sha256").update(data).digest("hex");
    await this.database
      .insertInto("assets")
      .values({ project_id: projectId, hash, data })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    return hash;
  }

  async get(projectId: string, hash: string): Promise<Uint8Array | undefined> {
    return (
      await this.database
        .selectFrom("assets")
        .select("data")
        .where("project_id", "=", projectId)
        .where("hash", "=", hash)
        .executeTakeFirst()
    )?.data;
  }
}
