/** What one server tells the others. Any of it may get lost: the database has the truth. */
export type Notice =
  /** `last` is the sequence number of the last of these updates, which are committed. */
  | { type: "updates"; room: string; last: number; updates: Uint8Array[] }
  | { type: "presence"; room: string; update: Uint8Array }
  /** Asks who is in a room. */
  | { type: "hello"; room: string }
  /** The rights of this project's members, or of this user, may have changed. */
  | { type: "access"; id: string };

export interface Listener {
  onNotice(notice: Notice): void;
  /** Notices may have been missed until now. */
  onReconnect(): void;
}

export interface Bus {
  readonly state: "none" | "connected" | "disconnected";
  /** Sends to every server but this one, or to none if it cannot. */
  publish(notice: Notice): void;
  listen(listener: Listener): void;
  close(): void;
}

/** For a server that is alone. */
export const NO_BUS: Bus = { state: "none", publish() {}, listen() {}, close() {} };
