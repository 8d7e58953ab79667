import type { Findings } from "./analyser";

type Problems = Pick<Findings, "problems" | "fileProblems" | "counts">;

const PAUSE_MILLISECONDS = 2500;
const LEAVING_MILLISECONDS = 800;

const total = ({ counts }: Problems): number =>
  [...counts.values()].reduce((sum, { errors, warnings }) => sum + errors + warnings, 0);

/** Holds new problems back while a line is being typed: `->` lacks its words only until the next key. */
export class HalfTyped {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isTyping = false;
  private held: Problems | undefined;

  constructor(private readonly show: (problems: Problems) => void) {}

  /** The writer has pressed a key in the line. Before its first word, they may think for as long as they like. */
  goOn(hasWords = true): void {
    clearTimeout(this.timer);
    this.isTyping = true;
    if (hasWords) this.timer = setTimeout(() => this.finish(), PAUSE_MILLISECONDS);
  }

  /** The writer has left the line. If it is empty it is now taken away, and its problem with it. */
  leave(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.finish(), LEAVING_MILLISECONDS);
  }

  finish(): void {
    const { held } = this;
    clearTimeout(this.timer);
    this.isTyping = false;
    this.held = undefined;
    if (held) this.show(held);
  }

  /** The problems to show, given those that are shown and what has changed. */
  next(shown: Problems, changed: Partial<Problems>): Problems {
    const { problems, fileProblems, counts } = { ...(this.held ?? shown), ...changed };
    const latest = { problems, fileProblems, counts };
    this.held = this.isTyping && total(latest) > total(shown) ? latest : undefined;
    return this.held ? { problems: shown.problems, fileProblems: shown.fileProblems, counts: shown.counts } : latest;
  }
}
