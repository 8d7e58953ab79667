import type * as Y from "yjs";
import { readSnapshot } from "@/lib/model/snapshot";
import type { Services } from "../services";
import type { NewVersion } from "./versions";

/** A version is taken when the writing has paused this long, or has gone on this long. docs/review.md repeats them. */
const WAITS = { pause: 120_000, most: 600_000 };

/** Takes one project's automatic versions, and notes who wrote in each. */
export class Chronicler {
  private readonly authors = new Set<string>();
  private hasBaseline = false;
  private timers: { pause: NodeJS.Timeout; most: NodeJS.Timeout } | undefined;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly projectId: string,
    private readonly doc: () => Y.Doc,
    private readonly services: Pick<Services, "versions" | "log">,
  ) {}

  /** Call it before an edit is applied. */
  expectEdit(): void {
    // What the project was before this server's first edit to it: a new project's start, or what a crash left out.
    if (!this.hasBaseline) this.quietly();
  }

  /**
   * Call it once the edit is applied: a version that is taken while the edit is being stored does not hold it.
   * `author` is undefined for someone with only a link.
   */
  noteEdit(author: string | undefined): void {
    this.authors.add(author ?? "");
    const after = (wait: number): NodeJS.Timeout => setTimeout(() => this.quietly(), wait).unref();
    this.timers?.pause.refresh();
    this.timers ??= { pause: after(WAITS.pause), most: after(WAITS.most) };
  }

  /** Takes a version of the document as it is at this moment, and gives its number. */
  take(about: Pick<NewVersion, "reason" | "name">): Promise<number> {
    const [snapshot, authors] = [readSnapshot(this.doc()), [...this.authors]];
    this.authors.clear();
    this.hasBaseline = true;
    for (const timer of Object.values(this.timers ?? {})) clearTimeout(timer);
    this.timers = undefined;
    const taken = this.turn.then(() => this.services.versions.add(this.projectId, snapshot, { ...about, authors }));
    this.turn = taken.catch(() => authors.forEach((author) => this.authors.add(author)));
    return taken;
  }

  /** Resolves once all that has been written is in a version. */
  async catchUp(): Promise<void> {
    if (this.authors.size > 0) this.quietly();
    await this.turn;
  }

  private quietly(): void {
    this.take({ reason: "work" }).catch((error: unknown) =>
      this.services.log.warn({ err: error, project: this.projectId }, "Could not take a version"),
    );
  }
}
