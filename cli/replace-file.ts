import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

/**
 * Writes a file so that a reader, or a kill, finds all of the old content or all of the new. It keeps the file's mode.
 * `mayReplace` is asked at the last moment, after the slow part, and its answer is the result.
 */
export function replaceFile(path: string, bytes: Uint8Array | string, mayReplace = (): boolean => true): boolean {
  const target = existsSync(path) ? realpathSync(path) : path;
  // Hidden, and with an ending that game engines and Skein pass over.
  const draft = join(dirname(target), `.${basename(target)}.skein.tmp`);
  rmSync(draft, { force: true });
  const file = openSync(draft, "wx", statSync(target, { throwIfNoEntry: false })?.mode);
  try {
    writeFileSync(file, bytes);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
  try {
    if (!mayReplace()) return false;
    renameSync(draft, target);
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}
