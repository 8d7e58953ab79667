/** A file of any kind. Its path has forward slashes and is relative to what was dropped or named. */
export interface FileEntry {
  path: string;
  bytes: Uint8Array;
}

export const baseName = (path: string): string => path.slice(path.lastIndexOf("/") + 1);

/** With its final slash, or empty. */
export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** Resolves `.` and `..`, and takes backslashes as Windows means them. A `..` that leads outside stays in front. */
export function normalisePath(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** Why a script cannot have this path, if it cannot. A valid one is safe to write on every system. */
export function pathFault(path: string): string | undefined {
  const parts = path.split("/");
  if (!/\.yarn$/i.test(path)) return "A script's name ends in .yarn.";
  if (path.length > 240) return "A file's name has at most 240 characters, folders included.";
  if (/[\\:*?"<>|\p{Cc}]/u.test(path)) return "A file's name cannot hold any of \\ : * ? \" < > |.";
  if (parts.some((part) => /^\.*$/.test(part)))
    return "A file's name cannot lead out of the project, or have an empty folder name in it.";
  return baseName(path).length === ".yarn".length ? "Write a name before .yarn." : undefined;
}

/** `path`, or `path 2`, `path 3` and so on. Case is ignored, as on Windows and macOS. */
export function freePath(path: string, taken: Iterable<string>): string {
  const used = new Set(Array.from(taken, (each) => each.toLowerCase()));
  let candidate = path;
  for (let count = 2; used.has(candidate.toLowerCase()); count += 1)
    candidate = path.replace(/(\.yarn|\.testplan)?$/i, ` ${count}$1`);
  return candidate;
}

/** The order in which scripts are compiled, the same on every machine. */
export function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : a.path > b.path ? 1 : 0;
}

/** A project's name as a file name. */
export function safeFileName(name: string): string {
  return name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, " ").replace(/^[. ]+|[. ]+$/g, "") || "Story";
}
