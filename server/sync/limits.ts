import { MESSAGE_BYTES } from "@/lib/model/sizes";

/** What one websocket client may do. Past a limit it is closed, with the reason. docs/limits.md repeats them. */
export const SYNC_LIMITS = {
  messageBytes: MESSAGE_BYTES,
  /** Messages in ten seconds. A request for the document counts as `catchUpCost` of them. */
  messages: 10_000,
  catchUpCost: 500,
  /** Bytes sent in ten seconds. */
  bytes: 128_000_000,
  /** Bytes that a client may be behind in reading, beside its largest message. */
  unreadBytes: 8_000_000,
  /** One message of presence, and the number of people that one connection may speak for. */
  presenceBytes: 256_000,
  presences: 16,
  /** Edits in one room that wait for the database. */
  unstoredBytes: 128_000_000,
} as const;
