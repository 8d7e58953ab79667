import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  compileContent,
  compiledFiles,
  exportProject,
  safeFileName,
  StoryError,
  type ExportFormat,
  type FileEntry,
} from "@skein/engine";
import { makeFolder } from "@/server/make-folder";
import { readPlayer } from "@/server/package-root";
import { attempt, EXIT, UsageError, type ExitStatus } from "./exit";
import { errorsIn, formatDiagnostics, printable } from "./print-diagnostics";
import { readPath, type LoadedProject, type PathOptions } from "./read-path";

export async function writeFiles(files: readonly FileEntry[], isQuiet = false): Promise<void> {
  for (const { path, bytes } of files) {
    await attempt(`write ${path}`, () => {
      makeFolder(dirname(path));
      writeFileSync(path, bytes);
    });
    if (!isQuiet) console.log(`Wrote ${path}`);
  }
}

/** Writes what `make` gives, or nothing at all if the story has errors. */
async function writeOutput(
  path: string,
  options: PathOptions,
  make: (project: LoadedProject) => FileEntry[],
): Promise<ExitStatus> {
  const project = await readPath(path, options);
  try {
    await writeFiles(make(project));
    return EXIT.fine;
  } catch (error) {
    if (!(error instanceof StoryError)) throw error;
    console.error(`${formatDiagnostics(errorsIn(error.diagnostics), project)}\n${error.message}`);
    return EXIT.storyFault;
  }
}

export function compileTo(
  path: string,
  { out, name, ...options }: PathOptions & { out: string; name?: string },
): Promise<ExitStatus> {
  if (name !== undefined && safeFileName(name) !== name)
    throw new UsageError(`--name has to be a plain file name, such as ${safeFileName(name)}.`);
  return writeOutput(path, options, (project) => {
    const { story, diagnostics } = compileContent(project);
    if (!story) throw new StoryError(diagnostics);
    return compiledFiles(story, name ?? safeFileName(project.settings.name)).map((file) => ({
      ...file,
      path: join(out, file.path),
    }));
  });
}

export function exportTo(
  path: string,
  { out, format, ...options }: PathOptions & { out: string; format: ExportFormat },
): Promise<ExitStatus> {
  return writeOutput(path, { ...options, hasAttachments: format === "zip" || format === "html" }, (project) => {
    const { bytes, notes = [] } = exportProject(project, format, { player: readPlayer() });
    for (const note of notes) console.error(printable(`${project.locate(note.path)}:${note.line}: ${note.message}`));
    return [{ path: out, bytes }];
  });
}
