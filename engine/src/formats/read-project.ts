import { FormatError } from "../runtime/errors.ts";
import { readDefinitions } from "./definitions.ts";
import { baseName, byPath, folderOf, freePath, pathFault, type FileEntry } from "./paths.ts";
import { DEFAULT_SETTINGS, type ProjectContent, type Script } from "./settings.ts";
import { decodeText } from "./text.ts";
import { globMatcher, readYarnProject, type YarnProject } from "./yarnproject.ts";
import { readZip } from "./zip.ts";

export interface FileNote {
  path: string;
  reason: string;
}

export interface ProjectImport extends ProjectContent {
  /** Files that should have been dialogue, and cannot be used. */
  refused: FileNote[];
  /** Files that were read, with something that the writer should know. */
  notices: FileNote[];
  /** What else was in a folder or zip. */
  skipped: FileNote[];
  /** The folder that was taken off the front of the scripts' paths. */
  root: string;
}

export interface ReadOptions {
  /** The project's name, unless a `.yarnproject` gives one. By default, that of the first file or folder. */
  name?: string;
  /** Leaves paths as they are, instead of taking off the folder that wraps everything. */
  keepPaths?: boolean;
}

const SCRIPT = /\.yarn(\.txt)?$/i;
const PROJECT = /\.yarnproject$/i;
const DEFINITIONS = /\.ysls\.json$/i;
const TESTPLAN = /\.testplan$/i;
const ZIP = /\.zip$/i;
const NOT_YARN = "It is not a Yarn script: it has no node with a title: header and a --- line.";

/** What operating systems, version control and game engines keep beside the real files. */
export const isClutter = (path: string): boolean =>
  /(^|\/)(__MACOSX|node_modules|PackageCache|\.[^./][^/]*)(\/|$)/.test(path);

/** Whether a file in a folder or zip has to be read at all. */
export const isProjectFile = (path: string): boolean =>
  !isClutter(path) && [SCRIPT, PROJECT, DEFINITIONS, TESTPLAN].some((kind) => kind.test(path));

/** Any sign of a node will do, however broken. So will a file with nothing in it yet. */
function looksLikeYarn(text: string): boolean {
  return (
    /^[ \t]*title[ \t]*:/im.test(text) ||
    (/^[ \t]*---/m.test(text) && /^[ \t]*===/m.test(text)) ||
    !/^[ \t]*(?!\/\/)\S/m.test(text)
  );
}

class ProjectReader {
  readonly result: ProjectImport = {
    settings: DEFAULT_SETTINGS,
    scripts: [],
    definitions: [],
    refused: [],
    notices: [],
    skipped: [],
    root: "",
  };
  readonly projects = new Map<string, YarnProject>();

  /** `isLoose` is for a file that was picked by itself, and so was meant to be dialogue whatever its name. */
  add(entry: FileEntry, isLoose: boolean): void {
    const { path } = entry;
    try {
      if (isLoose && ZIP.test(path)) for (const inner of readZip(entry.bytes, isProjectFile)) this.add(inner, false);
      else if (isLoose || isProjectFile(path)) this.addText(entry);
      else if (!isClutter(path)) this.result.skipped.push({ path, reason: "It is not a Yarn script." });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      this.result.refused.push({ path, reason: error.message });
    }
  }

  private addText({ path, bytes }: FileEntry): void {
    const { result } = this;
    const { text, format, notice } = decodeText(bytes);
    if (DEFINITIONS.test(path)) {
      readDefinitions(text);
      result.definitions.push({ path, text });
    } else if (TESTPLAN.test(path)) {
      (result.playthroughs ??= []).push({ path, text });
    } else if (PROJECT.test(path) && !/^[ \t]*title[ \t]*:/m.test(text)) {
      this.projects.set(path, readYarnProject(path, text));
    } else {
      const isNamedAsYarn = SCRIPT.test(path) || PROJECT.test(path);
      if (!looksLikeYarn(text) || (!isNamedAsYarn && !/^[ \t]*===/m.test(text))) throw new FormatError(NOT_YARN);
      const renamed = /\.yarn$/i.test(path) ? path : `${path.replace(/(\.yarn)?\.[^./]*$/i, "")}.yarn`;
      const fault = pathFault(renamed);
      if (fault) throw new FormatError(fault);
      const free = freePath(
        renamed,
        result.scripts.map((script) => script.path),
      );
      if (free !== renamed)
        result.notices.push({ path, reason: `Another file has the same name, so this one is now ${baseName(free)}.` });
      result.scripts.push({ path: free, text, format });
    }
    if (notice) result.notices.push({ path, reason: notice });
  }

  /** Keeps only what a project file names. */
  follow(path: string, project: YarnProject): void {
    const { result } = this;
    const [isSource, isExcluded, isDefinitions] = [project.sources, project.excluded, project.definitions].map(
      globMatcher,
    ) as [Match, Match, Match];
    const belongs = (file: { path: string }): boolean => isSource(file.path) && !isExcluded(file.path);
    for (const script of result.scripts)
      if (!belongs(script)) result.skipped.push({ path: script.path, reason: `${baseName(path)} leaves it out.` });
    result.scripts = result.scripts.filter(belongs);
    result.refused = result.refused.filter((note) => !SCRIPT.test(note.path) || belongs(note));
    if (project.definitions.length > 0) {
      result.definitions = result.definitions.filter((file) => isDefinitions(file.path));
      if (result.definitions.length === 0)
        result.notices.push({ path, reason: `Its definitions were not found: ${project.definitions.join(", ")}.` });
    }
    result.settings = project.settings;
  }
}

type Match = (path: string) => boolean;

/** The project file's folder if all scripts are in it; failing that, one folder that wraps them all. */
function rootOf(scripts: readonly Script[], projectFile: string | undefined): string {
  const candidates = [folderOf(projectFile ?? ""), /^[^/]*\//.exec(scripts[0]?.path ?? "")?.[0] ?? ""];
  return (
    candidates.find(
      (root, index) => (index > 0 || projectFile !== undefined) && scripts.every(({ path }) => path.startsWith(root)),
    ) ?? ""
  );
}

/**
 * Makes a project of loose files, zips, and the files of folders. A file that cannot be used is
 * listed with its cause, and does not stop the others.
 */
export function readProject(
  entries: readonly (FileEntry & { isLoose?: boolean })[],
  options: ReadOptions = {},
): ProjectImport {
  const reader = new ProjectReader();
  for (const entry of entries.toSorted(byPath)) reader.add(entry, entry.isLoose ?? false);
  const { result, projects } = reader;
  const projectFile = projects.size === 1 ? [...projects.keys()][0] : undefined;
  const project = projects.get(projectFile ?? "");
  if (projectFile !== undefined && project) reader.follow(projectFile, project);
  else if (projects.size > 1) {
    result.notices.push({
      path: [...projects.keys()].join(", "),
      reason: "There are several project files, so all scripts were taken together.",
    });
  }

  const root = options.keepPaths && projectFile === undefined ? "" : rootOf(result.scripts, projectFile);
  const first = options.name ?? entries[0]?.path.split("/")[0]?.replace(/\.(zip|yarn|txt|yarnproject)$/i, "");
  if (!project && first) result.settings = { ...result.settings, name: first };
  const inRoot = (path: string): string =>
    path.startsWith(root) && !path.includes("../") ? path.slice(root.length) : baseName(path);
  return {
    ...result,
    root,
    scripts: result.scripts.map((script) => ({ ...script, path: inRoot(script.path) })).sort(byPath),
    definitions: result.definitions.map((file) => ({ ...file, path: inRoot(file.path) })),
    playthroughs: result.playthroughs?.map((file) => ({ ...file, path: inRoot(file.path) })),
  };
}
