import { relative, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { watch as watchFolder } from "chokidar";
import type { Connection } from "@/lib/sync/connection";
import { isPassedOver } from "./folder";
import { ServerAway } from "./held-log";
import { DoubtfulFolder, Paused } from "./reading";
import { UnfinishedRound } from "./round";
import type { Sides } from "./sides";

/** An editor saves in several steps, and a writer types more than one letter. */
const SETTLE_MILLISECONDS = 250;
/** How often git is looked at, and how soon a round that could not be finished is tried again. */
const POLL_MILLISECONDS = 1000;

/** Makes a round whenever the folder, git or the project changes, until one fails for good. */
export async function keepSyncing(sides: Sides, connection: Connection, round: () => Promise<unknown>): Promise<never> {
  const { root } = sides.folder;
  let [isDue, wake] = [true, (): void => undefined];
  const note = (): void => ((isDue = true), wake());
  const watcher = watchFolder(root, {
    followSymlinks: false,
    ignoreInitial: true,
    ignored: (path, stats) =>
      isPassedOver(relative(root, path).split(sep).join("/")) || (stats?.isFile() === true && !/\.yarn$/i.test(path)),
  });
  watcher
    .on("all", note)
    .on("ready", note)
    .on("error", (error) => sides.warn(`Cannot watch all of the folder: ${String(error)}`));
  sides.doc.on("update", note);
  connection.status.subscribe((now, before) => {
    if (now.type === "refused") note();
    else if ((now.type === "offline") !== (before.type === "offline"))
      console.error(now.type === "offline" ? "The server is away. Trying again." : "Connected again.");
  });
  let [stamp, failure]: [string | undefined, unknown] = [undefined, undefined];
  const poll = setInterval(() => {
    const isRetried = failure !== undefined && !(failure instanceof DoubtfulFolder);
    if (isRetried || stamp !== sides.repository?.stamp()) note();
  }, POLL_MILLISECONDS);
  try {
    for (let [isFirst, hasBegun, wasPaused] = [true, false, false]; ; isFirst = false) {
      if (!isDue) await new Promise<void>((woken) => (wake = woken));
      await setTimeout(isFirst ? 0 : SETTLE_MILLISECONDS);
      [isDue, stamp, failure] = [false, sides.repository?.stamp(), undefined];
      await round().catch((error: unknown) => {
        const mayPass = error instanceof UnfinishedRound || error instanceof Paused || error instanceof ServerAway;
        if (!mayPass && (!(error instanceof DoubtfulFolder) || isFirst)) throw error;
        failure = error;
        sides.warn(error instanceof Paused ? `${error.message} It goes on by itself after that.` : error.message);
      });
      wasPaused ||= failure instanceof Paused;
      if (failure !== undefined && !(failure instanceof UnfinishedRound)) continue;
      if (!hasBegun) console.log("In sync. Watching for changes; Ctrl+C stops.");
      else if (wasPaused) console.log("The pause is over. Watching for changes again.");
      [hasBegun, wasPaused] = [true, false];
    }
  } finally {
    clearInterval(poll);
    await watcher.close();
  }
}
