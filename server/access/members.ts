import { createHash, randomBytes } from "node:crypto";
import type { Role } from "@/lib/model/protocol";
import type { Database } from "../storage/database";

const hashOf = (token: string): string => createHash("sha256").update(token).digest("hex");

/** Who may open a project: its members, and whoever holds one of its links. */
export class Members {
  constructor(private readonly database: Database) {}

  async roleOfUser(projectId: string, userId: string): Promise<Role | undefined> {
    const member = await this.database
      .selectFrom("members")
      .select("role")
      .where("project_id", "=", projectId)
      .where("user_id", "=", userId)
      .executeTakeFirst();
    return member?.role;
  }

  async roleOfToken(projectId: string, token: string): Promise<Role | undefined> {
    const link = await this.database
      .selectFrom("links")
      .select("role")
      .where("project_id", "=", projectId)
      .where("token_hash", "=", hashOf(token))
      .executeTakeFirst();
    return link?.role;
  }

  /** Returns the new link's token. Only its hash is stored, so it cannot be shown again. */
  async createLink(projectId: string, role: Role): Promise<string> {
    const token = randomBytes(24).toString("base64url");
    await this.database
      .insertInto("links")
      .values({ token_hash: hashOf(token), project_id: projectId, role, created_at: Date.now() })
      .execute();
    return token;
  }

  /** Makes a link's holder a member, unless they are one. */
  async join(projectId: string, userId: string, token: string): Promise<void> {
    const role = await this.roleOfToken(projectId, token);
    if (!role) return;
    await this.database
      .insertInto("members")
      .values({ project_id: projectId, user_id: userId, role })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}
