import { readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import {
  decodeText,
  FormatError,
  isClutter,
  isProjectFile,
  readProject,
  readYarnProject,
  type FileEntry,
  type ProjectImport,
} from "@skein/engine";
import { attempt, UsageError } from "./exit";

export interface LoadedProject extends ProjectImport {
  /** A script's path as the user would type it, for messages. */
  locate(path: string): string;
}

/** Every dialogue file below a folder. Links are followed, but never round in a circle. */
function walk(folder: string, seen = new Set<string>()): string[] {
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  return readdirSync(folder).flatMap((name) => {
    const path = join(folder, name);
    const stats = isClutter(name) ? undefined : statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? walk(path, seen) : stats?.isFile() && isProjectFile(name) ? [path] : [];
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

function readFolder(folder: string, files: readonly string[], projectFile?: string): [ProjectImport, string] {
  const root = resolve(folder, "../".repeat(projectFile ? (reachOf(projectFile) ?? 0) : 0));
  const others = (root === folder ? files : walk(root)).filter(
    (file) => !projectFile || file === projectFile || !/\.yarnproject$/i.test(file),
  );
  const project = readProject(
    others.map((file) => entryOf(root, file)),
    { keepPaths: true, name: basename(folder) },
  );
  return [project, join(root, project.root)];
}

function read(path: string): [ProjectImport, string] {
  const folder = statSync(path).isDirectory() ? path : dirname(path);
  const isProject = (file: string): boolean => /\.yarnproject$/i.test(file) && reachOf(file) !== undefined;
  if (folder === path) {
    const files = walk(folder);
    const [only, ...others] = files.filter((file) => dirname(file) === folder && isProject(file));
    return readFolder(folder, files, others.length === 0 ? only : undefined);
  }
  if (isProject(path)) return readFolder(folder, walk(folder), path);
  const project = readProject([{ ...entryOf(folder, path), isLoose: true }]);
  return [project, /\.zip$/i.test(path) ? join(path, project.root) : folder];
}

/** Reads a script, a folder, a `.yarnproject` or a zip. Notices go to standard error. */
export async function readPath(path: string): Promise<LoadedProject> {
  const [project, root] = await attempt(`read ${path}`, () => read(resolve(path)));
  if (project.refused.length > 0)
    throw new UsageError(project.refused.map((note) => `Cannot use ${note.path}. ${note.reason}`).join("\n"));
  if (project.scripts.length === 0) throw new UsageError(`There is no Yarn script in ${path}.`);
  for (const notice of project.notices) console.error(`${notice.path}: ${notice.reason}`);
  const locate = (script: string): string => {
    const fromHere = relative(".", join(root, script));
    return fromHere.startsWith("..") ? join(root, script) : fromHere;
  };
  return { ...project, locate };
}
