/** Runs steps one after another. One that fails does not hold up the next. */
export class Turns {
  /** Resolves once every step so far has ended. */
  idle: Promise<unknown> = Promise.resolve();

  take<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.idle.then(step);
    this.idle = result.catch(() => undefined);
    return result;
  }
}
