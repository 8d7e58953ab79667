import { setImmediate, setTimeout } from "node:timers/promises";
import * as Y from "yjs";
import { CLOSE } from "@/lib/model/protocol";
import { readName } from "@/lib/model/settings";
import type { Services } from "../services";
import { loadDocument } from "./load-document";
import { catchUpMessage, decodeMessage, stateVectorMessage, storedMessage, updateMessage } from "./messages";
import type { Peer } from "./peer";
import { Presence } from "./presence";

type Waiting = { peer: Peer } & ({ update: Uint8Array } | { ticket: number });

const RETRY_MILLISECONDS = 1000;

/**
 * One shared document and its clients. `doc` only ever holds what is committed: an update waits in
 * a queue, is stored together with whatever else has come by then, and only then is applied and passed on.
 */
export class Room {
  private readonly peers = new Set<Peer>();
  private readonly presence = new Presence((message) => this.broadcast(message));
  private queue: Waiting[] = [];
  private committing: Promise<void> | undefined;
  private isClosing = false;
  private name: string;

  constructor(
    private readonly id: string,
    private doc: Y.Doc,
    private readonly services: Services,
  ) {
    this.name = readName(doc);
  }

  /** Whether it has no client, and nothing left to store. */
  get isIdle(): boolean {
    return this.peers.size === 0 && !this.committing;
  }

  join(peer: Peer): void {
    this.peers.add(peer);
    peer.send(stateVectorMessage(Y.encodeStateVector(this.doc)));
    this.presence.sendAll(peer);
  }

  leave(peer: Peer): void {
    this.peers.delete(peer);
    this.presence.leave(peer);
  }

  receive(peer: Peer, bytes: Uint8Array): void {
    if (this.isClosing) return;
    try {
      const message = decodeMessage(bytes);
      if (message.type === "stateVector") peer.send(catchUpMessage(Y.encodeStateAsUpdate(this.doc, message.data)));
      else if (message.type === "awareness") this.presence.receive(peer, message.data);
      else if (message.type === "queryAwareness") this.presence.sendAll(peer);
      else if (message.type === "update") this.enqueue({ peer, update: message.data });
      else if (message.type === "stored") this.enqueue({ peer, ticket: message.ticket });
    } catch {
      peer.close(CLOSE.malformed, "A message could not be read.");
    }
  }

  /** Stores what is waiting, then sends its clients away to reconnect. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.committing;
    for (const peer of this.peers) peer.close(CLOSE.restarting, "The server is restarting.");
    this.presence.destroy();
    this.doc.destroy();
  }

  private broadcast(message: Uint8Array, except?: Peer): void {
    for (const peer of this.peers) if (peer !== except) peer.send(message);
  }

  private enqueue(waiting: Waiting): void {
    this.queue.push(waiting);
    this.committing ??= this.commitAll();
  }

  private async commitAll(): Promise<void> {
    while (this.queue.length > 0) {
      // Lets the messages that have already arrived join this commit.
      await setImmediate();
      const batch = this.queue;
      this.queue = [];
      try {
        await this.commit(batch);
      } catch (error) {
        this.services.log.error({ err: error, room: this.id }, "Could not store edits");
        this.queue = batch.concat(this.queue);
        for (const waiting of this.queue)
          if ("ticket" in waiting) waiting.peer.send(storedMessage(waiting.ticket, false));
        // None of it was acknowledged, so its writers still hold it and send it again when they reconnect.
        if (this.isClosing) break;
        await setTimeout(RETRY_MILLISECONDS);
      }
    }
    this.committing = undefined;
  }

  private async commit(batch: readonly Waiting[]): Promise<void> {
    const updates = batch.flatMap((waiting) => ("update" in waiting ? [waiting.update] : []));
    if (updates.length > 0) await this.services.updates.append(this.id, updates);
    for (const waiting of batch) if ("update" in waiting) await this.apply(waiting.peer, waiting.update);
    const name = readName(this.doc);
    if (name !== this.name) await this.services.projects.noteName(this.id, name);
    this.name = name;
    for (const waiting of batch) if ("ticket" in waiting) waiting.peer.send(storedMessage(waiting.ticket, true));
  }

  private async apply(peer: Peer, update: Uint8Array): Promise<void> {
    try {
      Y.applyUpdate(this.doc, update);
      this.broadcast(updateMessage(update), peer);
    } catch {
      peer.close(CLOSE.malformed, "An edit could not be applied.");
      this.doc = await loadDocument(this.id, this.services);
    }
  }
}
