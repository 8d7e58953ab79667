import * as Y from "yjs";
import { CLOSE } from "@/lib/model/protocol";
import type { RestoreMark } from "../storage/update-log";
import type { ClientMessage } from "./messages";
import type { Peer } from "./peer";
import type { Room } from "./room";

/** Shorter than an idle room stays in memory. */
const STATE_VECTOR_MILLISECONDS = 10_000;

/**
 * A copy that lacks the mark and shares nothing with the document is a new one, written in before its first sync.
 * A room that the backup lacks has nothing to share, so there only an empty copy counts as new.
 */
function isOlderCopy(stateVector: Uint8Array, doc: Y.Doc, { mark, wasInBackup }: RestoreMark): boolean {
  const clients = [...Y.decodeStateVector(stateVector).keys()];
  return !clients.includes(mark) && clients.some((client) => !wasInBackup || doc.store.clients.has(client));
}

/**
 * Joins a client to a restored room once its state vector shows that its copy is from after the restore. Until then
 * it is sent nothing, and its messages wait. Returns the function that takes them.
 */
export function joinUnlessOlder(peer: Peer, room: Room, restore: RestoreMark): (message: ClientMessage) => void {
  let waiting: ClientMessage[] | undefined = [];
  const timer = setTimeout(
    () => peer.close(CLOSE.overloaded, "This project was restored from a backup. Send sync step 1 before any edit."),
    STATE_VECTOR_MILLISECONDS,
  ).unref();
  return (message) => {
    if (!waiting) return room.receive(peer, message);
    waiting.push(message);
    if (message.type !== "stateVector") return;
    clearTimeout(timer);
    if (isOlderCopy(message.data, room.replica.doc, restore))
      return peer.close(CLOSE.olderCopy, "This project was restored from a backup, and this copy is from before that.");
    room.join(peer);
    for (const each of waiting) room.receive(peer, each);
    waiting = undefined;
  };
}
