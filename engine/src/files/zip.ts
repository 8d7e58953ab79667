import { unzipSync, zipSync } from "fflate";
import { FormatError, messageOf } from "../runtime/errors.ts";
import { normalisePath, type FileEntry } from "./paths.ts";

export const ZIP_LIMITS = { files: 5_000, bytes: 128_000_000 } as const;

/** Many zip tools write UTF-8 names without saying so, and those arrive as Latin-1. */
function mendName(name: string): string {
  if (/[^\0-\xFF]/.test(name)) return name;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(name, (char) => char.charCodeAt(0)));
  } catch {
    return name;
  }
}

/** Lists every file. Only those that are `wanted` are unpacked and count towards the limits; the rest come empty. */
export function readZip(
  bytes: Uint8Array,
  wanted: (path: string) => boolean,
  limits: { files: number; bytes: number } = ZIP_LIMITS,
): FileEntry[] {
  const pathOf = (name: string): string => normalisePath(mendName(name)).normalize();
  const others: FileEntry[] = [];
  let files = 0;
  let size = 0;
  try {
    const unpacked = unzipSync(bytes, {
      filter({ name, originalSize }) {
        if (/[\\/]$/.test(name)) return false;
        if (!wanted(pathOf(name))) {
          others.push({ path: pathOf(name), bytes: new Uint8Array() });
          return false;
        }
        if (++files > limits.files) throw new FormatError(`It holds more than ${limits.files} dialogue files.`);
        if ((size += originalSize) > limits.bytes)
          throw new FormatError(`Its dialogue files come to more than ${limits.bytes / 1e6} MB.`);
        return true;
      },
    });
    return Object.entries(unpacked)
      .map(([name, content]): FileEntry => ({ path: pathOf(name), bytes: content }))
      .concat(others);
  } catch (error) {
    throw error instanceof FormatError
      ? error
      : new FormatError(`It is not a zip that can be read (${messageOf(error)}).`);
  }
}

/** Packing these again takes long and gains nothing. */
const PACKED = /\.(ogg|mp3|m4a|flac|png|jpe?g|webp|avif)$/i;

export function writeZip(entries: readonly FileEntry[]): Uint8Array {
  return zipSync(
    Object.fromEntries(entries.map(({ path, bytes }) => [path, [bytes, { level: PACKED.test(path) ? 0 : 6 }]])),
  );
}
