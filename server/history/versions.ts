import type { LanguageContent } from "@skein/engine";
import { sql } from "kysely";
import { languageRoom } from "@/lib/model/language";
import type { VersionReason, VersionSummary } from "@/lib/model/protocol";
import type { Snapshot } from "@/lib/model/snapshot";
import type { Database, Tables } from "../storage/database";
import { Chunks, type Root } from "./chunks";
import { expireDeletions } from "./deletions";
import { authorNames } from "./names";
import { isSuperseded } from "./thinning";

/** A project's languages. `head` is the sequence number up to which `content` has the log of its room. */
export interface LanguageSource {
  codes: readonly string[];
  read: (code: string) => Promise<{ head: number; content: LanguageContent }>;
}

export interface NewVersion {
  reason: VersionReason;
  name?: string | undefined;
  /** The IDs of those who wrote since the version before. An empty one stands for someone with only a link. */
  authors: readonly string[];
  languages?: LanguageSource;
  at?: number;
}

type Row = Tables["versions"];

/** An entry of a row's `languages`. */
interface LanguageTree {
  code: string;
  head: number;
  root: Root;
}

/** Ends each translation and take in a language's JSON. */
const ENTRY_END = "}],";

const languagesOf = (row: Pick<Row, "languages"> | undefined): LanguageTree[] =>
  JSON.parse(row?.languages ?? "[]") as LanguageTree[];
const rootsOf = (row: Pick<Row, "root" | "languages">): Root[] => [
  row.root,
  ...languagesOf(row).map(({ root }) => root),
];
const byId = <Entry>([a]: [string, Entry], [b]: [string, Entry]): number => (a < b ? -1 : 1);
const authorsOf = (row: Pick<Row, "authors"> | undefined): string[] => JSON.parse(row?.authors ?? "[]") as string[];
const joined = (...lists: (readonly string[])[]): string => JSON.stringify([...new Set(lists.flat())]);

/** Every project's versions. */
export class Versions {
  constructor(private readonly database: Database) {}

  /** Gives its number. An automatic version that is like the last one only adds its authors to that. */
  async add(projectId: string, snapshot: Snapshot, about: NewVersion): Promise<number> {
    const { reason, name, authors, at = Date.now() } = about;
    const json = JSON.stringify(snapshot);
    const sources = about.languages && (await this.gather(projectId, about.languages));
    return this.database.transaction().execute(async (transaction) => {
      // One server at a time, or one could delete a piece that another has just found to be there.
      await transaction.updateTable("projects").set({ id: projectId }).where("id", "=", projectId).execute();
      const chunks = new Chunks(transaction, projectId);
      const root = await chunks.put(json);
      const trees: LanguageTree[] = [];
      for (const { code, head, ...source } of sources ?? [])
        trees.push({ code, head, root: "root" in source ? source.root : await chunks.put(source.json, ENTRY_END) });
      const languages = sources ? JSON.stringify(trees) : null;
      const rows = await transaction
        .selectFrom("versions")
        .selectAll()
        .where("project_id", "=", projectId)
        .orderBy("number")
        .execute();
      const last = rows.at(-1);
      const isAutomatic = (reason === "work" || reason === "deletion") && name === undefined;
      if (last && isAutomatic && rootsOf(last).join() === rootsOf({ root, languages }).join()) {
        if (languages !== last.languages) await this.change(transaction, last, { languages });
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
        languages,
      };
      await transaction.insertInto("versions").values(row).execute();
      await this.thin(transaction, chunks, [...rows, row], await expireDeletions(transaction, projectId, at), at);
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
    const nameOf = await authorNames(this.database, rows.flatMap(authorsOf));
    return rows.map((row) => ({
      number: row.number,
      at: row.created_at,
      reason: row.reason,
      name: row.name,
      authors: [...new Set(authorsOf(row).map(nameOf))],
    }));
  }

  /** The JSON of its snapshot. */
  async read(projectId: string, number: number): Promise<string | undefined> {
    const row = await this.database
      .selectFrom("versions")
      .select(["root", "languages"])
      .where("project_id", "=", projectId)
      .where("number", "=", number)
      .executeTakeFirst();
    if (!row) return undefined;
    const chunks = new Chunks(this.database, projectId);
    const [main = "", ...languages] = await Promise.all(rootsOf(row).map((root) => chunks.get(root)));
    return row.languages === null ? main : `${main.slice(0, -1)},"languages":[${languages.join()}]}`;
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

  /** Each language as the last version's tree if its room has not moved since, and otherwise as JSON. */
  private async gather(
    projectId: string,
    { codes, read }: LanguageSource,
  ): Promise<(LanguageTree | { code: string; head: number; json: string })[]> {
    const last = await this.database
      .selectFrom("versions")
      .select("languages")
      .where("project_id", "=", projectId)
      .orderBy("number", "desc")
      .limit(1)
      .executeTakeFirst();
    const rooms = await this.database
      .selectFrom("rooms")
      .select(["id", "head"])
      .where("project_id", "=", projectId)
      .execute();
    const gathered = [];
    for (const code of codes) {
      const now = rooms.find(({ id }) => id === languageRoom(projectId, code))?.head ?? 0;
      const kept = languagesOf(last).find((tree) => tree.code === code && tree.head === now);
      if (kept) gathered.push(kept);
      else {
        const { head, content } = await read(code);
        const [translations, takes] = [content.translations.sort(byId), content.takes.sort(byId)];
        gathered.push({ code, head, json: JSON.stringify({ code, translations, takes }) });
      }
    }
    return gathered;
  }

  private async setAuthors(transaction: Database, row: Row, authors: string): Promise<void> {
    if (authors !== row.authors) await this.change(transaction, row, { authors });
  }

  private async change(transaction: Database, row: Row, values: Partial<Row>): Promise<void> {
    Object.assign(row, values);
    await transaction
      .updateTable("versions")
      .set(values)
      .where("project_id", "=", row.project_id)
      .where("number", "=", row.number)
      .execute();
  }

  /** The first version stays, and so does any that has a name or is `needed`. The authors of one that goes pass to the next. */
  private async thin(
    transaction: Database,
    chunks: Chunks,
    rows: readonly Row[],
    needed: ReadonlySet<number>,
    now: number,
  ): Promise<void> {
    const kept: Row[] = [];
    for (const [index, row] of rows.entries()) {
      const next = rows[index + 1];
      const stays = index === 0 || row.name !== null || needed.has(row.number);
      if (stays || !next || !isSuperseded(row.created_at, next.created_at, now)) kept.push(row);
      else {
        await this.setAuthors(transaction, next, joined(authorsOf(row), authorsOf(next)));
        await transaction
          .deleteFrom("versions")
          .where("project_id", "=", row.project_id)
          .where("number", "=", row.number)
          .execute();
      }
    }
    if (kept.length < rows.length) await chunks.keepOnly(kept.flatMap(rootsOf));
  }
}
