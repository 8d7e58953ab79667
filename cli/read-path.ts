import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import {
  decodeText,
  FormatError,
  isClutter,
  isProjectFile,
  readProject,
  readYarnProject,
  withAttachments,
  type FileEntry,
  type FileNote,
  type LazyFile,
  type ProjectImport,
  type ReadOptions,
} from "@skein/engine";
import { attempt, UsageError } from "./exit";
import { printable } from "./print-diagnostics";

export interface LoadedProject extends ProjectImport {
  /** A script's path as the user would type it, for messages. */
  locate(path: string): string;
}

export interface PathOptions {
  encoding?: string | undefined;
  /** Whether to read strings, takes and portraits too. */
  hasAttachments?: boolean;
}

/** How files become a project: which of a folder's are read, and by what. */
export interface Reader<Result> {
  isWanted(path: string): boolean;
  read(entries: (FileEntry & { isLoose?: boolean })[], options: ReadOptions): Result;
}

/** Every file below a folder that may be wanted. Links are followed, but never round in a circle. */
function walk(root: string, isWanted: (path: string) => boolean, folder = root, seen = new Set<string>()): string[] {
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = isClutter(name) ? undefined : statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return walk(root, isWanted, path, seen);
    return stats?.isFile() && isWanted(slashed(relative(root, path))) ? [path] : [];
  });
}

const slashed = (path: string): string => path.split(sep).join("/");
const entryOf = (root: string, file: string): FileEntry => ({
  path: slashed(relative(root, file)),
  bytes: readFileSync(file),
});

/** How many folders up a project file's globs reach; undefined if it is not JSON, or cannot be read. */
function reachOf(file: string): number | undefined {
  try {
    const { sources, definitions } = readYarnProject(basename(file), decodeText(readFileSync(file)).text);
    return Math.max(0, ...[...sources, ...definitions].map((glob) => glob.match(/\.\.\//g)?.length ?? 0));
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

const isProject = (file: string): boolean => /\.yarnproject$/i.test(file) && reachOf(file) !== undefined;

/** The project, and the folder that its paths start from. */
async function read<Result extends ProjectImport>(
  path: string,
  reader: Reader<Result>,
  options: PathOptions,
): Promise<[Result, string]> {
  const attached = (project: Result, files: () => LazyFile[]): Result | Promise<Result> =>
    options.hasAttachments ? withAttachments(project, files(), options) : project;
  const isFolder = statSync(path).isDirectory();
  const folder = isFolder ? path : dirname(path);
  if (!isFolder && !isProject(path)) {
    const entry = { ...entryOf(folder, path), isLoose: true };
    const project = await attached(reader.read([entry], options), () => [{ ...entry, read: () => entry.bytes }]);
    return [project, /\.zip$/i.test(path) ? join(path, project.root) : folder];
  }
  const files = walk(folder, reader.isWanted);
  const [only, ...others] = isFolder ? files.filter((file) => dirname(file) === folder && isProject(file)) : [path];
  const projectFile = others.length === 0 ? only : undefined;
  const root = resolve(folder, "../".repeat(projectFile ? (reachOf(projectFile) ?? 0) : 0));
  const entries = (root === folder ? files : walk(root, reader.isWanted))
    .filter((file) => !projectFile || file === projectFile || !/\.yarnproject$/i.test(file))
    .map((file) => entryOf(root, file));
  const project = reader.read(entries, { ...options, keepPaths: true, name: basename(folder) });
  const all = (): LazyFile[] =>
    walk(root, () => true).map((file) => ({ path: slashed(relative(root, file)), read: () => readFileSync(file) }));
  return [await attached(project, all), join(root, project.root)];
}

/** A note on a file; where its encoding is in doubt, with how each one reads. */
export function noteText({ path, reason, choices }: FileNote, isRefused: boolean): string {
  const previews = (isRefused ? (choices ?? []) : []).map(
    ({ encoding, preview }) => `\n  --encoding ${encoding.padEnd(14)}${preview}`,
  );
  const hint = choices && !isRefused ? "\n  If that is wrong, name another with --encoding." : "";
  return printable(`${isRefused ? `Cannot use ${path}.` : `${path}:`} ${reason}${previews.join("")}${hint}`);
}

/** Reads a file, a folder, a `.yarnproject` or a zip. Notices go to standard error. */
export async function readWith<Result extends ProjectImport>(
  reader: Reader<Result>,
  path: string,
  { encoding, hasAttachments }: PathOptions,
): Promise<Result & LoadedProject> {
  const [project, root] = await attempt(`read ${path}`, () =>
    read(resolve(path), reader, { encoding, hasAttachments }),
  );
  for (const notice of project.notices) console.error(noteText(notice, false));
  const locate = (script: string): string => {
    const fromHere = relative(".", join(root, script));
    return fromHere.startsWith("..") ? join(root, script) : fromHere;
  };
  return { ...project, locate };
}

/** Reads a Yarn project, all of it or nothing. */
export async function readPath(path: string, options: PathOptions = {}): Promise<LoadedProject> {
  const project = await readWith({ isWanted: isProjectFile, read: readProject }, path, options);
  if (project.refused.length > 0) throw new UsageError(project.refused.map((note) => noteText(note, true)).join("\n"));
  if (project.scripts.length === 0) throw new UsageError(`There is no Yarn script in ${path}.`);
  return project;
}
