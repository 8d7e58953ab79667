import { setTimeout as sleep } from "node:timers/promises";
import { ScriptWords, wordsOf } from "@skein/engine";
import type { Logger } from "pino";
import type * as Y from "yjs";
import { readVoicedLanguages } from "@/lib/model/settings";
import { readSnapshot, type Snapshot } from "@/lib/model/snapshot";
import { Turns } from "../turns";
import type { Deletions, NewDeletion } from "./deletions";
import { lostSettings, lostTranslations } from "./lost-entries";
import { returnedDeletions } from "./recently-deleted";
import { insertedBy, stateOf, type Edit } from "./removals";
import { ScriptWatch, type Loss } from "./script-watch";
import type { LanguageSource, NewVersion, Versions } from "./versions";

export interface HistoryServices {
  versions: Versions;
  deletions: Deletions;
  log: Logger;
}

/** A version is taken when the writing has paused this long, or has gone on this long. docs/review.md repeats them. */
const WAITS = { pause: 120_000, most: 600_000 };
/** Well within the day for which every version is kept. */
const TRUSTED_MILLISECONDS = 12 * 3_600_000;
/** After these waits, what could not be stored before a commit is tried again. */
const RETRY_MILLISECONDS = [0, 1000, 5000, 30_000, 120_000];
/** Less than this in one update is typing, and not a passage that comes back. */
const PASTE_LENGTH = 8;

/** A document's state vector at the time of a version. */
interface Held {
  at: number;
  state: ReadonlyMap<number, number>;
}

const heldNow = (doc: Y.Doc): Held => ({ at: Date.now(), state: stateOf(doc) });
const isTrusted = ({ at }: Held): boolean => Date.now() - at < TRUSTED_MILLISECONDS;
/** Whether the version has these entries of maps, which are still in the document. */
const holds = (held: Held | undefined, entries: readonly Y.ID[]): boolean =>
  entries.every(({ client, clock }) => held && isTrusted(held) && clock < (held.state.get(client) ?? 0));

/** A version that this server has taken, or is taking. */
interface Taken extends Held {
  number: Promise<number>;
  /** By file ID. */
  scripts: ReadonlyMap<string, string>;
}

/** Takes one project's automatic versions: as people write, and before they remove something. It notes who wrote in each. */
export class Chronicler {
  private readonly authors = new Set<string>();
  private readonly scripts = new ScriptWatch();
  /** By a language's document, the last version that was taken for its sake. */
  private readonly heldLanguages = new WeakMap<Y.Doc, Held>();
  private latest: Taken | undefined;
  private hasBaseline = false;
  private timers: { pause: NodeJS.Timeout; most: NodeJS.Timeout } | undefined;
  private readonly turns = new Turns();

  constructor(
    private readonly projectId: string,
    private readonly doc: () => Y.Doc,
    private readonly readLanguage: LanguageSource["read"],
    private readonly services: HistoryServices,
  ) {}

  /** Call it before an edit is applied. */
  expectEdit(): void {
    // What the project was before this server's first edit to it: a new project's start, or what a crash left out.
    if (!this.hasBaseline) this.quietly();
  }

  /**
   * Call it before edits to the main document are committed, and what it gives once they are applied. If they remove
   * more than a line or so, a version holds that by the time it resolves. It never rejects.
   */
  async beforeEdits(edits: readonly Edit[]): Promise<() => void> {
    try {
      const doc = this.doc();
      const watched = this.scripts.inspect(doc, edits);
      const inserted = edits.map((edit) => insertedBy(doc, edit)).filter((text) => text.length >= PASTE_LENGTH);
      const settings = edits.flatMap((edit) => lostSettings(doc, edit));
      const retry = watched.loss || settings.length > 0 ? await this.keep(watched.loss, settings) : undefined;
      return () => {
        watched.remember();
        if (retry) void this.persist(retry);
        if (inserted.some((text) => wordsOf(text).length > 0)) this.forgetReturned(new ScriptWords(inserted));
      };
    } catch (error) {
      this.warn(error);
      return () => undefined;
    }
  }

  /** Likewise for edits to a language's document. */
  async beforeTranslations(doc: Y.Doc, edits: readonly Edit[]): Promise<void> {
    try {
      if (!this.hasBaseline) await this.take({ reason: "work" });
      const lost = edits.flatMap((edit) => lostTranslations(doc, edit));
      if (holds(this.heldLanguages.get(doc), lost)) return;
      const now = heldNow(doc);
      await this.record(await this.take({ reason: "deletion" }), []);
      this.heldLanguages.set(doc, now);
    } catch (error) {
      this.warn(error);
    }
  }

  /**
   * Call it once the edit is applied: a version that is taken while the edit is being stored does not hold it.
   * `author` is undefined for someone with only a link.
   */
  noteEdit(author: string | undefined): void {
    this.authors.add(author ?? "");
    const after = (wait: number): NodeJS.Timeout => setTimeout(() => this.quietly(), wait).unref();
    this.timers?.pause.refresh();
    this.timers ??= { pause: after(WAITS.pause), most: after(WAITS.most) };
  }

  /** Takes a version, by default of the document as it is at this moment, and gives its number. */
  take(about: Pick<NewVersion, "reason" | "name">, snapshot = readSnapshot(this.doc())): Promise<number> {
    const authors = [...this.authors];
    const languages = { codes: readVoicedLanguages(this.doc()), read: this.readLanguage };
    this.authors.clear();
    this.hasBaseline = true;
    for (const timer of Object.values(this.timers ?? {})) clearTimeout(timer);
    this.timers = undefined;
    const number = this.turns.take(() =>
      this.services.versions.add(this.projectId, snapshot, { ...about, authors, languages }),
    );
    const taken = {
      ...heldNow(this.doc()),
      number,
      scripts: new Map(snapshot.scripts.map(({ id, text }) => [id, text])),
    };
    this.latest = taken;
    number.catch(() => {
      for (const author of authors) this.authors.add(author);
      if (this.latest === taken) this.latest = undefined;
    });
    return number;
  }

  /** Resolves once all that has been written is in a version. */
  async catchUp(): Promise<void> {
    if (this.authors.size > 0) this.quietly();
    await this.settled();
  }

  /** Resolves once what is being stored has been. */
  async settled(): Promise<void> {
    await this.turns.idle;
  }

  /** Stores a loss. If that fails, it gives the way to try again, since the text is about to leave the document. */
  private async keep(loss: Loss | undefined, settings: readonly Y.ID[]): Promise<(() => Promise<void>) | undefined> {
    const { scripts, deletions }: Loss = loss ?? { scripts: new Map(), deletions: [] };
    let number = holds(this.latest, settings) ? await this.holding(scripts) : undefined;
    const snapshot = number === undefined ? this.snapshotWith(scripts) : undefined;
    const store = async (): Promise<void> => {
      number ??= await this.take({ reason: "deletion" }, snapshot);
      await this.record(number, deletions);
    };
    return store().then(
      () => undefined,
      (error: unknown) => (this.warn(error), store),
    );
  }

  /** The number of the latest version, if it has all of these lines. */
  private async holding(scripts: Loss["scripts"]): Promise<number | undefined> {
    const { latest } = this;
    if (!latest || !isTrusted(latest)) return undefined;
    for (const [id, { lines }] of scripts) {
      let at = 0;
      for (const line of lines) if ((at = latest.scripts.get(id)?.indexOf(line, at) ?? -1) < 0) return undefined;
    }
    return latest.number.catch(() => undefined);
  }

  private snapshotWith(scripts: Loss["scripts"]): Snapshot {
    const now = readSnapshot(this.doc());
    return { ...now, scripts: now.scripts.map((file) => ({ ...file, text: scripts.get(file.id)?.text ?? file.text })) };
  }

  /** Some row always points to the version, so that it is not thinned out. */
  private record(version: number, deletions: readonly NewDeletion[]): Promise<void> {
    const bare = { id: `version-${version}`, author: "", replaces: [], content: undefined };
    return this.turns.take(() =>
      this.services.deletions.add(this.projectId, version, deletions.length > 0 ? deletions : [bare]),
    );
  }

  private async persist(store: () => Promise<void>): Promise<void> {
    for (const wait of RETRY_MILLISECONDS) {
      await sleep(wait, undefined, { ref: false });
      try {
        await store();
        // That version is of an earlier moment, so another has to follow it.
        return this.quietly();
      } catch (error) {
        this.warn(error);
      }
    }
  }

  /** At once, or a passage that is moved and then reworded would look deleted. */
  private forgetReturned(added: ScriptWords): void {
    this.scripts.forget(added);
    const { deletions } = this.services;
    this.turns
      .take(async () => {
        const stored = await deletions.list(this.projectId);
        await deletions.remove(this.projectId, returnedDeletions(this.doc(), stored, added));
      })
      .catch((error: unknown) => this.warn(error));
  }

  private quietly(): void {
    this.take({ reason: "work" }).catch((error: unknown) => this.warn(error));
  }

  private warn(error: unknown): void {
    this.services.log.warn({ err: error, project: this.projectId }, "Could not take a version");
  }
}
