import { relative, resolve, sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import { watch as watchFolder } from "chokidar";
import WebSocket from "ws";
import * as Y from "yjs";
import { z } from "zod";
import { SYNC_PATH } from "@/lib/model/protocol";
import { isAtLeast, ROLES } from "@/lib/model/roles";
import { Connection } from "@/lib/sync/connection";
import { makeFolder } from "../../make-folder";
import { attempt, UsageError } from "../exit";
import { printable } from "../print-diagnostics";
import type { PathOptions } from "../read-path";
import { openLink, type Remote } from "../remote";
import { Folder, isPassedOver } from "./folder";
import { DoubtfulFolder, syncOnce, UnfinishedRound, type Sides } from "./round";
import { StateFolder } from "./state";

export interface SyncFlags extends PathOptions {
  watch?: boolean;
  allowDeletions?: boolean;
}

/** How long a single sync waits for the server. With --watch it waits for ever. */
const PATIENCE_MILLISECONDS = 30_000;
/** An editor saves in several steps, and a writer types more than one letter. */
const SETTLE_MILLISECONDS = 250;
/** How long a script has to stay gone or empty before the project follows, and how soon a refused write is tried again. */
const PAUSE_MILLISECONDS = 1000;
/** A name that is taken takes further rounds to settle. A single sync has to end although the writers go on. */
const MOST_ROUNDS = 4;

function connect({ origin, credential }: Remote, id: string, token: string | undefined, doc: Y.Doc): Connection {
  class SignedSocket extends WebSocket {
    constructor(address: string) {
      super(address, { headers: credential });
    }
  }
  const params: Record<string, string> = token === undefined || credential.Cookie ? {} : { token };
  const options = { params, WebSocketPolyfill: SignedSocket as unknown as typeof globalThis.WebSocket };
  return new Connection(origin.replace(/^http/, "ws") + SYNC_PATH, id, doc, options);
}

const DEMOTED = "Your role can no longer edit this project. The folder keeps its changes; sync again to only pull.";

function whenSaved(
  { status }: Connection,
  patience: number | undefined,
  mayEdit: () => Promise<boolean>,
): Promise<void> {
  return new Promise((done, fail) => {
    const look = (): void => {
      const now = status.getState();
      if (now.type === "failing")
        mayEdit().then(
          (may) => may || fail(new UsageError(DEMOTED)),
          // Without its database the server cannot say, and it stores the edits once that is back.
          () => undefined,
        );
      if (now.type === "saved") done();
      else if (now.type === "refused") fail(new UsageError(now.reason));
      else return;
      stop();
    };
    const stop = status.subscribe(look);
    if (patience)
      void setTimeout(patience, undefined, { ref: false }).then(() =>
        fail(
          new UsageError("The server does not answer, or does not store the edits. Nothing is lost: sync again later."),
        ),
      );
    look();
  });
}

async function keepSyncing(sides: Sides, connection: Connection, round: () => Promise<unknown>): Promise<never> {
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
  for (let isFirst = true; ; isFirst = false) {
    if (!isDue) await new Promise<void>((woken) => (wake = woken));
    await setTimeout(isFirst ? 0 : SETTLE_MILLISECONDS);
    isDue = false;
    await round().catch((error: unknown) => {
      if (error instanceof UnfinishedRound) void setTimeout(PAUSE_MILLISECONDS).then(note);
      else if (!(error instanceof DoubtfulFolder) || isFirst) throw error;
      sides.warn(error.message);
    });
    if (isFirst) console.log("In sync. Watching for changes; Ctrl+C stops.");
  }
}

export async function sync(
  link: string,
  dir: string,
  { watch, allowDeletions = false, encoding }: SyncFlags,
): Promise<void> {
  const { remote, id, token } = await openLink(link);
  const mayEdit = async (): Promise<boolean> =>
    isAtLeast((await remote.json(`/api/projects/${id}/role`, z.object({ role: z.enum(ROLES) }))).role, "editor");
  const canPush = await mayEdit();
  const root = resolve(dir);
  const states = await attempt(`sync ${dir}`, () => (makeFolder(root), new StateFolder(root, id)));
  const doc = new Y.Doc();
  const connection = connect(remote, id, token, doc);
  // While watching, what still holds is not said again in every round.
  let [warned, before] = [new Set<string>(), new Set<string>()];
  const sides: Sides = {
    folder: new Folder(root, encoding),
    states,
    doc,
    canPush,
    allowsDeletions: allowDeletions,
    saved: () => whenSaved(connection, watch ? undefined : PATIENCE_MILLISECONDS, mayEdit),
    pause: () => setTimeout(PAUSE_MILLISECONDS),
    keepVersion: () => remote.send(`/api/projects/${id}/versions`, { reason: "import" }),
    say: (message) => console.log(printable(message)),
    warn: (message) => void (warned.add(message) && !before.has(message) && console.error(printable(message))),
  };
  const round = async (): Promise<boolean> => {
    await sides.saved();
    [before, warned] = [warned, new Set()];
    return attempt(`sync ${dir}`, () => syncOnce(sides));
  };
  try {
    if (watch) await keepSyncing(sides, connection, round);
    let rounds = 0;
    while (rounds < MOST_ROUNDS && (await round())) rounds += 1;
    if (rounds === 0) console.log("Nothing has changed.");
  } finally {
    connection.destroy();
    states.release();
  }
}
