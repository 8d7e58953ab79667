import { CLOSE } from "@/lib/model/protocol";
import { judge, REFUSALS, type Credential, type Grant } from "../access/verdict";
import type { Peer } from "./peer";
import type { SyncServices } from "./services";

/** For changes that nobody announced: a password reset from the command line, or a notice that Redis lost. */
const RECHECK_MILLISECONDS = 10_000;

export interface Admission extends Grant {
  projectId: string;
  credential: Credential;
}

export const closeCodeOf = (refusal: keyof typeof REFUSALS): number =>
  refusal === "missing" || refusal === "binned" ? CLOSE.missing : CLOSE.forbidden;

/** Closes each connection whose right to be there has changed. */
export class AccessWatch {
  /** Counts announced changes, so that one that comes while a client is being let in can be told. */
  changes = 0;
  private readonly admitted = new Map<Peer, Admission>();
  private readonly timer = setInterval(() => void this.recheck(), RECHECK_MILLISECONDS).unref();

  constructor(private readonly services: SyncServices) {
    services.bus.listen({
      onNotice: (notice) => notice.type === "access" && void this.recheck(notice.id),
      onReconnect: () => void this.recheck(),
    });
  }

  add(peer: Peer, admission: Admission): void {
    this.admitted.set(peer, admission);
  }

  remove(peer: Peer): void {
    this.admitted.delete(peer);
  }

  /** Call it after changing what a project's members, or a user, may do. This server has acted once it resolves. */
  announce(projectOrUserId: string): Promise<void> {
    this.services.bus.publish({ type: "access", id: projectOrUserId });
    return this.recheck(projectOrUserId);
  }

  close(): void {
    clearInterval(this.timer);
  }

  private async recheck(id?: string): Promise<void> {
    if (id !== undefined) this.changes += 1;
    for (const [peer, admission] of [...this.admitted]) {
      if (id === undefined || id === admission.projectId || id === admission.userId) {
        await this.check(peer, admission).catch(() => {
          // Without the database there is no verdict. After a known change, the client has to ask for a new one.
          if (id !== undefined) peer.close(CLOSE.accessChanged, "Your access has to be checked again.");
        });
      }
      // With SQLite nothing above really waits, and a thousand checks in a row would hold up everyone's edits.
      if (id === undefined) await new Promise(setImmediate);
    }
  }

  private async check(peer: Peer, { projectId, credential, role }: Admission): Promise<void> {
    const verdict = await judge(this.services, projectId, credential);
    // A browser that has just signed up has a new cookie, with which it can come back.
    if ("refusal" in verdict && verdict.refusal !== "signedOut")
      peer.close(closeCodeOf(verdict.refusal), REFUSALS[verdict.refusal]);
    else if ("refusal" in verdict || verdict.role !== role) peer.close(CLOSE.accessChanged, "Your access has changed.");
  }
}
