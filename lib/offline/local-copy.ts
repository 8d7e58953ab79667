import * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import { readName } from "../model/settings";
import { hasUnsavedEdits, type Connection } from "../sync/connection";
import { localDatabase, projectOf, type KeptProject } from "./database";
import { askToPersist } from "./persist";

/** The rows that one tab lets gather before it replaces them with one. */
const COMPACT_AFTER = 500;
/** Others' edits are on the server already, and can wait to be written together. */
const GATHER_MILLISECONDS = 1000;

const STORES = ["projects", "updates", "unsent", "generations"] as const;

export type Identity = Pick<KeptProject, "role" | "userName">;

/**
 * A project's document in IndexedDB. Unlike y-indexeddb it knows when a write has committed or failed,
 * on which the save status and the warning before a tab closes depend.
 */
export class LocalCopy {
  /** `isBehind`: an edit made here is not in the copy yet. `isFailing`: the browser refuses to store it. */
  readonly status = createStore(() => ({ isBehind: false, isFailing: false }));
  /** Undefined if this browser had no copy. */
  identity: Identity | undefined;
  hadUnsentEdits = false;
  /** Which of the project's copies this is. Once that is set aside, nothing more is written. */
  generation = 0;
  /** The rows whose content `doc` has. Other tabs add their own. */
  private rows: number[] = [];
  /** The `unsent` marks that hold for edits in `doc`, left by tabs before this one. */
  private inherited: number[] = [];
  private waiting: Uint8Array[] = [];
  private hasWaitingEdit = false;
  private isMarked = false;
  private isRegistered = false;
  private isStopped = false;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private writing: Promise<void> | undefined;
  private isDue = false;
  private connection: Connection | undefined;

  constructor(
    private readonly id: string,
    private readonly doc: Y.Doc,
  ) {}

  /** Puts what is kept into the document. Without a usable copy, the document comes from the server alone. */
  async load(): Promise<void> {
    try {
      const transaction = (await localDatabase()).transaction(STORES);
      const updates = transaction.objectStore("updates").index("project");
      const [project, keys, rows, marks, generation = 0] = await Promise.all([
        transaction.objectStore("projects").get(this.id),
        updates.getAllKeys(this.id),
        updates.getAll(this.id),
        transaction.objectStore("unsent").index("project").getAllKeys(this.id),
        transaction.objectStore("generations").get(projectOf(this.id)),
      ]);
      this.generation = generation;
      this.doc.transact(() => rows.forEach(({ data }) => Y.applyUpdate(this.doc, data)));
      this.identity = rows.length > 0 ? project : undefined;
      [this.rows, this.inherited, this.hadUnsentEdits] = [keys, marks, marks.length > 0];
      this.isRegistered = project !== undefined;
    } catch {
      this.status.setState({ isFailing: true });
    }
  }

  /** Whether all that the document holds has been written. */
  get isComplete(): boolean {
    return this.waiting.length === 0 && !this.status.getState().isFailing;
  }

  /** Starts a copy that has nothing yet with some updates, which count as no edit. */
  seed(updates: readonly Uint8Array[]): void {
    if (this.doc.store.clients.size > 0) return;
    for (const update of updates) Y.applyUpdate(this.doc, update);
    this.waiting.push(...updates);
  }

  /** Keeps every change from now on. */
  follow(connection: Connection): void {
    this.connection = connection;
    this.doc.on("update", (update: Uint8Array, origin: unknown) => {
      this.waiting.push(update);
      if (origin === connection.provider && this.rows.length > 0)
        return void (this.timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS));
      if (origin !== connection.provider) {
        this.hasWaitingEdit = true;
        this.status.setState({ isBehind: true });
      }
      this.flush();
    });
    connection.status.subscribe(({ type }) => type === "saved" && this.isMarkDue() && this.flush());
  }

  setIdentity(identity: Identity): void {
    this.identity = identity;
    if (this.rows.length > 0) this.flush();
  }

  /** Resolves when all that is waiting has been written, or has failed. */
  async settle(): Promise<void> {
    if (this.waiting.length > 0) this.flush();
    await this.writing;
  }

  async close(): Promise<void> {
    await this.settle();
    this.isStopped = true;
  }

  private isMarkDue(): boolean {
    return this.isMarked || this.inherited.length > 0 || this.writing !== undefined;
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.isDue = true;
    // After the other listeners of this update, so that the connection has counted it.
    this.writing ??= Promise.resolve().then(async () => {
      while (this.isDue && !this.isStopped) {
        this.isDue = false;
        const [updates, hasEdit] = [this.waiting.splice(0), this.hasWaitingEdit];
        this.hasWaitingEdit = false;
        try {
          await this.write(updates);
          this.status.setState({ isBehind: this.hasWaitingEdit, isFailing: false });
        } catch {
          // Later updates are no use without these.
          this.waiting = [Y.mergeUpdates([...updates, ...this.waiting])];
          this.hasWaitingEdit ||= hasEdit;
          this.status.setState({ isFailing: true });
        }
      }
      this.writing = undefined;
    });
  }

  private async write(updates: Uint8Array[]): Promise<void> {
    const { id: project, doc, identity, connection } = this;
    if (!identity || !connection) throw new Error("The project is not open yet.");
    const transaction = (await localDatabase()).transaction(STORES, "readwrite");
    const [projects, rows, marks] = [
      transaction.objectStore("projects"),
      transaction.objectStore("updates"),
      transaction.objectStore("unsent"),
    ];
    const work = async (): Promise<[number[], boolean]> => {
      const generation = (await transaction.objectStore("generations").get(projectOf(project))) ?? 0;
      if (generation !== this.generation || (this.isRegistered && !(await projects.getKey(project)))) {
        // Another tab has set the copy aside, or has removed it, such as on signing out. It must not come back.
        this.isStopped = true;
        throw new Error("The copy was removed.");
      }
      const isCompacting = this.rows.length > COMPACT_AFTER;
      const data = isCompacting ? Y.encodeStateAsUpdate(doc) : updates.length > 0 && Y.mergeUpdates(updates);
      const isUnsent = hasUnsavedEdits(connection.status.getState());
      const settled = isUnsent ? [] : [doc.clientID, ...this.inherited];
      const { role, userName } = identity;
      const [key] = await Promise.all([
        data && rows.add({ project, data }),
        projects.put({ id: project, name: readName(doc), role, userName, updatedAt: Date.now() }),
        isUnsent && marks.put({ project }, doc.clientID),
        ...settled.map((mark) => marks.delete(mark)),
        ...(isCompacting ? this.rows.map((row) => rows.delete(row)) : []),
      ]);
      return [[...(isCompacting ? [] : this.rows), ...(key === false ? [] : [key])], isUnsent];
    };
    [[this.rows, this.isMarked]] = await Promise.all([work(), transaction.done]);
    this.isRegistered = true;
    void askToPersist();
    if (!this.isMarked) this.inherited = [];
  }
}
