import { setImmediate, setTimeout } from "node:timers/promises";

/** `author` is a user's ID, or undefined for someone with only a link. */
export interface AuthoredUpdate {
  update: Uint8Array;
  author: string | undefined;
}

/** An update to store, or a wish to be told once all before it are stored. */
export type Entry = (AuthoredUpdate & { onFaulty(): void }) | { onStored(isStored: boolean): void };

const RETRY_MILLISECONDS = 1000;
/** What an entry costs in memory, beside its update. */
const ENTRY_BYTES = 200;

const sizeOf = (entry: Entry): number => ENTRY_BYTES + ("update" in entry ? entry.update.length : 0);

/** Stores whatever has come in as one commit, and tries again for as long as the database refuses. */
export class CommitQueue {
  /** Of all that is not stored yet. */
  bytes = 0;
  private entries: Entry[] = [];
  private running: Promise<void> | undefined;
  private isDraining = false;

  constructor(
    /** Gives the update that proved unusable, if any. */
    private readonly commit: (updates: AuthoredUpdate[]) => Promise<Uint8Array | undefined>,
    /** Returns whether to keep trying. */
    private readonly onError: (error: unknown) => Promise<boolean>,
  ) {}

  get isEmpty(): boolean {
    return !this.running;
  }

  add(entry: Entry): void {
    this.entries.push(entry);
    this.bytes += sizeOf(entry);
    this.running ??= this.run();
  }

  /** Gives what is waiting one more try. */
  async drain(): Promise<void> {
    this.isDraining = true;
    await this.running;
  }

  private async run(): Promise<void> {
    while (this.entries.length > 0) {
      // Lets the messages that have already arrived join this commit.
      await setImmediate();
      const batch = this.entries.splice(0);
      try {
        await this.store(batch);
      } catch (error) {
        this.entries = batch.concat(this.entries);
        for (const entry of this.entries) if ("onStored" in entry) entry.onStored(false);
        // None of it was acknowledged, so its writers still hold it and send it again when they reconnect.
        if ((await this.onError(error)) && !this.isDraining) await setTimeout(RETRY_MILLISECONDS);
        else [this.entries, this.bytes] = [[], 0];
      }
    }
    this.running = undefined;
  }

  private async store(batch: readonly Entry[]): Promise<void> {
    const updates = batch.filter((entry) => "update" in entry);
    const faulty = updates.length > 0 ? await this.commit(updates) : undefined;
    for (const entry of batch) {
      this.bytes -= sizeOf(entry);
      if ("onStored" in entry) entry.onStored(true);
      else if (entry.update === faulty) entry.onFaulty();
    }
  }
}
