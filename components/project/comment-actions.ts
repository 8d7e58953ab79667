import { EditRefused } from "@skein/engine";
import { cardAtLine, type AnalysisState } from "@/lib/engine/client";
import type { Anchor } from "@/lib/model/comments";
import { readText } from "@/lib/model/files";
import { isAtLeast } from "@/lib/model/roles";
import type { OpenProject } from "@/lib/project/open-project";
import { anchorAt } from "@/lib/review/anchors";
import type { Comments, PlacedThread } from "@/lib/review/comments";
import { showSide } from "./play-actions";

/** With a `suggestion`, the thread begins as one, and the keyboard is at the end of that replacement. */
export function startThread(
  project: OpenProject,
  comments: Comments,
  anchor: Anchor,
  options?: { suggestion: string },
): void {
  if (!isAtLeast(project.access.getState().role, "commenter"))
    throw new EditRefused("A viewer can read comments, but not write them.");
  comments.store.setState({ draft: { anchor, replacement: options?.suggestion }, active: undefined });
  showSide(project, "comments");
}

/** On a node of the open file. */
export function commentOnCard(project: OpenProject, comments: Comments, cardId: string | undefined): void {
  const { cardIds, cardLines } = project.engine.analysis.getState();
  const [file, line] = [project.openFile, cardLines[cardIds.indexOf(cardId ?? "")]];
  if (!file || line === undefined) throw new EditRefused("Put the cursor in a node to comment on it.");
  const start = readText(file.text)
    .split("\n", line)
    .reduce((sum, { length }) => sum + length + 1, 0);
  startThread(project, comments, anchorAt(file, { start, end: start }, true));
}

export function showThread(project: OpenProject, comments: Comments, id: string): void {
  comments.store.setState({ active: id });
  showSide(project, "comments");
}

/** The open threads in a node of the open file. */
export function threadsOnCard(
  threads: readonly PlacedThread[],
  analysis: AnalysisState,
  cardId: string,
): PlacedThread[] {
  return threads.filter(
    ({ place, resolution }) =>
      place && !resolution && place.file.path === analysis.focus.path && cardAtLine(analysis, place.line) === cardId,
  );
}
