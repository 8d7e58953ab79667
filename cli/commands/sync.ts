import { resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import WebSocket from "ws";
import * as Y from "yjs";
import { z } from "zod";
import { CLOSE, SYNC_PATH } from "@/lib/model/protocol";
import { isAtLeast, ROLES } from "@/lib/model/roles";
import { Connection } from "@/lib/sync/connection";
import { makeFolder } from "@/server/make-folder";
import { attempt, UsageError } from "../exit";
import { printable } from "../print-diagnostics";
import type { PathOptions } from "../read-path";
import { openLink, type Remote } from "../remote";
import { Folder } from "../folder-sync/folder";
import { HeldLog } from "../folder-sync/held-log";
import { Paused } from "../folder-sync/reading";
import { Repository } from "../folder-sync/repository";
import { conflictMarksIn } from "../folder-sync/resolutions";
import { syncOnce, UnfinishedRound } from "../folder-sync/round";
import type { Sides } from "../folder-sync/sides";
import { StateFolder } from "../folder-sync/state";
import { keepSyncing } from "../folder-sync/watch";

export interface SyncFlags extends PathOptions {
  watch?: boolean;
  allowDeletions?: boolean;
  revert?: boolean;
  branch?: string;
}

/** How long a single sync waits for the server. With --watch it waits for ever. */
const PATIENCE_MILLISECONDS = 30_000;
/** How long a script has to stay gone or empty before the project follows. */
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

/** Where the synced scripts still have a conflict's mark, each as `path:line`. */
function openConflicts({ folder, states }: Sides): string[] {
  const synced = new Set(states.read().base.map(({ path }) => path));
  const scripts = folder.list().scripts.filter(({ path }) => synced.has(path));
  return scripts.flatMap(({ path, text }) => conflictMarksIn(text).map((line) => `${path}:${line}`));
}

export async function sync(link: string, dir: string, flags: SyncFlags): Promise<void> {
  const { watch, allowDeletions = false, branch, encoding } = flags;
  const { remote, id, token } = await openLink(link);
  const mayEdit = async (): Promise<boolean> =>
    isAtLeast((await remote.json(`/api/projects/${id}/role`, z.object({ role: z.enum(ROLES) }))).role, "editor");
  const canPush = await mayEdit();
  if (flags.revert && !canPush) throw new UsageError("--revert changes the project, and this link cannot edit.");
  const root = resolve(dir);
  const states = await attempt(`sync ${dir}`, () => (makeFolder(root), new StateFolder(root, id)));
  // While watching, what still holds is not said again in every round.
  let [warned, before] = [new Set<string>(), new Set<string>()];
  const warn = (message: string): void => {
    if (!before.has(message) && !warned.has(message)) console.error(message.split("\n").map(printable).join("\n"));
    warned.add(message);
  };
  let reverts = flags.revert;

  /** Syncs with a new copy of the project. Says whether it has to be done again, since the project has been restored. */
  const syncCopy = async (): Promise<boolean> => {
    const doc = new Y.Doc();
    const connection = connect(remote, id, token, doc);
    let isOutdated = false;
    connection.provider.on("closed", ({ code }) => (isOutdated = code === CLOSE.olderCopy));
    const sides: Sides = {
      folder: new Folder(root, encoding),
      states,
      doc,
      held: new HeldLog(remote, id),
      canPush,
      allowsDeletions: allowDeletions,
      branch,
      saved: () => whenSaved(connection, watch ? undefined : PATIENCE_MILLISECONDS, mayEdit),
      pause: (milliseconds = PAUSE_MILLISECONDS) => setTimeout(milliseconds),
      keepVersion: async (reason) =>
        (await remote.json(`/api/projects/${id}/versions`, z.object({ number: z.number().optional() }), { reason }))
          .number,
      say: (message) => console.log(printable(message)),
      warn,
    };
    const round = async (): Promise<boolean> => {
      await sides.saved();
      [before, warned] = [warned, new Set()];
      return attempt(`sync ${dir}`, () => {
        sides.repository ??= Repository.around(root, encoding, warn);
        if (branch !== undefined && !sides.repository)
          throw new UsageError(`--branch needs a folder that git looks after, and ${dir} is none.`);
        // A revert is meant for the folder as it is now, and not for what a pause or a later checkout leaves there.
        const isReverting = reverts;
        reverts = false;
        return syncOnce({ ...sides, reverts: isReverting }).catch((error: unknown) => {
          throw isReverting && error instanceof Paused ? new UsageError(error.message) : error;
        });
      });
    };
    /** Says whether there are any. One that has just been reported is not named twice. */
    const remindOfConflicts = (): boolean => {
      const [places, said] = [openConflicts(sides), [...before, ...warned]];
      for (const place of places.filter((each) => !said.some((message) => message.startsWith(`${each}: conflict`))))
        warn(`${place}: a conflict is still open. Keep one text, and delete the // CONFLICT line.`);
      return places.length > 0;
    };
    try {
      if (watch) await keepSyncing(sides, connection, round);
      let rounds = 0;
      while (rounds < MOST_ROUNDS && (await round())) rounds += 1;
      if (!remindOfConflicts() && rounds === 0) console.log("Nothing has changed.");
      return false;
    } catch (error) {
      if (error instanceof UnfinishedRound) remindOfConflicts();
      // A copy that holds nothing cannot be too old, and asking again would never end.
      if (isOutdated && doc.store.clients.size > 0) return true;
      throw error;
    } finally {
      connection.destroy();
    }
  };
  try {
    while (await syncCopy()) console.error("The project has been restored from a backup. Reading it again.");
  } finally {
    states.release();
  }
}
