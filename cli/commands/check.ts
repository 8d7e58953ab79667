import { compileContent } from "@skein/engine";
import { EXIT, type ExitStatus } from "../exit";
import { counted, errorsIn, formatDiagnostics } from "../print-diagnostics";
import { readPath, type PathOptions } from "../read-path";

export async function check(path: string, { json, ...options }: PathOptions & { json?: boolean }): Promise<ExitStatus> {
  const project = await readPath(path, options);
  const { diagnostics, story } = compileContent(project);
  if (json) console.log(JSON.stringify({ diagnostics }));
  else {
    if (diagnostics.length > 0) console.log(formatDiagnostics(diagnostics, project));
    const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
    console.log(
      `${counted(project.scripts.length, "script")}: ${counted(errorsIn(diagnostics).length, "error")}, ${counted(warnings, "warning")}.`,
    );
  }
  return story ? EXIT.fine : EXIT.storyFault;
}
