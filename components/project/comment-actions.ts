import { EditRefused } from "@skein/engine";
import { cardAtLine, type AnalysisState } from "@/lib/engine/client";
import type { Anchor } from "@/lib/model/comments";
import { readText } from "@/lib/model/files";
import { isAtLeast } from "@/lib/model/roles";
import { anchorAt } from "@/lib/review/anchors";
import type { PlacedThread } from "@/lib/review/comments";
import type { Session } from "@/lib/session/session";
import { showSide } from "./play-actions";

export function startThread(session: Session, draft: Anchor): void {
  if (!isAtLeast(session.access.getState().role, "commenter"))
    throw new EditRefused("A viewer can read comments, but not write them.");
  session.comments.store.setState({ draft, active: undefined });
  showSide(session, "comments");
}

/** On a node of the open file. */
export function commentOnCard(session: Session, cardId: string | undefined): void {
  const { cardIds, cardLines } = session.engine.analysis.getState();
  const [file, line] = [session.openFile, cardLines[cardIds.indexOf(cardId ?? "")]];
  if (!file || line === undefined) throw new EditRefused("Put the cursor in a node to comment on it.");
  const start = readText(file.text)
    .split("\n", line)
    .reduce((sum, { length }) => sum + length + 1, 0);
  startThread(session, anchorAt(file, { start, end: start }, true));
}

export function showThread(session: Session, id: string): void {
  session.comments.store.setState({ active: id });
  showSide(session, "comments");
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
