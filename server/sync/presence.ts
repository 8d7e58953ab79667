import { applyAwarenessUpdate, Awareness, encodeAwarenessUpdate, removeAwarenessStates } from "y-protocols/awareness";
import * as Y from "yjs";
import { awarenessMessage } from "./messages";
import type { Peer } from "./peer";

interface AwarenessChange {
  added: number[];
  updated: number[];
  removed: number[];
}

/** Who is in a room, and where. It is passed on at once and never stored. */
export class Presence {
  private readonly awareness = new Awareness(new Y.Doc());
  private readonly owners = new Map<number, unknown>();

  constructor(broadcast: (message: Uint8Array) => void) {
    this.awareness.setLocalState(null);
    this.awareness.on("update", ({ added, updated, removed }: AwarenessChange, origin: unknown) => {
      for (const client of [...added, ...updated]) this.owners.set(client, origin);
      for (const client of removed) this.owners.delete(client);
      // The sender gets it too: y-websocket drops a connection on which nothing has come for 30 seconds.
      broadcast(awarenessMessage(encodeAwarenessUpdate(this.awareness, [...added, ...updated, ...removed])));
    });
  }

  receive(peer: Peer, update: Uint8Array): void {
    applyAwarenessUpdate(this.awareness, update, peer);
  }

  sendAll(peer: Peer): void {
    peer.send(awarenessMessage(encodeAwarenessUpdate(this.awareness, [...this.awareness.getStates().keys()])));
  }

  leave(peer: Peer): void {
    removeAwarenessStates(
      this.awareness,
      [...this.owners].flatMap(([client, owner]) => (owner === peer ? client : [])),
      null,
    );
  }

  destroy(): void {
    this.awareness.destroy();
  }
}
