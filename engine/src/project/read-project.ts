import { readDefinitions } from "../files/definitions.ts";
import { UnknownEncodingError, type EncodingChoice } from "../files/encodings.ts";
import { baseName, byPath, folderOf, freePath, pathFault, type FileEntry } from "../files/paths.ts";
import { DEFAULT_SETTINGS, type ProjectContent, type Script } from "../files/settings.ts";
import { decodeText, type TextFormat } from "../files/text.ts";
import { globMatcher, readYarnProject, type YarnProject } from "../files/yarnproject.ts";
import { readZip } from "../files/zip.ts";
import { FormatError } from "../runtime/errors.ts";
import { normaliseText, type SourceFile } from "../syntax/file.ts";
import { BODY_START, NODE_END, TITLE_LINE } from "../syntax/text-lines.ts";

export interface FileNote {
  path: string;
  reason: string;
  /** Where the encoding is in doubt, the ways to read the file. */
  choices?: EncodingChoice[] | undefined;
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
  /** The `.yarnproject` that was followed. */
  projectFile?: string | undefined;
  /** Where there are several `.yarnproject` files, their paths. */
  projectFiles?: string[];
  /** By script, the file in another format that it still holds the text of. */
  sources?: Map<string, { path: string; format: string }>;
}

export interface ReadOptions {
  /** The project's name, unless a `.yarnproject` gives one. By default, that of the first file or folder. */
  name?: string;
  /** Leaves paths as they are, instead of taking off the folder that wraps everything. */
  keepPaths?: boolean;
  /** Of several `.yarnproject` files, the one to follow. By default, all scripts are taken together. */
  projectFile?: string | undefined;
  /** How to read the files that are not Unicode: all alike, or by path. */
  encoding?: string | Readonly<Record<string, string>> | undefined;
  /** Lets files in other formats through, for `importProject` to convert. */
  foreign?: { isWanted(path: string): boolean; formatOf(file: SourceFile, isLoose: boolean): string | undefined };
}

const SCRIPT = /\.yarn(\.txt)?$/i;
const PROJECT = /\.yarnproject$/i;
const DEFINITIONS = /\.ysls\.json$/i;
const TESTPLAN = /\.testplan$/i;
const ZIP = /\.zip$/i;
const NOT_YARN = "It is not a Yarn script: it has no node with a title: header and a --- line.";
const NO_FORMAT = " Nor is it in any other format that Skein knows.";
const OTHER_FORMAT = " If it is from another tool, import it first.";
const NOT_DIALOGUE = "It is not a Yarn script.";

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
    (BODY_START.test(text) && NODE_END.test(text)) ||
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

  /** By script, as in `sources`. */
  readonly foreign = new Map<string, { path: string; format: string }>();
  private readonly taken = new Set<string>();

  constructor(private readonly options: ReadOptions) {}

  private readonly isWanted = (path: string): boolean =>
    isProjectFile(path) || (!isClutter(path) && this.options.foreign?.isWanted(path) === true);

  /** `isLoose` is for a file that was picked by itself, and so was meant to be dialogue whatever its name. */
  add(entry: FileEntry, isLoose: boolean): void {
    const { path } = entry;
    try {
      if (isLoose && ZIP.test(path)) for (const inner of readZip(entry.bytes, this.isWanted)) this.add(inner, false);
      else if (isLoose || this.isWanted(path)) this.addText(entry, isLoose);
      else if (!isClutter(path)) this.result.skipped.push({ path, reason: NOT_DIALOGUE });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      const choices = error instanceof UnknownEncodingError ? error.choices : undefined;
      if (isLoose || isProjectFile(path) || this.looksForeign(entry))
        this.result.refused.push({ path, reason: error.message, choices });
      else this.result.skipped.push({ path, reason: NOT_DIALOGUE });
    }
  }

  /** Even in the wrong encoding, a format shows by its ASCII. */
  private looksForeign({ path, bytes }: FileEntry): boolean {
    const text = normaliseText(new TextDecoder().decode(bytes));
    return this.options.foreign?.formatOf({ path, text }, false) !== undefined;
  }

  private addText({ path, bytes }: FileEntry, isLoose: boolean): void {
    const { result } = this;
    const { encoding, foreign } = this.options;
    const { text, format, notice, choices } = decodeText(
      bytes,
      typeof encoding === "object" ? encoding[path] : encoding,
    );
    if (DEFINITIONS.test(path)) {
      readDefinitions(text);
      result.definitions.push({ path, text });
    } else if (TESTPLAN.test(path)) {
      (result.playthroughs ??= []).push({ path, text });
    } else if (PROJECT.test(path) && !TITLE_LINE.test(text)) {
      this.projects.set(path, readYarnProject(path, text));
    } else {
      const isNamedAsYarn = SCRIPT.test(path) || PROJECT.test(path);
      const isYarn = looksLikeYarn(text) && (isNamedAsYarn || (isLoose && NODE_END.test(text)));
      const other = isYarn && isNamedAsYarn ? undefined : foreign?.formatOf({ path, text }, isLoose || isNamedAsYarn);
      if (!isYarn && other === undefined) throw new FormatError(NOT_YARN + (foreign ? NO_FORMAT : OTHER_FORMAT));
      const script = this.addScript(path, text, format);
      if (other !== undefined) this.foreign.set(script, { path, format: other });
    }
    if (notice) result.notices.push({ path, reason: notice, choices });
  }

  /** Gives the script's path. */
  private addScript(path: string, text: string, format: TextFormat): string {
    const renamed = /\.yarn$/i.test(path) ? path : `${path.replace(/(\.yarn)?\.[^./]*$/i, "")}.yarn`;
    const fault = pathFault(renamed);
    if (fault) throw new FormatError(fault);
    const free = this.taken.has(renamed.toLowerCase()) ? freePath(renamed, this.taken) : renamed;
    if (free !== renamed)
      this.result.notices.push({
        path,
        reason: `Another file has the same name, so this one is now ${baseName(free)}.`,
      });
    this.taken.add(free.toLowerCase());
    this.result.scripts.push({ path: free, text, format });
    return free;
  }

  /** Keeps only what a project file names. */
  follow(path: string, project: YarnProject): void {
    const { result } = this;
    const [isSource, isExcluded, isDefinitions] = [project.sources, project.excluded, project.definitions].map(
      globMatcher,
    ) as [Match, Match, Match];
    const belongs = (file: { path: string }): boolean =>
      this.foreign.has(file.path) || (isSource(file.path) && !isExcluded(file.path));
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
  const reader = new ProjectReader(options);
  for (const entry of entries.toSorted(byPath)) reader.add(entry, entry.isLoose ?? false);
  const { result, projects } = reader;
  const projectFile = projects.size === 1 ? [...projects.keys()][0] : options.projectFile;
  const project = projects.get(projectFile ?? "");
  if (projectFile !== undefined && project) reader.follow(projectFile, project);
  else if (projects.size > 1 && projectFile === undefined) {
    result.notices.push({
      path: [...projects.keys()].join(", "),
      reason: "There are several project files, so all scripts were taken together.",
    });
  }

  const root = options.keepPaths && projectFile === undefined ? "" : rootOf(result.scripts, projectFile);
  const first =
    options.name ??
    entries[0]?.path
      .split("/")[0]
      ?.replace(/(\.yarn)?\.(zip|yarn\w*|txt|json|dialogue|clyde|mortar|ya?ml|[jt]s|svelte|twee|tw|html?)$/i, "");
  if (!project && first) result.settings = { ...result.settings, name: first };
  const inRoot = (path: string): string =>
    path.startsWith(root) && !path.includes("../") ? path.slice(root.length) : baseName(path);
  return {
    ...result,
    root,
    projectFile: project && projectFile,
    ...(projects.size > 1 && { projectFiles: [...projects.keys()] }),
    ...(options.foreign && {
      sources: new Map(
        Array.from(reader.foreign, ([script, source]) => [inRoot(script), { ...source, path: inRoot(source.path) }]),
      ),
    }),
    scripts: result.scripts.map((script) => ({ ...script, path: inRoot(script.path) })).sort(byPath),
    definitions: result.definitions.map((file) => ({ ...file, path: inRoot(file.path) })),
    playthroughs: result.playthroughs?.map((file) => ({ ...file, path: inRoot(file.path) })),
  };
}
