import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

export interface Translation {
  /** Empty if there is only a note. */
  text: string;
  /** The base text that it was made from, where that is known. */
  base?: string | undefined;
  /** Otherwise that text's lock; empty if it is only known to be out of date. */
  lock?: string | undefined;
  note?: string | undefined;
}

/** A recording of a line. */
export interface Take {
  /** Under which the server keeps it. */
  hash: string;
  /** Such as `ogg`. */
  extension: string;
  /** The lock of the text that the line had in this language when the take was added. */
  lock: string;
}

/** One language of a project, by line ID. The base language has takes alone. */
export interface LanguageContent {
  code: string;
  translations: [id: string, translation: Translation][];
  takes: [id: string, take: Take][];
}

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

/** A BCP 47 code as it is properly written, such as `pt-BR` for `pt_br`; undefined if it is none. */
export function languageCode(text: string): string | undefined {
  try {
    const [code = ""] = Intl.getCanonicalLocales(text.trim().replaceAll("_", "-"));
    return /^[a-z]{2,3}(-[a-z\d]{1,8}){0,4}$/i.test(code) ? code : undefined;
  } catch {
    return undefined;
  }
}
