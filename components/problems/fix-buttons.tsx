import { EditRefused, type Diagnostic, type Fix } from "@skein/engine";
import { useEffect, useState, type ReactNode } from "react";
import type { OpenProject } from "@/lib/project/open-project";
import { attempt } from "../ui/attempt";
import { offerUndo } from "../project/asking";
import { useProject } from "../project/context";

/** Stray words, text outside a node, and conflicts: the problems that a colleague can cause where one is not looking. */
export const FIXED_FROM_LIST = ["SK0015", "SK0016", "YS0005"];

const MOST_BUTTONS = 2;

async function applyFix(project: OpenProject, problem: Diagnostic, title: string): Promise<void> {
  const edits = await project.edit(async () => {
    const fix = (await project.engine.ask("fixesOfDiagnostic", problem)).find((each) => each.title === title);
    return (
      fix?.edits ?? Promise.reject(new EditRefused("The text has changed there meanwhile. Look at the problem again."))
    );
  });
  const added = edits.find(({ text }) => text !== "");
  const earlier = edits.filter(({ path, start }) => path === added?.path && start < added.start);
  const file = added && project.fileAt(added.path);
  if (file)
    project.revealOffset(
      file,
      earlier.reduce((at, { start, end, text }) => at + text.length - (end - start), added.start),
    );
  offerUndo(project, `Done: ${title}`);
}

/** A problem's first fixes, each one click away. */
export function FixButtons({ problem }: { problem: Diagnostic }): ReactNode {
  const project = useProject();
  const [fixes, setFixes] = useState<Fix[]>([]);
  useEffect(
    () => attempt(async () => setFixes(await project.engine.ask("fixesOfDiagnostic", problem))),
    [project, problem],
  );
  return fixes.slice(0, MOST_BUTTONS).map(({ title }) => (
    <button
      key={title}
      className="link-button fix-button"
      onClick={() => attempt(() => applyFix(project, problem, title))}
    >
      {title}
    </button>
  ));
}
