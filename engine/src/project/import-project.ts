import { byPath, freePath, type FileEntry } from "../files/paths.ts";
import type { Script } from "../files/settings.ts";
import { PLAIN_TEXT_FORMAT } from "../files/text.ts";
import { renameClashingNodes } from "../importers/clashes.ts";
import type { Importer } from "../importers/form.ts";
import { IMPORTERS, mayBeDialogue, recognise, recogniseScripts, type ImportFormat } from "../importers/formats.ts";
import { printStory, type DraftFile, type ImportTodo } from "../importers/print.ts";
import { FormatError } from "../runtime/errors.ts";
import type { SourceFile } from "../syntax/file.ts";
import { readProject, type ProjectImport, type ReadOptions } from "./read-project.ts";

export interface ImportOptions extends Omit<ReadOptions, "foreign"> {
  /** The format of the files, instead of telling it from their content. */
  from?: ImportFormat | undefined;
  /** The scripts of the project that this goes into. */
  existing?: readonly SourceFile[] | undefined;
  /** What happens to a script whose path one of those has. By default both are kept. */
  onClash?: "keep" | "replace" | "skip" | undefined;
  /** Called with the share of the work that is done. */
  onProgress?: (share: number) => void;
}

export interface ConvertedProject extends ProjectImport {
  /** The files that were converted, and the scripts that they became. */
  converted: { source: string; path: string; format: ImportFormat }[];
  /** What could not be carried over. Each is a `// TODO` comment in its script too. */
  todos: ImportTodo[];
  /** The paths that the project has already, and the nodes that were renamed because it has their titles. */
  clashes: { paths: string[]; nodes: { from: string; to: string }[] };
}

/** The share of the work that reading the files is; the rest is writing them. */
const READING = 0.6;

function draftOf(importer: Importer, file: SourceFile, others: readonly SourceFile[]): DraftFile {
  try {
    return { ...importer.read(file, others), path: file.path };
  } catch (error) {
    throw error instanceof RangeError ? new FormatError("It is nested too deeply, or too large.") : error;
  }
}

/** Reads loose files, zips and folders as `readProject` does, and converts to Yarn 3 whatever is in another format. */
export function importProject(
  entries: readonly (FileEntry & { isLoose?: boolean })[],
  options: ImportOptions = {},
): ConvertedProject {
  const { from, existing = [], onClash = "keep", onProgress } = options;
  const foreign = {
    isWanted: mayBeDialogue,
    formatOf: (file: SourceFile, isLoose: boolean) => recognise(file, isLoose, from),
  };
  const { sources, ...project } = readProject(entries, { ...options, foreign });
  const formats = recogniseScripts(
    project.scripts,
    (path) => sources?.get(path)?.format as ImportFormat | undefined,
    from,
  );

  const taken = new Map(existing.map(({ path }) => [path.toLowerCase(), path]));
  const clashing = project.scripts.filter(({ path }) => taken.has(path.toLowerCase()));
  const paths = clashing.map(({ path }) => taken.get(path.toLowerCase()) ?? path);
  const staying = existing.filter(({ path }) => onClash !== "replace" || !paths.includes(path));
  const incoming = project.scripts.filter((script) => onClash !== "skip" || !clashing.includes(script));
  const plain = renameClashingNodes(
    incoming.filter(({ path }) => !formats.has(path)),
    staying,
  );

  const files = incoming.flatMap((script) => {
    const format = formats.get(script.path);
    return format
      ? { script, format, file: { path: sources?.get(script.path)?.path ?? script.path, text: script.text } }
      : [];
  });
  const refuse = (path: string, error: unknown): [] => {
    if (!(error instanceof FormatError)) throw error;
    project.refused.push({ path, reason: error.message });
    return [];
  };
  const ofFormat = new Map(
    [...new Set(formats.values())].map((name) => [
      name,
      files.flatMap(({ format, file }) => (format === name ? file : [])),
    ]),
  );
  const read = files.flatMap(({ script, format, file }, index) => {
    onProgress?.((READING * index) / files.length);
    try {
      return { script, format, draft: draftOf(IMPORTERS[format], file, ofFormat.get(format) ?? []) };
    } catch (error) {
      return refuse(file.path, error);
    }
  });
  const drafts = read.map(({ draft }) => draft);
  const beside = [...staying.map((file) => ({ ...file, path: `/${file.path}` })), ...plain.scripts];
  const printed =
    drafts.length > 0
      ? printStory(drafts, beside, (share) => onProgress?.(READING + (1 - READING) * share))
      : undefined;

  const used = [...staying, ...incoming].map(({ path }) => path);
  const placed = (script: Script): Script => {
    if (onClash !== "keep" || !paths.some((path) => path.toLowerCase() === script.path.toLowerCase())) return script;
    used.push(freePath(script.path, used));
    return { ...script, path: used.at(-1) ?? script.path };
  };
  const converted: ConvertedProject["converted"] = [];
  const scripts = read.flatMap(({ script, format, draft }, index) => {
    const text = printed?.texts[index];
    if (typeof text !== "string") return refuse(draft.path, text);
    const made = placed({ path: script.path, text, format: PLAIN_TEXT_FORMAT });
    converted.push({ source: draft.path, path: made.path, format });
    return made;
  });

  const { settings } = project;
  const cast = new Map(
    [...drafts.flatMap(({ characters = [] }) => characters), ...settings.characters].map((each) => [each.name, each]),
  );
  const name = (settings.original === "{}" && drafts.find((draft) => draft.name)?.name) || settings.name;
  return {
    ...project,
    settings: {
      ...settings,
      name,
      characters: [...cast.values()],
      startNode: settings.startNode || (printed?.start ?? ""),
    },
    scripts: [...plain.scripts.map(placed), ...scripts].sort(byPath),
    converted,
    todos: printed?.todos ?? [],
    clashes: { paths, nodes: plain.renamed },
  };
}
