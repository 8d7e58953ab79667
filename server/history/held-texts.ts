import { deflateRawSync, inflateRawSync } from "node:zlib";
import { applyEdits } from "@skein/engine";
import type * as Y from "yjs";
import { listFiles, readText } from "@/lib/model/files";
import type { HeldLog, HeldStep, HeldText } from "@/lib/model/held-texts";
import type { Snapshot } from "@/lib/model/snapshot";
import { editsBetween } from "@/lib/model/text-diff";
import type { Database } from "../storage/database";
import type { Versions } from "./versions";

/** A step, or word that the versions up to a number have been noted. */
type Entry = HeldStep | { version: number };

/** `number` is that of its first entry in the whole log. */
interface Page {
  number: number;
  entries: Entry[];
}

/** Where a log stands after `length` entries. */
interface LogEnd {
  length: number;
  version: number;
  scripts: Map<string, HeldText>;
}

/** The last page is written again with each entry, until its JSON is this long. */
const PAGE_LENGTH = 32_000;
/** For so many projects, the log's end stays in memory. */
const MOST_ENDS = 16;

function advance(end: LogEnd, entry: Entry): void {
  end.length += 1;
  if ("version" in entry) return void (end.version = entry.version);
  const last = end.scripts.get(entry.id);
  const { id, path = last?.path ?? "", edits, isDeleted } = entry;
  end.scripts.set(id, { id, path, text: applyEdits(last?.text ?? "", edits), isDeleted });
}

function stepTo({ id, path, text, isDeleted }: HeldText, last: HeldText | undefined): HeldStep | undefined {
  if (last?.path === path && last.text === text && !last.isDeleted === !isDeleted) return undefined;
  const edits = editsBetween(last?.text ?? "", text);
  return { id, path: last?.path === path ? undefined : path, edits, isDeleted: isDeleted || undefined };
}

/** The pages from the one that holds entry `from`, or else from the last. */
async function pagesFrom(database: Database, projectId: string, from: number): Promise<Page[]> {
  const rows = database.selectFrom("held_texts").where("project_id", "=", projectId);
  const first = await rows
    .select("number")
    .where("number", "<=", from)
    .orderBy("number", "desc")
    .limit(1)
    .executeTakeFirst();
  const pages = await rows
    .selectAll()
    .where("number", ">=", first?.number ?? 0)
    .orderBy("number")
    .execute();
  return pages.map(({ number, data }) => ({ number, entries: JSON.parse(inflateRawSync(data).toString()) as Entry[] }));
}

const entriesFrom = (pages: readonly Page[], from: number): Entry[] =>
  pages.flatMap(({ number, entries }) => entries.slice(Math.max(0, from - number)));

/** Every project's log of the texts that its scripts have had, by which folder sync tells old news from an edit. It only grows. */
export class HeldTexts {
  private readonly ends = new Map<string, LogEnd>();

  constructor(
    private readonly database: Database,
    private readonly versions: Pick<Versions, "list" | "read">,
  ) {}

  /** Notes the scripts as the document has them at the moment of the call. */
  noteDocument(projectId: string, doc: Y.Doc): Promise<void> {
    const texts = listFiles(doc).map(({ id, path, text, deleted }) => ({
      id,
      path,
      text: readText(text),
      isDeleted: deleted,
    }));
    return this.note(projectId, texts);
  }

  async note(projectId: string, texts: readonly HeldText[]): Promise<void> {
    await this.append(projectId, texts, 0);
  }

  /** Notes the versions that have not been yet. */
  async noteVersions(projectId: string): Promise<void> {
    const noted = await this.append(projectId, [], 0);
    for (const { number } of (await this.versions.list(projectId)).reverse()) {
      const json = number > noted && (await this.versions.read(projectId, number));
      if (json) await this.append(projectId, (JSON.parse(json) as Snapshot).scripts, number);
    }
  }

  async read(projectId: string, from: number): Promise<HeldLog> {
    const entries = entriesFrom(await pagesFrom(this.database, projectId, from), from);
    return { steps: entries.filter((entry) => "id" in entry), next: from + entries.length };
  }

  /** `version` is the one that the texts are from, or 0. Gives the last version that has been noted. */
  private async append(projectId: string, texts: readonly HeldText[], version: number): Promise<number> {
    // Out of the map until the commit, so that a failure leaves nothing there that the database lacks.
    const end = this.ends.get(projectId) ?? { length: 0, version: 0, scripts: new Map<string, HeldText>() };
    this.ends.delete(projectId);
    await this.database.transaction().execute(async (transaction) => {
      // One server at a time, since each step builds on the one before.
      await transaction.updateTable("projects").set({ id: projectId }).where("id", "=", projectId).execute();
      const pages = await pagesFrom(transaction, projectId, end.length);
      for (const entry of entriesFrom(pages, end.length)) advance(end, entry);
      if (version > 0 && version <= end.version) return;
      const [last, length] = [pages.at(-1), end.length];
      const page = last && JSON.stringify(last.entries).length < PAGE_LENGTH ? last : { number: length, entries: [] };
      const add = (entry: Entry | undefined): void => entry && (page.entries.push(entry), advance(end, entry));
      for (const text of texts) add(stepTo(text, end.scripts.get(text.id)));
      if (version > 0) add({ version });
      if (end.length === length) return;
      const data = deflateRawSync(JSON.stringify(page.entries));
      await transaction
        .insertInto("held_texts")
        .values({ project_id: projectId, number: page.number, data })
        .onConflict((conflict) => conflict.columns(["project_id", "number"]).doUpdateSet({ data }))
        .execute();
    });
    this.ends.set(projectId, end);
    for (const id of [...this.ends.keys()].slice(0, -MOST_ENDS)) this.ends.delete(id);
    return end.version;
  }
}
