import { statusOf } from "../api/request";
import { takeVersion } from "../api/review";
import type { VersionReason } from "../model/protocol";
import type { OpenProject } from "../project/open-project";

const PATIENCE_MILLISECONDS = 5000;

/** Resolves once the server has this writer's edits, or plainly will not have them soon. */
export function whenSent({
  connection: { status },
  rooms: { unsaved },
}: Pick<OpenProject, "connection" | "rooms">): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => (stops.forEach((stop) => stop()), clearTimeout(timer), resolve());
    const look = (): unknown => [status, unsaved].some((each) => each.getState()?.type === "saving") || done();
    const [stops, timer] = [[status.subscribe(look), unsaved.subscribe(look)], setTimeout(done, PATIENCE_MILLISECONDS)];
    look();
  });
}

/** Takes a version before a sweeping change. Offline there is only Undo, and the change goes ahead. */
export async function checkpoint(
  project: Pick<OpenProject, "id" | "connection" | "history" | "rooms">,
  reason: VersionReason,
): Promise<void> {
  project.history.requireEditing();
  await whenSent(project);
  await takeVersion(project.id, { reason }).catch((error: unknown) => {
    if (statusOf(error) !== 0) throw error;
  });
}
