import type { ExploreProgress, ProjectContent, Route } from "@skein/engine";
import { proxy, wrap, type Remote } from "comlink";
import { createStore } from "zustand/vanilla";
import type { Explorer, Report } from "./worker";

interface CheckState {
  /** The one node to start from; undefined for every node that the game may start. */
  start: string | undefined;
  /** Undefined unless a search is running. */
  progress: ExploreProgress | undefined;
  report: Report | undefined;
  /** Whether the project has changed since the report's search began. */
  isOutdated: boolean;
}

/** Runs the explorer. Each search has a worker of its own, so that ending it cancels the search and frees its memory. */
export class StoryCheck {
  readonly store = createStore<CheckState>(() => ({
    start: undefined,
    progress: undefined,
    report: undefined,
    isOutdated: false,
  }));
  private stop: (() => void) | undefined;

  constructor(private readonly content: () => ProjectContent) {}

  async check(seconds?: number): Promise<void> {
    const { start } = this.store.getState();
    this.store.setState({ report: undefined, isOutdated: false });
    const report = await this.search((explorer, listener) =>
      explorer.check(this.content(), { start, seconds }, listener),
    );
    if (report) this.store.setState({ report });
  }

  /** Undefined if it was cancelled. Throws if there is no way. */
  findWay(path: string, line: number): Promise<Route | undefined> {
    const { start } = this.store.getState();
    return this.search((explorer, listener) => explorer.findWay(this.content(), { start }, { path, line }, listener));
  }

  cancel(): void {
    this.stop?.();
  }

  noteEdit(): void {
    if (!this.store.getState().isOutdated) this.store.setState({ isOutdated: true });
  }

  private search<Result>(
    work: (explorer: Remote<Explorer>, listener: (progress: ExploreProgress) => void) => Promise<Result>,
  ): Promise<Result | undefined> {
    this.cancel();
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    this.store.setState({ progress: { share: 0, states: 0 } });
    return new Promise((resolve, reject) => {
      const stop = (this.stop = () => {
        worker.terminate();
        resolve(undefined);
        if (this.stop !== stop) return;
        this.stop = undefined;
        this.store.setState({ progress: undefined });
      });
      worker.addEventListener(
        "error",
        () => (reject(new Error("The search stopped, perhaps for lack of memory.")), stop()),
      );
      const listener = proxy(
        (progress: ExploreProgress) => void (this.stop === stop && this.store.setState({ progress })),
      );
      void work(wrap<Explorer>(worker), listener).then(resolve, reject).finally(stop);
    });
  }
}
