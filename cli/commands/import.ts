import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  compileContent,
  folderOf,
  importProject,
  IMPORTERS,
  isProjectFile,
  mayBeDialogue,
  projectFiles,
  type ConvertedProject,
  type ImportFormat,
} from "@skein/engine";
import { attempt, EXIT, UsageError, type ExitStatus } from "../exit";
import { counted, errorsIn, formatDiagnostics, printable } from "../print-diagnostics";
import { noteText, readWith, type PathOptions, type Reader } from "../read-path";
import { writeFiles } from "../write-output";

export interface ImportFlags extends PathOptions {
  out: string;
  from?: ImportFormat;
  project?: string;
  force?: boolean;
  json?: boolean;
}

function readerFor({ from, project: wanted }: ImportFlags): Reader<ConvertedProject> {
  const onProgress = (share: number): unknown =>
    process.stderr.isTTY && process.stderr.write(`\r\x1b[KConverting: ${Math.round(share * 100)}%\r`);
  return {
    isWanted: (path) => isProjectFile(path) || mayBeDialogue(path),
    read(entries, options) {
      const all = importProject(entries, { ...options, from, onProgress });
      const { projectFiles: found = [] } = all;
      if (process.stderr.isTTY) process.stderr.write("\x1b[K");
      const projectFile =
        found.find((path) => path === wanted) ?? found.find((path) => basename(path) === basename(wanted ?? ""));
      if (projectFile) return importProject(entries, { ...options, from, projectFile });
      if (new Set(found.map(folderOf)).size < found.length || (wanted && found.length > 0))
        throw new UsageError(
          printable(
            `There are several projects here. Pick one:${found.map((path) => `\n  --project "${path}"`).join("")}`,
          ),
        );
      return all;
    },
  };
}

export async function importTo(path: string, flags: ImportFlags): Promise<ExitStatus> {
  const project = await readWith(readerFor(flags), path, { ...flags, hasAttachments: true });
  const { scripts, converted, todos, refused, skipped, notices } = project;
  const refusals = refused.map((note) => noteText(note, true)).join("\n");
  if (scripts.length === 0) throw new UsageError(refusals || `There is no dialogue in ${path}.`);

  const files = projectFiles(project).map((file) => ({ ...file, path: join(flags.out, file.path) }));
  const inTheWay = await attempt(`read ${flags.out}`, () =>
    files.filter(({ path, bytes }) => existsSync(path) && !readFileSync(path).equals(bytes)),
  );
  if (inTheWay[0] && !flags.force)
    throw new UsageError(
      `${inTheWay[0].path} is there already, and differs. Name another folder, or replace it with --force.`,
    );
  await writeFiles(files, flags.json);

  const errors = errorsIn(compileContent(project, { assumeFunctions: true }).diagnostics);
  if (errors.length > 0)
    console.error(formatDiagnostics(errors, { ...project, locate: (script) => join(flags.out, script) }));
  if (refusals) console.error(refusals);
  if (flags.json)
    console.log(
      JSON.stringify({
        files: files.map((file) => file.path),
        converted,
        todos,
        refused,
        notices,
        skipped,
        diagnostics: errors,
      }),
    );
  else {
    const from = [...new Set(converted.map(({ format }) => IMPORTERS[format].label))].join(", ");
    for (const { path: source, line, reason, text } of todos)
      console.log(
        printable(`${project.locate(source)}:${line}: TODO: ${reason}\n    ${text.split("\n")[0]?.slice(0, 160)}`),
      );
    console.log(
      `${counted(scripts.length, "script")}${from && `, ${converted.length} converted from ${from}`}; ${todos.length} left to do.`,
    );
  }
  return refusals ? EXIT.unusable : errors.length > 0 ? EXIT.storyFault : EXIT.fine;
}
