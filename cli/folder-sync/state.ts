import { existsSync, lstatSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { heldTextSchema } from "@/lib/model/held-texts";
import { makeFolder } from "@/server/make-folder";
import { UsageError } from "../exit";
import { replaceFile } from "../replace-file";

const file = z.object({ id: z.string(), path: z.string(), text: z.string() });
const files = z.array(file);
const commit = z
  .string()
  .regex(/^[\da-f]+$/)
  .optional();
/** Lines that a script lost and gained; or with `path`, the name that it had before a rename. */
const sentChange = z.object({
  id: z.string(),
  removed: z.array(z.string()),
  added: z.array(z.string()),
  path: z.string().optional(),
});
const schema = z.object({
  version: z.literal(1),
  project: z.string(),
  /** What both sides last agreed on. */
  base: files,
  /** An edit that may not have reached the server, and once it has, the base and the texts to note. Sending it twice does no harm. */
  sending: z.object({ update: z.base64(), base: files, held: z.array(heldTextSchema).optional() }).optional(),
  /** Files that may or may not have been written yet. One that is found so, or with the text `found`, is its own base. */
  writing: z.array(file.extend({ found: z.string().optional() })).optional(),
  /** The project's state vector at the time. A server that lacks any of it has been restored from a backup. */
  seen: z.base64().optional(),
  /** Whether the base was dropped for that reason, and no round has been made since. */
  isRestored: z.boolean().optional(),
  /** The branch that the sync follows, and where git stood when the base was made. */
  git: z
    .object({ branch: z.string().optional(), head: commit, stash: commit, reflog: z.number().optional() })
    .optional(),
  /** The last lines that were written in this folder, and the IDs of the scripts that were deleted in it. */
  own: z.array(z.string()).optional(),
  deletedHere: z.array(z.string()).optional(),
  /** The last changes that were made in this folder and sent, the oldest first. */
  sent: z.array(sentChange).optional(),
});

export type SyncState = z.infer<typeof schema>;
export type SentChange = z.infer<typeof sentChange>;
export type BaseFile = SyncState["base"][number];

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && pid !== process.pid && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

const stateFileOf = (root: string): string => join(root, ".skein", "sync.json");

/** Whether `skein sync` looks after a folder's scripts. */
export const isSynced = (root: string): boolean => existsSync(stateFileOf(root));

/** The folder `.skein`, in which a sync keeps its last state. It holds no token, and hides itself from git. */
export class StateFolder {
  readonly folder: string;
  private last: SyncState | undefined;

  /** Takes the lock. */
  constructor(
    private readonly root: string,
    private readonly project: string,
  ) {
    this.folder = join(root, ".skein");
    this.claim();
  }

  private claim(): void {
    const { root, folder } = this;
    // Throws if the synced folder itself is gone, which must not be made again.
    statSync(root);
    for (const name of ["", "sync.json", "lock", ".gitignore"])
      if (lstatSync(join(folder, name), { throwIfNoEntry: false })?.isSymbolicLink())
        throw new UsageError(`${join(folder, name)} is a link. Delete it.`);
    makeFolder(folder);
    writeFileSync(join(folder, ".gitignore"), "*\n");
    const lock = join(folder, "lock");
    const holder = existsSync(lock) ? Number(readFileSync(lock, "utf8")) : 0;
    if (isRunning(holder))
      throw new UsageError(
        `Process ${holder} is syncing this folder already. Stop the running --watch first. If no sync is running, delete ${lock}.`,
      );
    rmSync(lock, { force: true });
    writeFileSync(lock, String(process.pid), { flag: "wx" });
  }

  read(): SyncState {
    // `git clean` may take the state away from under a running sync.
    if (this.last && !isSynced(this.root)) this.write(this.last);
    return (this.last ??= this.load());
  }

  private load(): SyncState {
    const path = stateFileOf(this.root);
    if (!existsSync(path)) return { version: 1, project: this.project, base: [] };
    let state;
    try {
      state = schema.parse(JSON.parse(readFileSync(path, "utf8")));
    } catch {
      throw new UsageError(
        `${path} is damaged, or from a newer Skein. Delete it to sync afresh, as a new clone would.`,
      );
    }
    if (state.project !== this.project)
      throw new UsageError(
        `This folder is synced with another project. To sync it with this one instead, delete ${this.folder}.`,
      );
    return state;
  }

  write(state: SyncState): void {
    if (!existsSync(join(this.folder, "lock"))) this.claim();
    replaceFile(stateFileOf(this.root), JSON.stringify(state));
    this.last = state;
  }

  release(): void {
    rmSync(join(this.folder, "lock"), { force: true });
  }
}
