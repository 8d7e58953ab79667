/** Enumerates the nondeterministic choices in a piece of work, by running it again for each combination. */
export class ChoicePoints {
  private readonly taken: number[] = [];
  private readonly counts: number[] = [];
  private at = 0;

  /** A number below `count`. */
  pick(count: number): number {
    if (count === 1) return 0;
    if (this.at === this.taken.length) {
      this.taken.push(0);
      this.counts.push(count);
    }
    return this.taken[this.at++] ?? 0;
  }

  /** Makes ready for the next run, and says whether there is one. */
  next(): boolean {
    const { taken, counts } = this;
    this.at = 0;
    for (let last = taken.pop(); last !== undefined; last = taken.pop()) {
      if (last + 1 < (counts.at(-1) ?? 0)) return taken.push(last + 1) > 0;
      counts.pop();
    }
    return false;
  }

  reset(): void {
    this.at = this.taken.length = this.counts.length = 0;
  }
}
