import type { Logger } from "pino";
import type { WebSocket } from "ws";
import { CLOSE } from "@/lib/model/protocol";
import { MESSAGE_TOO_LARGE } from "@/lib/model/sizes";
import { SYNC_LIMITS } from "./limits";
import { decodeMessage, type ClientMessage } from "./messages";

const WINDOW_MILLISECONDS = 10_000;
const PING_MILLISECONDS = 30_000;

/** One client's websocket, held to the limits. */
export class Peer {
  private used = { since: 0, messages: 0, bytes: 0 };
  private largestSent = 0;

  constructor(
    private readonly socket: WebSocket,
    /** It holds for the life of the connection: a change of role closes it. */
    readonly canWrite: boolean,
    /** Undefined for someone with only a link. */
    readonly userId: string | undefined,
    private readonly log: Logger,
  ) {
    let isAlive = true;
    const pinger = setInterval(() => {
      if (!isAlive) return socket.terminate();
      isAlive = false;
      socket.ping();
    }, PING_MILLISECONDS).unref();
    socket.on("pong", () => (isAlive = true)).on("close", () => clearInterval(pinger));
  }

  private get isOpen(): boolean {
    return this.socket.readyState === this.socket.OPEN;
  }

  /** If `onMessage` throws, the message counts as malformed. */
  listen(onMessage: (message: ClientMessage) => void, onClose: () => void): void {
    this.socket.on("close", onClose).on("message", (data: Buffer) => {
      if (!this.isOpen) return;
      if (data.length > SYNC_LIMITS.messageBytes) return this.close(CLOSE.tooLarge, MESSAGE_TOO_LARGE);
      try {
        const message = decodeMessage(data);
        const isCostly = message.type === "stateVector" || (message.type === "update" && message.isCatchUp);
        if (this.spend(isCostly ? SYNC_LIMITS.catchUpCost : 1, data.length)) onMessage(message);
        else this.close(CLOSE.overloaded, "Too many messages, too fast.");
      } catch {
        this.close(CLOSE.malformed, "A message could not be read.");
      }
    });
  }

  send(message: Uint8Array): void {
    if (!this.isOpen) return;
    if (this.socket.bufferedAmount > SYNC_LIMITS.unreadBytes + this.largestSent)
      return this.close(CLOSE.overloaded, "This connection has fallen too far behind.");
    this.largestSent = Math.max(this.largestSent, message.length);
    this.socket.send(message);
  }

  /** Nothing is sent or heard after this. ws drops the connection itself if the client does not answer. */
  close(code: number, reason: string): void {
    if (!this.isOpen) return;
    if (code !== CLOSE.restarting) this.log.info({ code, reason }, "Closed a client");
    this.socket.close(code, reason);
  }

  private spend(messages: number, bytes: number): boolean {
    const now = performance.now();
    if (now - this.used.since > WINDOW_MILLISECONDS) this.used = { since: now, messages: 0, bytes: 0 };
    this.used.messages += messages;
    this.used.bytes += bytes;
    return this.used.messages <= SYNC_LIMITS.messages && this.used.bytes <= SYNC_LIMITS.bytes;
  }
}
