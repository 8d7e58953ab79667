import { checkContent } from "@skein/engine";
import { EXIT, type ExitStatus } from "../exit";
import { counted, errorsIn, formatDiagnostics } from "../print-diagnostics";
import { readPath, type PathOptions } from "../read-path";

export interface CheckOptions extends PathOptions {
  json?: boolean;
  /** Whether a warning fails the check too. */
  strict?: boolean;
}

export async function check(path: string, { json, strict, ...options }: CheckOptions): Promise<ExitStatus> {
  const project = await readPath(path, options);
  const diagnostics = checkContent(project);
  const errors = errorsIn(diagnostics).length;
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  if (json) console.log(JSON.stringify({ diagnostics }));
  else {
    if (diagnostics.length > 0) console.log(formatDiagnostics(diagnostics, project));
    console.log(
      `${counted(project.scripts.length, "script")}: ${counted(errors, "error")}, ${counted(warnings, "warning")}.`,
    );
  }
  return errors > 0 || (strict && warnings > 0) ? EXIT.storyFault : EXIT.fine;
}
