import { deflateRawSync, inflateRawSync } from "node:zlib";
import { sql, type SelectQueryBuilder } from "kysely";
import type { DeletedPassage } from "@/lib/model/protocol";
import type { Database, Tables } from "../storage/database";
import { batches } from "../storage/update-log";
import { authorNames } from "./names";

/** How long a deletion is kept, and how many and how much of them. docs/review.md repeats it. */
const DELETIONS_KEPT = { milliseconds: 30 * 86_400_000, rows: 1000, bytes: 8_000_000 };

export interface NewDeletion {
  id: string;
  author: string;
  /** The IDs of rows whose passages have become part of this one. */
  replaces: readonly string[];
  /** Undefined where there is no passage to show, and the row only keeps its version from being thinned out. */
  content: DeletedPassage | undefined;
}

export interface StoredDeletion {
  id: string;
  at: number;
  /** A name. */
  author: string;
  version: number;
  content: DeletedPassage;
}

const contentOf = (data: Uint8Array): DeletedPassage => JSON.parse(inflateRawSync(data).toString()) as DeletedPassage;

async function removeWithin(database: Database, projectId: string, all: readonly string[]): Promise<void> {
  for (const ids of batches(all))
    await database.deleteFrom("deletions").where("project_id", "=", projectId).where("id", "in", ids).execute();
}

/** Removes a project's deletions that are too old or too many, and gives the versions that the others point to. */
export async function expireDeletions(transaction: Database, projectId: string, now: number): Promise<Set<number>> {
  const rows = await transaction
    .selectFrom("deletions")
    .select(["id", "created_at", "version", sql<number>`length(data)`.as("size")])
    .where("project_id", "=", projectId)
    .orderBy("created_at", "desc")
    .execute();
  const [expired, versions] = [[] as string[], new Set<number>()];
  let bytes = 0;
  for (const [index, { id, created_at: at, version, size }] of rows.entries()) {
    const fits = index < DELETIONS_KEPT.rows && bytes < DELETIONS_KEPT.bytes;
    if (fits && now - at < DELETIONS_KEPT.milliseconds) versions.add(version);
    else expired.push(id);
    bytes += size;
  }
  await removeWithin(transaction, projectId, expired);
  return versions;
}

/** The passages that were taken out of every project's scripts. */
export class Deletions {
  constructor(private readonly database: Database) {}

  /** One that has the ID of an earlier one takes its place. */
  add(projectId: string, version: number, deletions: readonly NewDeletion[], at = Date.now()): Promise<void> {
    const rows = deletions.map(({ id, author, content }) => ({
      project_id: projectId,
      id,
      created_at: at,
      author,
      version,
      data: content ? deflateRawSync(JSON.stringify(content)) : Buffer.alloc(0),
    }));
    return this.database.transaction().execute(async (transaction) => {
      // One server at a time, as for versions.
      await transaction.updateTable("projects").set({ id: projectId }).where("id", "=", projectId).execute();
      await removeWithin(
        transaction,
        projectId,
        deletions.flatMap(({ id, replaces }) => [id, ...replaces]),
      );
      const unique = [...new Map(rows.map((row) => [row.id, row])).values()];
      for (const some of batches(unique)) await transaction.insertInto("deletions").values(some).execute();
      await expireDeletions(transaction, projectId, at);
    });
  }

  /** The latest first. */
  async list(projectId: string): Promise<StoredDeletion[]> {
    const rows = await this.rows(projectId).selectAll().orderBy("created_at", "desc").orderBy("id").execute();
    const nameOf = await authorNames(
      this.database,
      rows.map(({ author }) => author),
    );
    return rows.map(({ id, created_at: at, author, version, data }) => ({
      id,
      at,
      author: nameOf(author),
      version,
      content: contentOf(data),
    }));
  }

  async read(projectId: string, id: string): Promise<DeletedPassage | undefined> {
    const row = await this.rows(projectId).select("data").where("id", "=", id).executeTakeFirst();
    return row && contentOf(row.data);
  }

  remove(projectId: string, ids: readonly string[]): Promise<void> {
    return removeWithin(this.database, projectId, ids);
  }

  async reassign(projectId: string, fromId: string, toId: string): Promise<void> {
    await this.database
      .updateTable("deletions")
      .set({ author: toId })
      .where("project_id", "=", projectId)
      .where("author", "=", fromId)
      .execute();
  }

  /** Those that have a passage. */
  private rows(projectId: string): SelectQueryBuilder<Tables, "deletions", object> {
    return this.database
      .selectFrom("deletions")
      .where("project_id", "=", projectId)
      .where("created_at", ">", Date.now() - DELETIONS_KEPT.milliseconds)
      .where(sql<number>`length(data)`, ">", 0);
  }
}
