import { randomUUID } from "node:crypto";
import { Redis } from "ioredis";
import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import type { Logger } from "pino";
import type { Bus, Listener, Notice } from "./bus";

/** The number is the notices' format. Servers that disagree on it still keep up through the log. */
const CHANNEL = "skein:1";
/** Redis drops a subscriber that falls a few megabytes behind. The others find a larger update in the log. */
const MAX_NOTICE_BYTES = 1_000_000;

export class RedisBus implements Bus {
  private readonly id = randomUUID();
  private readonly publisher: Redis;
  private readonly subscriber: Redis;
  private readonly listeners: Listener[] = [];
  private isSubscribed = false;

  constructor(
    url: string,
    private readonly log: Logger,
  ) {
    // Nothing is queued while Redis is away: it would be stale by the time that it went.
    const options = { enableOfflineQueue: false, autoResubscribe: false, retryStrategy: () => 500 };
    this.publisher = new Redis(url, options).on("error", () => undefined);
    let hasWarned = false;
    this.subscriber = new Redis(url, options)
      .on("ready", () => void this.subscribe().then(() => (hasWarned = false)))
      .on("close", () => (this.isSubscribed = false))
      .on("messageBuffer", (_, message) => this.receive(message))
      .on("error", ({ message }: Error) => {
        if (!hasWarned) log.warn({ cause: message }, "Redis cannot be reached; edits travel through the database");
        hasWarned = true;
      });
  }

  get state(): Bus["state"] {
    return this.isSubscribed && this.publisher.status === "ready" ? "connected" : "disconnected";
  }

  publish(notice: Notice): void {
    const bytes = encoding.encode((encoder) => encoding.writeAny(encoder, [this.id, notice]));
    if (bytes.length <= MAX_NOTICE_BYTES) this.publisher.publish(CHANNEL, Buffer.from(bytes)).catch(() => undefined);
  }

  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  close(): void {
    this.publisher.disconnect();
    this.subscriber.disconnect();
  }

  private async subscribe(): Promise<void> {
    try {
      await this.subscriber.subscribe(CHANNEL);
    } catch (error) {
      return this.log.warn({ err: error }, "Could not subscribe to Redis");
    }
    this.isSubscribed = true;
    this.log.info("Connected to Redis");
    for (const listener of this.listeners) listener.onReconnect();
  }

  private receive(message: Uint8Array): void {
    try {
      const [sender, notice] = decoding.readAny(decoding.createDecoder(new Uint8Array(message))) as [string, Notice];
      if (sender !== this.id) for (const listener of this.listeners) listener.onNotice(notice);
    } catch (error) {
      this.log.warn({ err: error }, "Ignored a message from Redis");
    }
  }
}
