import { EditRefused } from "@skein/engine";
import type { Session } from "@/lib/session/session";
import { showPane } from "@/lib/session/view";

export async function playFrom(session: Session, node: string | undefined): Promise<void> {
  if (node === undefined) throw new EditRefused("There is nothing to play yet. Add a node, and write a line in it.");
  showPane("play");
  await session.playback.move({ type: "start", node });
}

export async function playFromStart(session: Session): Promise<void> {
  await session.engine.settled();
  await playFrom(session, session.engine.analysis.getState().startNode);
}

export const titleOfCard = (cardId: string): string => cardId.replace(/#\d+$/, "");

export async function playFromCursor(session: Session): Promise<void> {
  await session.engine.settled();
  const { cardId } = session.view.getState();
  await (cardId === undefined ? playFromStart(session) : playFrom(session, titleOfCard(cardId)));
}
