import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { WebsocketProvider } from "y-websocket";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import { createStore } from "zustand/vanilla";
import { CLOSE, MESSAGE } from "../model/protocol";
import { MESSAGE_BYTES, MESSAGE_TOO_LARGE } from "../model/sizes";
import { splitUpdate } from "./split-update";

/** How long edits may wait, with none of them acknowledged, before the writer is told. */
const OVERDUE_MILLISECONDS = 4000;

export type SaveStatus =
  /** The first attempt to reach the server is under way. */
  | { type: "connecting"; hasUnsavedEdits: boolean }
  /** The database has committed every edit made here. */
  | { type: "saved" }
  | { type: "saving" }
  /** Edits have waited for some seconds, and the server has neither stored nor refused them. */
  | { type: "overdue" }
  | { type: "offline"; hasUnsavedEdits: boolean }
  /** The server is there, but does not store the edits: its database refuses, or the role does not allow them. */
  | { type: "failing" }
  /** The server has sent this client away for good. */
  | { type: "refused"; reason: string; hasUnsavedEdits: boolean };

export const hasUnsavedEdits = (status: SaveStatus): boolean =>
  "hasUnsavedEdits" in status ? status.hasUnsavedEdits : status.type !== "saved";

/** Why the server will never take this copy of a document, though it would serve a new one. */
export type Dismissal = "olderCopy" | "tooLarge";

const DISMISSALS: Record<Dismissal, string> = {
  olderCopy: "This project was restored from a backup.",
  tooLarge: MESSAGE_TOO_LARGE,
};

type ProviderOptions = NonNullable<ConstructorParameters<typeof WebsocketProvider>[3]>;

interface Options extends Pick<ProviderOptions, "params" | "WebSocketPolyfill" | "maxBackoffTime"> {
  /** Whether the document comes with edits that an earlier tab could not save. */
  hasUnsentEdits?: boolean;
}

/** y-websocket's client, and the truth about what is saved. */
export class Connection {
  readonly status = createStore<SaveStatus>(() => ({ type: "connecting", hasUnsavedEdits: false }));
  readonly provider: WebsocketProvider;
  /** Set together with the status "refused". */
  dismissal: Dismissal | undefined;
  /** Counts local edits. Each request for an acknowledgement carries the count so far. */
  private made: number;
  private stored = 0;
  private isFailing = false;
  private isOverdue = false;
  private overdueTimer: ReturnType<typeof setTimeout> | undefined;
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
      else if (decoding.peekVarUint(decoder) === messageYjsSyncStep1) {
        decoding.readVarUint(decoder);
        this.send(messageYjsSyncStep2, Y.encodeStateAsUpdate(doc, decoding.readVarUint8Array(decoder)));
      } else readSync?.(encoder, decoder, ...rest);
    };
    // The stock client would send any update as one message.
    doc.off("update", provider._updateHandler);
    provider._updateHandler = (update: Uint8Array, origin: unknown) => {
      if (origin === provider) return;
      this.made += 1;
      this.send(messageYjsUpdate, update);
      this.requestAcknowledgement();
    };
    doc.on("update", provider._updateHandler);
    // The stock handler would print the address, token and all. The status tells the writer.
    provider.messageHandlers[MESSAGE.auth] = () => undefined;
    provider.messageHandlers[MESSAGE.stored] = (_, decoder) => {
      const ticket = decoding.readVarUint(decoder);
      this.isFailing = decoding.readVarUint(decoder) === 0;
      if (!this.isFailing && ticket > this.stored) {
        this.stored = ticket;
        this.stopWaiting();
      }
      this.publish();
    };
    // The server asks for our missing edits before it sends its own, so on "sync" they too have been sent.
    provider.on("sync", (isSynced) => {
      this.hasTried ||= isSynced;
      this.isFailing = false;
      this.stopWaiting();
      this.requestAcknowledgement();
    });
    provider.on("connection-close", () => {
      this.hasTried = true;
      // By then the provider has said whether it is for good.
      queueMicrotask(() => this.publish());
    });
    provider.on("closed", ({ code, reason }) => {
      if (code === CLOSE.olderCopy) this.dismissal = "olderCopy";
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

  /** Whether the document has all that the server has sent. */
  get isCurrent(): boolean {
    return this.provider.synced && this.holders.size === 0;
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

  /** Gives up on this copy for good. */
  dismiss(cause: Dismissal): void {
    [this.dismissal, this.refusal] = [cause, DISMISSALS[cause]];
    this.provider.disconnect();
    this.publish();
  }

  destroy(): void {
    this.provider.destroy();
    this.stopWaiting();
  }

  /** Edits that have added up to more than one message, as they can offline, go in several. */
  private send(step: number, update: Uint8Array): void {
    const { ws } = this.provider;
    if (!ws || ws.readyState !== ws.OPEN) return;
    const parts = splitUpdate(update, MESSAGE_BYTES);
    if (!parts) return this.dismiss("tooLarge");
    parts.forEach((part, at) =>
      ws.send(
        encoding.encode((encoder) => {
          encoding.writeVarUint(encoder, MESSAGE.sync);
          encoding.writeVarUint(encoder, at === parts.length - 1 ? step : messageYjsUpdate);
          encoding.writeVarUint8Array(encoder, part);
        }),
      ),
    );
  }

  private stopWaiting(): void {
    clearTimeout(this.overdueTimer);
    [this.overdueTimer, this.isOverdue] = [undefined, false];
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
    return { type: !isUnsaved ? "saved" : this.isFailing ? "failing" : this.isOverdue ? "overdue" : "saving" };
  }

  private publish(): void {
    const status = this.current();
    if (status.type === "saving")
      this.overdueTimer ??= setTimeout(() => {
        this.isOverdue = true;
        this.publish();
      }, OVERDUE_MILLISECONDS);
    if (JSON.stringify(status) !== JSON.stringify(this.status.getState())) this.status.setState(status, true);
  }
}
