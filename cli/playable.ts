import { compileForPlay, type Story } from "@skein/engine";
import { errorsIn, formatDiagnostics } from "./print-diagnostics";
import type { LoadedProject } from "./read-path";

/** A story compiled for playing. If it has errors they are printed, and with `json` given beside `empty`. */
export function playable(
  project: LoadedProject,
  json: boolean | undefined,
  empty: object,
): { story: Story; startNode: string | undefined } | undefined {
  const { story, diagnostics, startNode } = compileForPlay(project);
  if (story) return { story, startNode };
  console.error(formatDiagnostics(errorsIn(diagnostics), project));
  if (json) console.log(JSON.stringify({ ...empty, diagnostics }));
  return undefined;
}
