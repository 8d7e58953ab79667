import { sql } from "kysely";
import type { VersionReason, VersionSummary } from "@/lib/model/protocol";
import type { Snapshot } from "@/lib/model/snapshot";
import type { Database, Tables } from "../storage/database";
import { batches } from "../storage/update-log";
import { Chunks } from "./chunks";
import { isSuperseded } from "./thinning";

export interface NewVersion {
  reason: VersionReason;
  name?: string | undefined;
  /** The IDs of those who wrote since the version before. An empty one stands for someone with only a link. */
  authors: readonly string[];
  at?: number;
}

type Row = Tables["versions"];

const authorsOf = (row: Pick<Row, "authors"> | undefined): string[] => JSON.parse(row?.authors ?? "[]") as string[];
const joined = (...lists: (readonly string[])[]): string => JSON.stringify([...new Set(lists.flat())]);

/** Every project's versions. */
export class Versions {
  constructor(private readonly database: Database) {}

  /** Gives its number. An automatic version that is like the last one only adds its authors to that. */
  add(projectId: string, snapshot: Snapshot, { reason, name, authors, at = Date.now() }: NewVersion): Promise<number> {
    const json = JSON.stringify(snapshot);
    return this.database.transaction().execute(async (transaction) => {
      // One server at a time, or one could delete a piece that another has just found to be there.
      await transaction.updateTable("projects").set({ id: projectId }).where("id", "=", projectId).execute();
      const chunks = new Chunks(transaction, projectId);
      const root = await chunks.put(json);
      const rows = await transaction
        .selectFrom("versions")
        .selectAll()
        .where("project_id", "=", projectId)
        .orderBy("number")
        .execute();
      const last = rows.at(-1);
      if (last?.root === root && reason === "work" && name === undefined) {
        await this.setAuthors(transaction, last, joined(authorsOf(last), authors));
        return last.number;
      }
      const row = {
        project_id: projectId,
        number: (last?.number ?? 0) + 1,
        created_at: at,
        reason,
        name: name ?? null,
        authors: joined(authors),
        root,
        languages: null,
      };
      await transaction.insertInto("versions").values(row).execute();
      await this.thin(transaction, chunks, [...rows, row], at);
      return row.number;
    });
  }

  /** The latest first. */
  async list(projectId: string): Promise<VersionSummary[]> {
    const rows = await this.database
      .selectFrom("versions")
      .selectAll()
      .where("project_id", "=", projectId)
      .orderBy("number", "desc")
      .execute();
    const names = new Map([["", "Someone with a link"]]);
    for (const ids of batches([...new Set(rows.flatMap(authorsOf))]))
      for (const { id, name } of await this.database
        .selectFrom("user")
        .select(["id", "name"])
        .where("id", "in", ids)
        .execute())
        names.set(id, name);
    return rows.map((row) => ({
      number: row.number,
      at: row.created_at,
      reason: row.reason,
      name: row.name,
      authors: [...new Set(authorsOf(row).map((id) => names.get(id) ?? "A guest"))],
    }));
  }

  /** The JSON of its snapshot. */
  async read(projectId: string, number: number): Promise<string | undefined> {
    const row = await this.database
      .selectFrom("versions")
      .select("root")
      .where("project_id", "=", projectId)
      .where("number", "=", number)
      .executeTakeFirst();
    return row && new Chunks(this.database, projectId).get(row.root);
  }

  /** Says whether there is such a version. */
  async rename(projectId: string, number: number, name: string): Promise<boolean> {
    const { numUpdatedRows } = await this.database
      .updateTable("versions")
      .set({ name })
      .where("project_id", "=", projectId)
      .where("number", "=", number)
      .executeTakeFirst();
    return numUpdatedRows > 0;
  }

  /** Credits one user with what another wrote in a project. */
  async reassign(projectId: string, fromId: string, toId: string): Promise<void> {
    await this.database
      .updateTable("versions")
      .set({ authors: sql`replace(authors, ${JSON.stringify(fromId)}, ${JSON.stringify(toId)})` })
      .where("project_id", "=", projectId)
      .execute();
  }

  private async setAuthors(transaction: Database, row: Row, authors: string): Promise<void> {
    if (authors === row.authors) return;
    row.authors = authors;
    await transaction
      .updateTable("versions")
      .set({ authors })
      .where("project_id", "=", row.project_id)
      .where("number", "=", row.number)
      .execute();
  }

  /** The first version stays, and so does any with a name. The authors of one that goes pass to the next. */
  private async thin(transaction: Database, chunks: Chunks, rows: readonly Row[], now: number): Promise<void> {
    const kept: Row[] = [];
    for (const [index, row] of rows.entries()) {
      const next = rows[index + 1];
      if (index === 0 || !next || row.name !== null || !isSuperseded(row.created_at, next.created_at, now))
        kept.push(row);
      else {
        await this.setAuthors(transaction, next, joined(authorsOf(row), authorsOf(next)));
        await transaction
          .deleteFrom("versions")
          .where("project_id", "=", row.project_id)
          .where("number", "=", row.number)
          .execute();
      }
    }
    if (kept.length < rows.length) await chunks.keepOnly(kept.map(({ root }) => root));
  }
}
