import { EditRefused } from "@skein/engine";
import type * as Y from "yjs";
import { readText, type TextEdit } from "./files";

/** The most that the server takes in one websocket message. */
export const MESSAGE_BYTES = 64_000_000;
export const MESSAGE_TOO_LARGE = `One edit can be at most ${MESSAGE_BYTES / 1e6} MB.`;

/** What an edit in the browser may make, in bytes of UTF-8. docs/limits.md repeats them, and says why. */
export const SIZE_LIMITS = {
  script: 8_000_000,
  /** All that one edit adds, to however many files. */
  edit: 32_000_000,
  /** A translation, a name, or anything else that is typed outside a script. */
  field: 100_000,
} as const;

/** An edit this small is never refused, so typing costs no count, and goes on in a file that came in larger. */
const TYPED_BYTES = 1000;

/** Counted without making a copy, since the text may be huge. */
export function utf8Length(text: string): number {
  let bytes = text.length;
  for (let at = text.search(/[^\0-\x7F]/); at >= 0 && at < text.length; at += 1) {
    const code = text.charCodeAt(at);
    if (code > 0x7f) bytes += code < 0x800 || (code >= 0xd800 && code <= 0xdfff) ? 1 : 2;
  }
  return bytes;
}

/** Rounded up, so that a size past a limit never reads as the limit. */
export const formatSize = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(Math.ceil(bytes / 1e5) / 10).toLocaleString("en")} MB`;

const TOO_LARGE = {
  script: "a file can be at most %. Nothing was changed. Split the text between several files.",
  edit: "one change can add at most %. Nothing was changed. Do it in smaller parts.",
  field: "this box takes at most %. Nothing was changed.",
};

/** Refuses a size past its limit. `subject` starts the message, and the size follows it. */
export function requireSize(subject: string, bytes: number, kind: keyof typeof SIZE_LIMITS): void {
  if (bytes > SIZE_LIMITS[kind])
    throw new EditRefused(
      `${subject} ${formatSize(bytes)}, and ${TOO_LARGE[kind].replace("%", formatSize(SIZE_LIMITS[kind]))}`,
    );
}

const addedBy = (edits: readonly TextEdit[]): number => edits.reduce((sum, { text }) => sum + utf8Length(text), 0);

/** Refuses edits that would grow a script past its limit. Its text is read only if they are large enough to matter. */
export function requireRoom(path: string, read: () => string, edits: readonly TextEdit[]): void {
  const added = addedBy(edits);
  if (added <= TYPED_BYTES) return;
  const text = read();
  const removed = edits.reduce((sum, { start, end }) => sum + utf8Length(text.slice(start, end)), 0);
  if (added > Math.min(removed, SIZE_LIMITS.script))
    requireSize(`That would make ${path}`, utf8Length(text) + added - removed, "script");
}

/** The same for an edit of several scripts. */
export function requireRoomInFiles(
  files: readonly { path: string; text: Y.Text }[],
  edits: readonly (TextEdit & { path: string })[],
): void {
  for (const { path, text } of files)
    requireRoom(
      path,
      () => readText(text),
      edits.filter((edit) => edit.path === path),
    );
  requireSize("That would add", addedBy(edits), "edit");
}
