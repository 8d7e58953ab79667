import type { Services } from "../services";
import { loadDocument } from "./load-document";
import { Room } from "./room";

const SWEEP_MILLISECONDS = 30_000;

interface Entry {
  loading: Promise<Room>;
  room?: Room;
  /** Whether nobody has asked for it since the last sweep. */
  isStale: boolean;
}

/** The rooms in memory. One is loaded when first asked for, and dropped a while after it falls idle. */
export class Rooms {
  private readonly entries = new Map<string, Entry>();
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_MILLISECONDS).unref();

  constructor(private readonly services: Services) {}

  open(id: string): Promise<Room> {
    const entry = this.entries.get(id) ?? this.load(id);
    entry.isStale = false;
    return entry.loading;
  }

  async close(): Promise<void> {
    clearInterval(this.sweeper);
    await Promise.allSettled([...this.entries.values()].map(async ({ loading }) => (await loading).close()));
  }

  private load(id: string): Entry {
    const loading = loadDocument(id, this.services).then(
      (doc) => (entry.room = new Room(id, doc, this.services)),
      (error: unknown) => {
        this.entries.delete(id);
        throw error;
      },
    );
    const entry: Entry = { loading, isStale: false };
    this.entries.set(id, entry);
    return entry;
  }

  private sweep(): void {
    for (const [id, entry] of this.entries) {
      if (entry.room?.isIdle && entry.isStale) {
        this.entries.delete(id);
        void entry.room.close();
      }
      entry.isStale = true;
    }
  }
}
