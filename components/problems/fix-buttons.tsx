import { EditRefused, type Diagnostic } from "@skein/engine";
import { useEffect, useState, type ReactNode } from "react";
import { listDeletions, readDeletion } from "@/lib/api/review";
import type { QueryResult } from "@/lib/engine/queries";
import { putBack } from "@/lib/history/put-back";
import type { OpenProject } from "@/lib/project/open-project";
import { offerUndo } from "../project/asking";
import { useProject } from "../project/context";
import { attempt } from "../ui/attempt";

/** Stray words, text outside a node, and conflicts: the problems that a colleague can cause where one is not looking. */
const CROSSED_EDITS = ["SK0015", "SK0016", "YS0005"];
/** Slips, whose writer may not know the syntax that would mend them. */
const SLIPS = ["SK0014", "SK0017", "SK0018", "SK0019", "SK0022", "SK0023", "SK0024", "SK0025", "SK0026"];

export const FIXED_FROM_LIST = [...CROSSED_EDITS, ...SLIPS];

const MOST_BUTTONS = 2;

type Fix = QueryResult<"fixesOfDiagnostic">[number];

/** Also shows the place. */
async function applyFix(
  project: OpenProject,
  problem: Diagnostic,
  pick: (fixes: Fix[]) => Fix | undefined,
): Promise<void> {
  const edits = await project.edit(async () => {
    const fix = pick(await project.engine.ask("fixesOfDiagnostic", problem));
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
}

/** The latest deletion of a node, if History has one. Offline it has none. */
async function deletionOf({ id }: OpenProject, title: string): Promise<string | undefined> {
  const deletions = await listDeletions(id).catch(() => []);
  return deletions.find(({ parts }) => parts.some((part) => part.isNode && part.title === title))?.id;
}

async function putBackWithWords(project: OpenProject, deletion: string, { message }: Diagnostic): Promise<void> {
  await putBack(project, await readDeletion(project.id, deletion));
  await project.engine.settled();
  // Putting the node back may have moved the words down their file.
  const problem = project.engine.analysis.getState().problems.find((each) => each.message === message);
  if (problem) await applyFix(project, problem, ([first]) => first);
}

/** A problem's first fixes, each one click away. */
export function FixButtons({ problem }: { problem: Diagnostic }): ReactNode {
  const project = useProject();
  const [fixes, setFixes] = useState<Fix[]>([]);
  const [deletion, setDeletion] = useState<string>();
  const missing = fixes[0]?.missingNode;
  useEffect(
    () => attempt(async () => setFixes(await project.engine.ask("fixesOfDiagnostic", problem))),
    [project, problem],
  );
  useEffect(
    () => attempt(async () => setDeletion(missing && (await deletionOf(project, missing)))),
    [project, missing],
  );
  const offers = fixes.map(({ title }) => ({
    title,
    async run(): Promise<void> {
      await applyFix(project, problem, (now) => now.find((each) => each.title === title));
      offerUndo(project, "Fixed the problem");
    },
  }));
  if (missing && deletion)
    offers.unshift({
      title: `Put ${missing} back, with the words`,
      run: () => putBackWithWords(project, deletion, problem),
    });
  return offers.slice(0, MOST_BUTTONS).map(({ title, run }) => (
    <button key={title} className="link-button fix-button" onClick={() => attempt(run)}>
      {title}
    </button>
  ));
}
