import * as Y from "yjs";
import { Turns } from "../turns";
import { loadDocument, type LoadedDocument } from "./load-document";
import type { SyncServices } from "./services";

/**
 * This server's copy of a room's log, as a document. It only ever holds what is committed, and
 * finds in the log whatever it was not told of. Its steps run one after another.
 */
export class Replica {
  private readonly turns = new Turns();

  constructor(
    private readonly room: string,
    private state: LoadedDocument,
    private readonly services: SyncServices,
    /** Gets what each step has changed, as one update. */
    private readonly onChange: (update: Uint8Array) => void,
  ) {}

  get doc(): Y.Doc {
    return this.state.doc;
  }

  get position(): number {
    return this.state.position;
  }

  /** Takes committed updates, the last of which has the number `last`. Gives the one that could not be applied, if any. */
  accept(updates: readonly Uint8Array[], last: number): Promise<Uint8Array | undefined> {
    return this.turns.take(async () => {
      const isNext = last - updates.length <= this.state.position;
      const faulty = await this.apply(updates, isNext ? last : 0);
      if (!isNext) await this.readOn();
      return faulty;
    });
  }

  catchUp(): Promise<void> {
    return this.turns.take(() => this.readOn());
  }

  /** Merges the log into one row if it has more than `rows`. A failure only leaves it long. */
  compact(rows: number): Promise<void> {
    return this.turns.take(async () => {
      const { doc, position } = this.state;
      if (this.state.rows <= rows) return;
      try {
        await this.services.updates.compact(this.room, position, Y.encodeStateAsUpdate(doc));
        this.state.rows = 1;
      } catch (error) {
        this.services.log.warn({ err: error, room: this.room }, "Could not compact the log");
      }
    });
  }

  close(): Promise<void> {
    return this.turns.take(() => Promise.resolve(this.doc.destroy()));
  }

  private async readOn(): Promise<void> {
    const stored = await this.services.updates.read(this.room, this.state.position);
    await this.apply(
      stored.map(({ data }) => data),
      stored.at(-1)?.sequence ?? 0,
    );
  }

  private async apply(updates: readonly Uint8Array[], position: number): Promise<Uint8Array | undefined> {
    const { doc } = this;
    const changes: Uint8Array[] = [];
    const note = (change: Uint8Array): void => void changes.push(change);
    let faulty: Uint8Array | undefined;
    doc.on("update", note);
    try {
      doc.transact(() => {
        for (faulty of updates) Y.applyUpdate(doc, faulty);
      });
    } catch {
      // The document may be half changed. Should reloading fail too, it must never be compacted into the log.
      this.state.rows = -Infinity;
      this.state = await loadDocument(this.room, this.services);
      this.onChange(Y.encodeStateAsUpdate(this.doc));
      return faulty;
    } finally {
      doc.off("update", note);
    }
    this.state.position = Math.max(this.state.position, position);
    this.state.rows += updates.length;
    for (const change of changes) this.onChange(change);
    return undefined;
  }
}
