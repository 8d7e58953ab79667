import { join } from "node:path";
import { compileContent, compiledFiles, safeFileName, StoryError } from "@skein/engine";
import { UsageError, type ExitStatus } from "../exit";
import type { PathOptions } from "../read-path";
import { writeOutput } from "../write-output";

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
