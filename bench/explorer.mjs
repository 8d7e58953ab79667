// How much of real games, and of a very large story, the explorer decides in its default time.
// Usage: node bench/explorer.mjs
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, explore, follow, Run } from "@skein/engine";
import { figure, goal, heading, loadStoryMaker, SHARED, timed } from "./figures.mjs";

/** Compiles and explores. A sample of the ways that it gives is then played on the real runtime. */
function measure(files, every) {
  let story, result;
  const time = timed(() => {
    ({ story } = compile(files, { assumeFunctions: true }));
    result = story && explore(story);
  });
  for (const { id } of story?.lines.filter((_, index) => index % every === 0) ?? []) {
    const [route, run] = [result.routeTo(id), new Run(story)];
    if (route && (follow(run, route.steps) || id !== (run.log.at(-1).event ?? run.log.at(-1).option).id))
      throw new Error(`The way to ${id} does not replay`);
  }
  return { result, seconds: time / 1000 };
}

heading("Explorer: 2,000 nodes, 50,000 lines");
const large = measure((await loadStoryMaker())(2000, 40), 997);
const { counts, undecided, findings } = large.result;
goal("Compiling and exploring", large.seconds, "s", { atMost: 30 });
goal("Peak memory of the process", process.resourceUsage().maxRSS / 1024, "MB", { atMost: 1024 });
figure("Lines with a way to them", counts.reached, "");
figure("Lines proven unreachable", findings.length, "");
goal(
  "Of the lines not proven unreachable, those with a way",
  (100 * counts.reached) / (counts.reached + undecided.length),
  "%",
  { atLeast: 99 },
);

heading("Explorer: published games");
const games = join(SHARED, "cases/games");
for (const name of readdirSync(games)) {
  const paths = readdirSync(join(games, name), { recursive: true }).filter((path) => path.endsWith(".yarn"));
  const { result, seconds } = measure(
    paths.map((path) => ({ path, text: readFileSync(join(games, name, path), "utf8") })),
    1,
  );
  if (!result) continue;
  const state = result.complete ? "complete" : `NOT complete, ${result.undecided.length} undecided`;
  goal(`${name}: ${state}, ${result.findings.length} found`, seconds, "s", { atMost: 5 });
}
