import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { StoryError, type FileEntry } from "@skein/engine";
import { makeFolder } from "@/server/make-folder";
import { attempt, EXIT, type ExitStatus } from "./exit";
import { errorsIn, formatDiagnostics } from "./print-diagnostics";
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
export async function writeOutput(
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
