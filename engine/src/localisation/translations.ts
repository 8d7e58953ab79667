import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Translation } from "../files/settings.ts";

export type TranslationState = "missing" | "stale" | "done";

export const hashOfBytes = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

/** Yarn Spinner's fingerprint of a base text: the first 8 hex digits of its SHA-256. */
export const lockOf = (text: string): string => bytesToHex(sha256(utf8ToBytes(text)).subarray(0, 4));

export function stateOf(translation: Translation | undefined, base: string): TranslationState {
  if (!translation?.text) return "missing";
  return (translation.base === undefined ? translation.lock === lockOf(base) : translation.base === base)
    ? "done"
    : "stale";
}

export function progressOf(
  lines: readonly { id: string; text: string }[],
  find: (id: string) => Translation | undefined,
): Record<TranslationState, number> {
  const counts = { missing: 0, stale: 0, done: 0 };
  for (const { id, text } of lines) counts[stateOf(find(id), text)] += 1;
  return counts;
}
