import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** The folder with the benchmark story's generator and the published games, which are not part of the project. */
export const SHARED = resolve(process.env.SKEIN_SHARED ?? join(import.meta.dirname, "../../shared"));

export async function loadStoryMaker() {
  const file = join(SHARED, "tools/make-story.mjs");
  const { makeStory } = await import(pathToFileURL(file).href);
  // As if read from disk: a string that was built by joining is not yet flat.
  return (nodes, files) =>
    makeStory(nodes, files).map(({ path, text }) => ({ path, text: Buffer.from(text).toString() }));
}

export function percentile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

export const median = (samples) => percentile(samples, 0.5);

export function timed(work) {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median of some runs, after others to warm up. No collection is forced between them: that would throw V8's optimised code away. */
export function warm(job, warmUps, runs) {
  return median(Array.from({ length: warmUps + runs }, () => timed(job)).slice(warmUps));
}

export function heading(title) {
  console.log(`\n${title} (Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model})`);
}

export function figure(name, value, unit) {
  console.log(`  ${name.padEnd(68)}${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0).padStart(9)} ${unit}`);
}

/** A figure with a bound. A miss makes the run's exit status 1. */
export function goal(name, value, unit, { atLeast = -Infinity, atMost = Infinity }) {
  const isMet = value >= atLeast && value <= atMost;
  figure(
    name,
    value,
    `${unit.padEnd(3)} ${isMet ? "meets" : "MISSES"} ${atLeast > -Infinity ? `≥ ${atLeast}` : `≤ ${atMost}`}`,
  );
  if (!isMet) process.exitCode = 1;
}
