import { decodeAs } from "../files/encodings.ts";
import type { DecodedText } from "../files/text.ts";
import type { FileEdit } from "../syntax/edits.ts";
import { normaliseText } from "../syntax/file.ts";

/** Inserts ASCII into a file in its own encoding, and changes no other byte. The edits are in order, at most one a line. */
export function insertInBytes(
  bytes: Uint8Array,
  { text: decoded, encoding }: DecodedText,
  edits: readonly FileEdit[],
): Uint8Array {
  // The edits count in a project's text, which has lost a second byte order mark too.
  const text = normaliseText(decoded);
  const [width, low] = encoding.startsWith("utf-16") ? [2, encoding.endsWith("be") ? 1 : 0] : [1, 0];
  const unitAt = (at: number): number | undefined => (width === 1 || bytes[at + 1 - low] === 0 ? bytes[at + low] : -1);
  // No encoding that Skein reads has these two bytes inside another character.
  const lines: { start: number; end: number }[] = [];
  for (let [at, start] = [0, 0]; at <= bytes.length; at += width) {
    const unit = unitAt(at);
    if (at < bytes.length && unit !== 10 && unit !== 13) continue;
    lines.push({ start, end: at });
    if (unit === 13 && unitAt(at + width) === 10) at += width;
    start = at + width;
  }

  const result = new Uint8Array(edits.reduce((sum, edit) => sum + edit.text.length * width, bytes.length));
  let [read, written, line, lineEnd] = [0, 0, 0, -1];
  for (const edit of edits) {
    if (edit.start > text.length) throw new RangeError("An edit lies past the end of the file.");
    for (; lineEnd < edit.start; line += 1) lineEnd = (text.indexOf("\n", lineEnd + 1) + 1 || text.length + 1) - 1;
    const { start = 0, end = 0 } = lines[line - 1] ?? {};
    const after = text.slice(edit.start, lineEnd);
    let at = end - after.length * width;
    // What follows begins with ASCII, but a comment may hold characters of several bytes.
    if (/[^\0-\x7F]/.test(after))
      while (at > start && decodeAs(bytes.subarray(at, end), encoding) !== after) at -= width;
    result.set(bytes.subarray(read, at), written);
    written += at - read;
    read = at;
    for (let index = 0; index < edit.text.length; index += 1, written += width)
      result[written + low] = edit.text.charCodeAt(index);
  }
  result.set(bytes.subarray(read), written);
  return result;
}
