import { parseRoom } from "@/lib/model/roles";
import type { Notice } from "../cluster/bus";
import { loadDocument } from "./load-document";
import { Room } from "./room";
import type { SyncServices } from "./services";

const SWEEP_MILLISECONDS = 30_000;
/** How often the log is checked for what another server wrote and we were not told of. */
const POLL_MILLISECONDS = 1000;
/** The rows that a log may have before it is merged: in use, and when it is loaded or left. */
const COMPACT_AFTER = { busy: 2000, quiet: 200 };

interface Entry {
  loading: Promise<Room>;
  room?: Room;
  /** Whether nobody has asked for it since the last sweep. */
  isStale: boolean;
}

/** The rooms in memory. One is loaded when first asked for, and dropped a while after it falls idle. */
export class Rooms {
  private readonly entries = new Map<string, Entry>();
  private readonly timers = [setInterval(() => void this.sweep(), SWEEP_MILLISECONDS).unref()];
  private readonly isShared: boolean;
  private isPolling = false;

  constructor(private readonly services: SyncServices) {
    this.isShared = services.settings.databaseUrl !== undefined;
    if (this.isShared) this.timers.push(setInterval(() => void this.poll(), POLL_MILLISECONDS).unref());
    services.bus.listen({
      onNotice: (notice) => this.hear(notice),
      onReconnect: () => this.entries.forEach(({ room }) => room?.greet()),
    });
  }

  get size(): number {
    return this.entries.size;
  }

  /** The room, with all that any server has committed by now. */
  async open(id: string): Promise<Room> {
    const entry = this.entries.get(id) ?? this.load(id);
    entry.isStale = false;
    const room = await entry.loading;
    if (this.isShared) await room.replica.catchUp();
    return room;
  }

  /** The room, only if it is in memory. */
  loaded(id: string): Room | undefined {
    return this.entries.get(id)?.room;
  }

  /** Compacts long logs, and drops the rooms that have been idle since the sweep before. */
  async sweep(): Promise<void> {
    for (const [id, entry] of [...this.entries]) {
      const { room } = entry;
      await room?.replica.compact(room.isIdle ? COMPACT_AFTER.quiet : COMPACT_AFTER.busy);
      const isDone = room?.isIdle && entry.isStale && this.entries.get(id) === entry;
      entry.isStale = true;
      if (!isDone) continue;
      this.entries.delete(id);
      await room.close();
    }
  }

  async close(): Promise<void> {
    this.timers.forEach(clearInterval);
    // Main rooms close last, since their versions hold what the others still store.
    for (const isMain of [false, true]) {
      const entries = [...this.entries].filter(([id]) => (parseRoom(id)?.projectId === id) === isMain);
      await Promise.allSettled(entries.map(async ([, { loading }]) => (await loading).close()));
    }
  }

  private load(id: string): Entry {
    const loading = loadDocument(id, this.services).then(
      async (loaded) => {
        const room = new Room(id, loaded, this.services, this);
        await room.replica.compact(COMPACT_AFTER.quiet);
        return (entry.room = room);
      },
      (error: unknown) => {
        this.entries.delete(id);
        throw error;
      },
    );
    const entry: Entry = { loading, isStale: false };
    this.entries.set(id, entry);
    return entry;
  }

  private hear(notice: Notice): void {
    if (!("room" in notice)) return;
    this.entries
      .get(notice.room)
      ?.loading.then((room) => room.hear(notice))
      .catch((error: unknown) => this.services.log.warn({ err: error }, "Could not follow another server"));
  }

  private async poll(): Promise<void> {
    if (this.isPolling) return;
    this.isPolling = true;
    try {
      for (const [id, head] of await this.services.updates.heads([...this.entries.keys()])) {
        const replica = this.entries.get(id)?.room?.replica;
        if (replica && replica.position < head) await replica.catchUp();
      }
    } catch (error) {
      this.services.log.warn({ err: error }, "Could not check the log for other servers' edits");
    }
    this.isPolling = false;
  }
}
