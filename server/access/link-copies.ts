import type { Database } from "../storage/database";
import { hashOf, newToken } from "./tokens";

// No token is stored, or can be worked out from what is. So to copy a link again is to make one more token that stands for it.

type LinkTable = "links" | "play_links";

/** Undefined if the project has no such link. */
export async function copyLink(
  database: Database,
  table: LinkTable,
  projectId: string,
  id: string,
): Promise<string | undefined> {
  const link = await database
    .selectFrom(table)
    .select("token_hash")
    .where("project_id", "=", projectId)
    .where("token_hash", "=", id)
    .executeTakeFirst();
  if (!link) return undefined;
  // The link may be revoked just now. This copy then stands for nothing, and opens nothing.
  const token = newToken();
  await database
    .insertInto("link_copies")
    .values({ token_hash: hashOf(token), project_id: projectId, link_id: id })
    .execute();
  return token;
}

/** The ID under which to look for a token's link. It does not say that there is one. */
export async function linkIdOf(database: Database, token: string): Promise<string> {
  const hash = hashOf(token);
  const copy = await database
    .selectFrom("link_copies")
    .select("link_id")
    .where("token_hash", "=", hash)
    .executeTakeFirst();
  return copy?.link_id ?? hash;
}

/** Removes a link with its copies. */
export async function dropLink(transaction: Database, table: LinkTable, projectId: string, id: string): Promise<void> {
  const { numDeletedRows } = await transaction
    .deleteFrom(table)
    .where("project_id", "=", projectId)
    .where("token_hash", "=", id)
    .executeTakeFirstOrThrow();
  if (numDeletedRows > 0) await transaction.deleteFrom("link_copies").where("link_id", "=", id).execute();
}
