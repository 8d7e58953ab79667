import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebsocketProvider } from "y-websocket";
import type * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import { MESSAGE } from "../model/protocol";

export type SaveStatus =
  /** The first attempt to reach the server is under way. */
  | { type: "connecting"; hasUnsavedEdits: boolean }
  /** The database has committed every edit made here. */
  | { type: "saved" }
  | { type: "saving" }
  | { type: "offline"; hasUnsavedEdits: boolean }
  /** The server is there, but does not store the edits: its database refuses, or the role does not allow them. */
  | { type: "failing" }
  /** The server has sent this client away for good. */
  | { type: "refused"; reason: string; hasUnsavedEdits: boolean };

export const hasUnsavedEdits = (status: SaveStatus): boolean =>
  "hasUnsavedEdits" in status ? status.hasUnsavedEdits : status.type === "saving" || status.type === "failing";

type ProviderOptions = NonNullable<ConstructorParameters<typeof WebsocketProvider>[3]>;

interface Options extends Pick<ProviderOptions, "params" | "WebSocketPolyfill" | "maxBackoffTime"> {
  /** Whether the document comes with edits that an earlier tab could not save. */
  hasUnsentEdits?: boolean;
}

/** y-websocket's client, and the truth about what is saved. */
export class Connection {
  readonly status = createStore<SaveStatus>(() => ({ type: "connecting", hasUnsavedEdits: false }));
  readonly provider: WebsocketProvider;
  /** Counts local edits. Each request for an acknowledgement carries the count so far. */
  private made: number;
  private stored = 0;
  private isFailing = false;
  private hasTried = false;
  private refusal: string | undefined;
  private readonly holders = new Set<object>();
  private held: Uint8Array[] | undefined;

  constructor(url: string, room: string, doc: Y.Doc, { hasUnsentEdits, ...options }: Options = {}) {
    this.made = hasUnsentEdits ? 1 : 0;
    // Without the channel between tabs, every edit that a tab sees has come through the database.
    const provider = (this.provider = new WebsocketProvider(url, room, doc, { ...options, disableBc: true }));
    const readSync = provider.messageHandlers[MESSAGE.sync];
    provider.messageHandlers[MESSAGE.sync] = (encoder, decoder, ...rest) => {
      if (this.held && provider.synced) this.held.push(decoding.readTailAsUint8Array(decoder));
      else readSync?.(encoder, decoder, ...rest);
    };
    // The stock handler would print the address, token and all. The status tells the writer.
    provider.messageHandlers[MESSAGE.auth] = () => undefined;
    provider.messageHandlers[MESSAGE.stored] = (_, decoder) => {
      const ticket = decoding.readVarUint(decoder);
      this.isFailing = decoding.readVarUint(decoder) === 0;
      if (!this.isFailing) this.stored = Math.max(this.stored, ticket);
      this.publish();
    };
    // The provider's own listener came first, so the update has been sent by now.
    doc.on("update", (_: Uint8Array, origin: unknown) => {
      if (origin === provider) return;
      this.made += 1;
      this.requestAcknowledgement();
    });
    // The server asks for our missing edits before it sends its own, so on "sync" they too have been sent.
    provider.on("sync", (isSynced) => {
      this.hasTried ||= isSynced;
      this.isFailing = false;
      this.requestAcknowledgement();
    });
    provider.on("connection-close", () => {
      this.hasTried = true;
      // By then the provider has said whether it is for good.
      queueMicrotask(() => this.publish());
    });
    provider.on("closed", ({ reason }) => {
      this.refusal = reason;
      this.publish();
    });
    // The stock client sends everyone's presence back to the server, which grows with the square of their number.
    const { awareness, _awarenessUpdateHandler: sendPresence } = provider;
    awareness.off("update", sendPresence);
    awareness.on("update", (change: Parameters<typeof sendPresence>[0], origin: unknown) => {
      if (origin !== provider) sendPresence(change, origin);
    });
    this.publish();
  }

  /**
   * Keeps others' edits back, such as while an input method is composing and the text must not move
   * under it. Returns the function that lets them through again.
   */
  hold(): () => void {
    const holder = {};
    this.held ??= [];
    this.holders.add(holder);
    return () => {
      if (this.holders.delete(holder) && this.holders.size === 0) this.release();
    };
  }

  private release(): void {
    const messages = this.held ?? [];
    this.held = undefined;
    for (const message of messages) {
      this.provider.messageHandlers[MESSAGE.sync]?.(
        encoding.createEncoder(),
        decoding.createDecoder(message),
        this.provider,
        false,
        MESSAGE.sync,
      );
    }
  }

  destroy(): void {
    this.provider.destroy();
  }

  private requestAcknowledgement(): void {
    const { ws, synced } = this.provider;
    if (synced && ws && ws.readyState === ws.OPEN && this.made > this.stored) {
      ws.send(
        encoding.encode((encoder) =>
          [MESSAGE.stored, this.made].forEach((number) => encoding.writeVarUint(encoder, number)),
        ),
      );
    }
    this.publish();
  }

  private current(): SaveStatus {
    const isUnsaved = this.made > this.stored;
    if (this.refusal !== undefined) return { type: "refused", reason: this.refusal, hasUnsavedEdits: isUnsaved };
    if (!this.provider.synced) return { type: this.hasTried ? "offline" : "connecting", hasUnsavedEdits: isUnsaved };
    return { type: !isUnsaved ? "saved" : this.isFailing ? "failing" : "saving" };
  }

  private publish(): void {
    const status = this.current();
    if (JSON.stringify(status) !== JSON.stringify(this.status.getState())) this.status.setState(status, true);
  }
}
