import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate, removeAwarenessStates } from "y-protocols/awareness";
import * as Y from "yjs";
import { CLOSE } from "@/lib/model/protocol";
import { SYNC_LIMITS } from "./limits";
import { awarenessMessage } from "./messages";
import { Peer } from "./peer";

interface AwarenessChange {
  added: number[];
  updated: number[];
  removed: number[];
}

const OTHER_SERVER = Symbol("another server");
/** Changes go out together, since a message for each would grow with the square of the number of writers. */
const GATHER_MILLISECONDS = 25;

/** Who is in a room, and where. It is never stored. */
export class Presence {
  private readonly awareness = new Awareness(new Y.Doc());
  /** The Yjs clients that are connected to this server. */
  private readonly owners = new Map<number, Peer>();
  /** The clients with news, and whether the other servers have yet to hear it. */
  private readonly changed = new Map<number, boolean>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly broadcast: (message: Uint8Array) => void,
    private readonly publish: (update: Uint8Array) => void,
  ) {
    this.awareness.setLocalState(null);
    this.awareness.on("update", ({ added, updated, removed }: AwarenessChange, origin: unknown) => {
      for (const client of [...added, ...updated, ...removed]) {
        this.changed.set(client, origin !== OTHER_SERVER && origin !== "timeout");
        if (origin instanceof Peer && !removed.includes(client)) this.owners.set(client, origin);
        else this.owners.delete(client);
      }
      this.timer ??= setTimeout(() => this.flush(), GATHER_MILLISECONDS);
    });
  }

  receive(peer: Peer, update: Uint8Array): void {
    if (update.length > SYNC_LIMITS.presenceBytes)
      return peer.close(CLOSE.tooLarge, "A presence message is too large.");
    const known = this.awareness.meta.size;
    applyAwarenessUpdate(this.awareness, update, peer);
    const { presences } = SYNC_LIMITS;
    if (this.awareness.meta.size === known) return;
    if (this.awareness.meta.size > known + presences || this.clientsOf(peer).length > presences) {
      peer.close(CLOSE.malformed, "One connection speaks for too many people.");
      this.leave(peer);
    }
  }

  hear(update: Uint8Array): void {
    applyAwarenessUpdate(this.awareness, update, OTHER_SERVER);
  }

  sendAll(peer: Peer): void {
    peer.send(awarenessMessage(encodeAwarenessUpdate(this.awareness, [...this.awareness.getStates().keys()])));
  }

  publishAll(): void {
    if (this.owners.size > 0) this.publish(encodeAwarenessUpdate(this.awareness, [...this.owners.keys()]));
  }

  leave(peer: Peer): void {
    removeAwarenessStates(this.awareness, this.clientsOf(peer), null);
  }

  destroy(): void {
    this.awareness.destroy();
    clearTimeout(this.timer);
  }

  private clientsOf(peer: Peer): number[] {
    return [...this.owners].flatMap(([client, owner]) => (owner === peer ? client : []));
  }

  private flush(): void {
    const ours = [...this.changed].flatMap(([client, isOurs]) => (isOurs ? client : []));
    // The senders get it too: y-websocket drops a connection on which nothing has come for 30 seconds.
    this.broadcast(awarenessMessage(encodeAwarenessUpdate(this.awareness, [...this.changed.keys()])));
    if (ours.length > 0) this.publish(encodeAwarenessUpdate(this.awareness, ours));
    this.changed.clear();
    this.timer = undefined;
  }
}
