import { exportProject, type ExportFormat } from "@skein/engine";
import { readPlayer } from "@/server/package-root";
import type { ExitStatus } from "../exit";
import { printable } from "../print-diagnostics";
import type { PathOptions } from "../read-path";
import { writeOutput } from "../write-output";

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
