import { EditRefused, type Step } from "@skein/engine";
import { toast } from "sonner";
import { writePlaythrough } from "@/lib/model/settings";
import { playthroughName, playthroughPath } from "@/lib/play/playthroughs";
import type { Session } from "@/lib/session/session";
import { showPane, type Side } from "@/lib/project/view";
import { askName } from "./asking";

export function showSide(session: Session, side: Side): void {
  session.view.setState({ side });
  showPane("play");
}

export async function playFrom(session: Session, node: string | undefined): Promise<void> {
  if (node === undefined) throw new EditRefused("There is nothing to play yet. Add a node, and write a line in it.");
  showSide(session, "play");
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

export async function playSteps(
  session: Session,
  steps: Step[],
  options: { goesOn?: boolean; savedAs?: string } = {},
): Promise<void> {
  showSide(session, "play");
  await session.playback.move({ type: "load", steps, goesOn: options.goesOn }, options.savedAs);
}

/** Finds a way to a line (from 1) of the open file, and plays it. */
export async function playWayTo(session: Session, line: number): Promise<void> {
  showSide(session, "check");
  const route = await session.check.findWay(session.openFile?.path ?? "", line);
  if (route) await playSteps(session, route.steps);
}

/** Under the name of the run that it was loaded from, it replaces that one. */
export function askSaveRun(session: Session): void {
  const { savedAs, from = "" } = session.playback.store.getState();
  askName(session, {
    title: "Save this run",
    label: "Name",
    hint: "It is played again after every change, and tells you where the story first goes differently.",
    initial: savedAs === undefined ? from : playthroughName(savedAs),
    action: "Save",
    async submit(name) {
      const plan = await session.engine.play("plan");
      const path = playthroughPath(name, session.project.getState().playthroughs, savedAs);
      session.history.step(() => writePlaythrough(session.doc, path, plan));
      session.playback.store.setState({ savedAs: path, lost: undefined });
      toast(`Saved the run ${name}`, { action: { label: "Show", onClick: () => showSide(session, "runs") } });
    },
  });
}
