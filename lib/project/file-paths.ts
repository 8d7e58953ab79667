import { EditRefused, globMatcher, isClutter, normalisePath, pathFault } from "@skein/engine";
import { z } from "zod/mini";
import { foldersOn, isFolder, nameOf, parentOf, readEmptyFolders } from "../model/folders";
import type { OpenProject } from "./open-project";

export type Paths = Pick<OpenProject, "doc" | "store">;

const exclusionsSchema = z.object({ excludeFiles: z.array(z.string()) });

export const filePaths = ({ store }: Paths): string[] => store.getState().files.map(({ path }) => path);

export const folderPaths = (project: Paths): string[] => [
  ...new Set([...filePaths(project), ...readEmptyFolders(project.doc)].flatMap(foldersOn)),
];

/** As Windows and macOS see a name, and whether it is a file's or a folder's. */
const keyOf = (path: string): string => path.replace(/\/$/, "").toLowerCase();

/** A typed path, with the folders that are there already spelt as they are. */
function respelt(project: Paths, path: string): string {
  const folders = folderPaths(project);
  const known = foldersOn(parentOf(path)).findLast((folder) => folders.some((each) => keyOf(each) === keyOf(folder)));
  if (known === undefined || folders.includes(known)) return path;
  return folders.find((each) => keyOf(each) === keyOf(known)) + path.slice(known.length);
}

/** What a writer typed as a file's name, made into a path or refused. */
export function typedFilePath(project: Paths, name: string, folder = ""): string {
  const typed = name.trim().normalize();
  const path = folder + (/\.yarn$/i.test(typed) ? typed : `${typed}.yarn`);
  const fault = pathFault(path);
  if (fault) throw new EditRefused(fault);
  return respelt(project, path);
}

/** What a writer typed as a folder's name, made into a path or refused. */
export function typedFolderPath(name: string, parent: string): string {
  const typed = name.trim().normalize();
  if (typed === "") throw new EditRefused("Write a name for the folder.");
  if (/[/\\:*?"<>|\p{Cc}]/u.test(typed))
    throw new EditRefused("A folder's name cannot hold any of / \\ : * ? \" < > |.");
  if (typed.endsWith(".")) throw new EditRefused("A folder's name cannot end with a full stop.");
  return `${parent}${typed}/`;
}

/** Gives the reason, if there is one, why a game or an import would pass over a path. */
function omissions({ store }: Paths): (path: string) => string | undefined {
  const { data } = exclusionsSchema.safeParse(JSON.parse(store.getState().settings.original));
  const patterns = (data?.excludeFiles ?? [])
    .filter(Boolean)
    .map((pattern) => ({ pattern, matches: globMatcher([normalisePath(pattern)]) }));
  return (path) => {
    if (isClutter(path))
      return `${path} would be passed over as a hidden or system file when the project is synced or imported. Choose another name.`;
    const pattern = isFolder(path) ? undefined : patterns.find(({ matches }) => matches(path))?.pattern;
    return pattern && `The game would not get ${path}, since the project's .yarnproject excludes ${pattern}.`;
  };
}

/** A file or folder that is to have a path. Without `from`, it is new. */
export interface Placement {
  from?: string;
  to: string;
}

/** Refuses, with the cause, unless all of these can have their paths at once. */
export function requirePlaces(project: Paths, placements: readonly Placement[]): void {
  const leaving = new Set(placements.map(({ from }) => from));
  const staying = [...filePaths(project), ...folderPaths(project)].filter((path) => !leaving.has(path));
  const taken = new Map(staying.map((path) => [keyOf(path), path]));
  const arriving = new Set<string>();
  const omission = omissions(project);
  for (const { from, to } of placements) {
    const file = foldersOn(parentOf(to)).find((folder) => !isFolder(taken.get(keyOf(folder)) ?? ""));
    const other = taken.get(keyOf(file ?? to));
    if (other !== undefined)
      throw new EditRefused(
        `There is already a ${isFolder(other) ? "folder" : "file"} called ${other.replace(/\/$/, "")}.`,
      );
    if (arriving.has(keyOf(to)))
      throw new EditRefused(`Two of these are called ${nameOf(to)}, and so cannot be in one folder.`);
    arriving.add(keyOf(to));
    const fault =
      pathFault(isFolder(to) ? `${to}a.yarn` : to) ?? (from !== undefined && omission(from) ? undefined : omission(to));
    if (fault) throw new EditRefused(fault);
  }
}
