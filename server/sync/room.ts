import * as Y from "yjs";
import { LanguageDocument, languageRoom } from "@/lib/model/language";
import { CLOSE } from "@/lib/model/protocol";
import { parseRoom } from "@/lib/model/roles";
import { readName } from "@/lib/model/settings";
import { REFUSALS } from "../access/verdict";
import type { Notice } from "../cluster/bus";
import { Chronicler } from "../history/chronicler";
import type { LanguageSource } from "../history/versions";
import { Turns } from "../turns";
import { CommitQueue, type AuthoredUpdate } from "./commit-queue";
import { SYNC_LIMITS } from "./limits";
import { loadDocument, type LoadedDocument } from "./load-document";
import {
  catchUpMessage,
  deniedMessage,
  stateVectorMessage,
  storedMessage,
  updateMessage,
  type ClientMessage,
} from "./messages";
import type { Peer } from "./peer";
import { Presence } from "./presence";
import { Replica } from "./replica";
import type { SyncServices } from "./services";

/** The other rooms of this server. */
interface Neighbours {
  open(id: string): Promise<Room>;
  loaded(id: string): Room | undefined;
}

/** One shared document and this server's clients of it. An update is stored first, and only then applied and passed on. */
export class Room {
  readonly replica: Replica;
  /** Only a project's main room has versions. */
  readonly chronicler: Chronicler | undefined;
  private readonly peers = new Set<Peer>();
  /** Those who have sent an edit that their role does not allow. */
  private readonly denied = new WeakSet<Peer>();
  private readonly presence: Presence;
  private readonly queue = new CommitQueue(
    (updates) => this.commitEdits(updates),
    (error) => this.onStorageError(error),
  );
  private isClosing = false;
  private name: string;
  private readonly editing = new Turns();

  constructor(
    private readonly id: string,
    loaded: LoadedDocument,
    private readonly services: SyncServices,
    private readonly rooms: Neighbours,
  ) {
    this.replica = new Replica(id, loaded, services, (update) => this.broadcast(updateMessage(update)));
    this.presence = new Presence(
      (message) => this.broadcast(message),
      (update) => services.bus.publish({ type: "presence", room: id, update }),
    );
    this.chronicler =
      parseRoom(id)?.projectId === id
        ? new Chronicler(
            id,
            () => this.replica.doc,
            (code) => this.readLanguage(code),
            services,
          )
        : undefined;
    this.name = readName(loaded.doc);
    this.greet();
  }

  /** Whether it has no client, and nothing left to store. */
  get isIdle(): boolean {
    return this.peers.size === 0 && this.queue.isEmpty;
  }

  join(peer: Peer): void {
    this.peers.add(peer);
    // This asks for the edits that we lack, and a reader is not asked.
    if (peer.canWrite) peer.send(stateVectorMessage(Y.encodeStateVector(this.replica.doc)));
    this.presence.sendAll(peer);
  }

  leave(peer: Peer): void {
    this.peers.delete(peer);
    this.presence.leave(peer);
  }

  /** Throws if the message proves malformed. */
  receive(peer: Peer, message: ClientMessage): void {
    if (this.isClosing) return;
    switch (message.type) {
      case "stateVector":
        return peer.send(catchUpMessage(Y.encodeStateAsUpdate(this.replica.doc, message.data)));
      case "awareness":
        return this.presence.receive(peer, message.data);
      case "queryAwareness":
        return this.presence.sendAll(peer);
      case "update":
        return this.receiveUpdate(peer, message);
      case "stored": {
        const onStored = (isStored: boolean): void => peer.send(storedMessage(message.ticket, isStored));
        if (!peer.canWrite) onStored(false);
        else if (this.hasSpaceFor(peer)) this.queue.add({ onStored });
      }
    }
  }

  /** From another server. */
  async hear(notice: Notice): Promise<void> {
    if (notice.type === "updates") await this.replica.accept(notice.updates, notice.last);
    else if (notice.type === "presence") this.presence.hear(notice.update);
    else if (notice.type === "hello") this.presence.publishAll();
  }

  /** Tells the other servers who is here, and asks who is there. */
  greet(): void {
    this.presence.publishAll();
    this.services.bus.publish({ type: "hello", room: this.id });
  }

  /** An edit by the server itself. Each sees what the one before has made; if `change` throws, nothing is. */
  edit(change: (doc: Y.Doc) => void): Promise<void> {
    return this.editing.take(() => this.editCopy(change));
  }

  /** On a copy, since the document holds only what is committed. */
  private async editCopy(change: (doc: Y.Doc) => void): Promise<void> {
    const copy = new Y.Doc();
    Y.applyUpdate(copy, Y.encodeStateAsUpdate(this.replica.doc));
    const updates: Uint8Array[] = [];
    copy.on("update", (update: Uint8Array) => updates.push(update));
    copy.transact(() => change(copy));
    if (updates.length > 0) await this.commit(updates);
  }

  /** Stores what is waiting, then sends its clients away to reconnect. */
  async close(): Promise<void> {
    this.isClosing = true;
    await this.queue.drain();
    for (const peer of this.peers) peer.close(CLOSE.restarting, "The server is restarting.");
    this.presence.destroy();
    await this.chronicler?.catchUp();
    await this.replica.close();
  }

  private receiveUpdate(peer: Peer, { data, isCatchUp }: ClientMessage & { type: "update" }): void {
    if (!peer.canWrite) {
      if (!this.denied.has(peer)) peer.send(deniedMessage("Your role cannot edit this."));
      return void this.denied.add(peer);
    }
    // A client that connects repeats every deletion there has ever been.
    if (isCatchUp && Y.snapshotContainsUpdate(Y.snapshot(this.replica.doc), data)) return;
    const onFaulty = (): void => peer.close(CLOSE.malformed, "An edit could not be applied.");
    if (!this.hasSpaceFor(peer)) return;
    this.chronicler?.expectEdit();
    this.queue.add({ update: data, author: peer.userId, onFaulty });
  }

  private hasSpaceFor(peer: Peer): boolean {
    if (this.queue.bytes < SYNC_LIMITS.unstoredBytes) return true;
    peer.close(CLOSE.overloaded, "Too many edits are waiting to be stored.");
    return false;
  }

  private broadcast(message: Uint8Array): void {
    for (const peer of this.peers) peer.send(message);
  }

  /** Commits writers' edits, once history holds what they remove. */
  private async commitEdits(batch: AuthoredUpdate[]): Promise<Uint8Array | undefined> {
    const edits = batch.map(({ update, author = "" }) => ({ author, decoded: Y.decodeUpdate(update) }));
    const chronicler = this.chronicler ?? (await this.chroniclerOfLanguage());
    const onApplied = await this.chronicler?.beforeEdits(edits);
    if (!this.chronicler) await chronicler?.beforeTranslations(this.replica.doc, edits);
    const faulty = await this.commit(batch.map(({ update }) => update));
    onApplied?.();
    for (const { update, author } of batch) if (update !== faulty) chronicler?.noteEdit(author);
    return faulty;
  }

  /** The project's, if this is a language's room. Translating goes on even if the main room cannot be loaded. */
  private async chroniclerOfLanguage(): Promise<Chronicler | undefined> {
    const { projectId = "", writer } = parseRoom(this.id) ?? {};
    if (writer !== "translator") return undefined;
    try {
      return (this.rooms.loaded(projectId) ?? (await this.rooms.open(projectId))).chronicler;
    } catch (error) {
      return void this.services.log.warn({ err: error, room: this.id }, "Could not take a version");
    }
  }

  /** For a version. A language that nobody has open does not stay in memory. */
  private async readLanguage(code: string): ReturnType<LanguageSource["read"]> {
    const room = languageRoom(this.id, code);
    const replica = this.rooms.loaded(room)?.replica;
    await replica?.catchUp();
    const { doc, position } = replica ?? (await loadDocument(room, this.services));
    return { head: position, content: new LanguageDocument(doc).content(code) };
  }

  private async commit(updates: Uint8Array[]): Promise<Uint8Array | undefined> {
    const { bus, projects } = this.services;
    const last = await this.services.updates.append(this.id, updates);
    bus.publish({ type: "updates", room: this.id, last, updates });
    const faulty = await this.replica.accept(updates, last);
    const name = readName(this.replica.doc);
    if (name !== this.name) await projects.noteName(this.id, name);
    this.name = name;
    return faulty;
  }

  private async onStorageError(error: unknown): Promise<boolean> {
    const state = await this.services.projects.state(parseRoom(this.id)?.projectId ?? "").catch(() => undefined);
    if (state === "missing") for (const peer of this.peers) peer.close(CLOSE.missing, REFUSALS.missing);
    else this.services.log.error({ err: error, room: this.id }, "Could not store edits");
    return state !== "missing";
  }
}
