import { wrap, type Remote } from "comlink";

/** Gives one long piece of work to a worker, and then ends it, which frees its memory. Undefined if it was cancelled. */
export function runInWorker<Api, Result>(
  worker: Worker,
  signal: AbortSignal,
  work: (api: Remote<Api>) => Promise<Result>,
): Promise<Result | undefined> {
  return new Promise<Result | undefined>((resolve, reject) => {
    signal.addEventListener("abort", () => resolve(undefined));
    worker.addEventListener("error", () => reject(new Error("The work stopped, perhaps for lack of memory.")));
    work(wrap<Api>(worker)).then(resolve, reject);
  }).finally(() => worker.terminate());
}
