import * as decoding from "lib0/decoding";
import * as encoding from "lib0/encoding";
import { writePermissionDenied } from "y-protocols/auth";
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from "y-protocols/sync";
import * as Y from "yjs";
import { MESSAGE } from "@/lib/model/protocol";

export type ClientMessage =
  | { type: "stateVector"; data: Uint8Array }
  | { type: "update"; data: Uint8Array; isCatchUp: boolean }
  | { type: "awareness"; data: Uint8Array }
  | { type: "queryAwareness" }
  | { type: "stored"; ticket: number }
  | { type: "nothing" };

/** Throws if the message, or the Yjs data in it, cannot be read. */
export function decodeMessage(bytes: Uint8Array): ClientMessage {
  // A copy, since lib0 reads past the end of a view into whatever shares its buffer.
  const decoder = decoding.createDecoder(new Uint8Array(bytes));
  switch (decoding.readVarUint(decoder)) {
    case MESSAGE.sync: {
      const step = decoding.readVarUint(decoder);
      const data = decoding.readVarUint8Array(decoder);
      if (step === messageYjsSyncStep1) {
        Y.decodeStateVector(data);
        return { type: "stateVector", data };
      }
      if (step !== messageYjsSyncStep2 && step !== messageYjsUpdate) throw new Error(`Unknown sync step ${step}`);
      const { structs, ds } = Y.decodeUpdate(data);
      if (structs.length === 0 && ds.clients.size === 0) return { type: "nothing" };
      return { type: "update", data, isCatchUp: step === messageYjsSyncStep2 };
    }
    case MESSAGE.awareness:
      return { type: "awareness", data: decoding.readVarUint8Array(decoder) };
    case MESSAGE.queryAwareness:
      return { type: "queryAwareness" };
    case MESSAGE.stored:
      return { type: "stored", ticket: decoding.readVarUint(decoder) };
    default:
      throw new Error("Unknown message type");
  }
}

function encode(numbers: readonly number[], data?: Uint8Array): Uint8Array {
  return encoding.encode((encoder) => {
    for (const number of numbers) encoding.writeVarUint(encoder, number);
    if (data) encoding.writeVarUint8Array(encoder, data);
  });
}

export const stateVectorMessage = (vector: Uint8Array): Uint8Array =>
  encode([MESSAGE.sync, messageYjsSyncStep1], vector);
export const catchUpMessage = (update: Uint8Array): Uint8Array => encode([MESSAGE.sync, messageYjsSyncStep2], update);
export const updateMessage = (update: Uint8Array): Uint8Array => encode([MESSAGE.sync, messageYjsUpdate], update);
export const awarenessMessage = (update: Uint8Array): Uint8Array => encode([MESSAGE.awareness], update);
export const storedMessage = (ticket: number, isStored: boolean): Uint8Array =>
  encode([MESSAGE.stored, ticket, Number(isStored)]);
export const deniedMessage = (reason: string): Uint8Array =>
  encoding.encode((encoder) => {
    encoding.writeVarUint(encoder, MESSAGE.auth);
    writePermissionDenied(encoder, reason);
  });
