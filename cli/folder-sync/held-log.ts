import { z } from "zod";
import { heldLogSchema, type HeldText } from "@/lib/model/held-texts";
import { UsageError } from "../exit";
import { Refusal, type Remote } from "../remote";
import { ScriptHistory } from "./script-history";

/** The server did not answer, or could not do its part just now. The next round takes up where this one stopped. */
export class ServerAway extends UsageError {}

/** The server's log of the texts that a project has held, as far as it has been read. */
export class HeldLog {
  /** By file ID. */
  readonly scripts = new Map<string, ScriptHistory>();
  /** Whether the server is too old to keep one. */
  isMissing = false;
  private next = 0;
  private readonly route: string;
  private readonly lastNoted = new Map<string, string>();

  constructor(
    private readonly remote: Remote,
    projectId: string,
  ) {
    this.route = `/api/projects/${projectId}/held-texts`;
  }

  async readOn(): Promise<void> {
    const log = await this.ask(() =>
      this.remote.json(`${this.route}?from=${this.next}`, z.object(heldLogSchema.shape)),
    );
    for (const step of log?.steps ?? []) {
      if (!this.scripts.has(step.id)) this.scripts.set(step.id, new ScriptHistory());
      this.scripts.get(step.id)?.add(step);
    }
    this.next = log?.next ?? 0;
  }

  /** Has the server note texts that the project has taken in or handed out. That takes an editor. */
  async note(all: readonly HeldText[]): Promise<void> {
    const texts = all.filter((text) => this.lastNoted.get(text.id) !== JSON.stringify(text));
    if (texts.length > 0) await this.ask(() => this.remote.send(this.route, { texts }));
    for (const text of texts) this.lastNoted.set(text.id, JSON.stringify(text));
  }

  /** Has the server note the project as it stands. */
  async noteProject(): Promise<void> {
    await this.ask(() => this.remote.send(this.route, {}));
  }

  private async ask<Answer>(request: () => Promise<Answer>): Promise<Answer | undefined> {
    try {
      // While git is being asked, the server may close a connection that was kept open. Asking twice does no harm.
      const answer = await request().catch((error: unknown) =>
        error instanceof Refusal ? Promise.reject(error) : request(),
      );
      this.isMissing = false;
      return answer;
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return void (this.isMissing = true);
      const isLasting = !(error instanceof UsageError) || (error instanceof Refusal && error.status < 500);
      throw isLasting ? error : new ServerAway(error.message);
    }
  }
}
