// The engine's speed, memory and size. Usage: node bench/engine.mjs
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compile, DEFAULT_SETTINGS, editorLint, fileGraph, mergeDefinitions, Project } from "@skein/engine";
import { build } from "esbuild";
import { figure, goal, heading, loadStoryMaker, median, timed, warm } from "./figures.mjs";
import { inkJob, yarnBoundJob } from "./peers.mjs";

const makeStory = await loadStoryMaker();
const story = makeStory(2000, 40);

const compileJob = (files) => () => {
  if (!compile(files).story) throw new Error("The story did not compile");
};

function heapOf(nodes, files) {
  const script = join(import.meta.dirname, "heap-of-compile.mjs");
  return Number(execFileSync(process.execPath, ["--expose-gc", script, nodes, files])) / 2 ** 20;
}

/** Types a line, a key at a time, into nodes all over the story, with the editor's warnings on. */
function editTime(line) {
  const project = new Project({}, editorLint({ ...DEFAULT_SETTINGS, definitions: mergeDefinitions([]) }));
  for (const { path, text } of story) project.setFile(path, text);
  const times = story.flatMap(({ path, text }) => {
    const at = text.indexOf("<<camera", text.length / 2);
    const [before, after] = line.split(/‹.*›/);
    const keys = [.../‹(.*)›/.exec(line)[1]];
    const samples = keys.map((_, index) => {
      const edited = text.slice(0, at) + before + keys.slice(0, index + 1).join("") + after + "\n" + text.slice(at);
      return timed(() => {
        project.setFile(path, edited);
        if (fileGraph(project.index, path).length !== 50) throw new Error("The graph is not whole");
      });
    });
    project.setFile(path, text);
    return samples;
  });
  return median(times.slice(times.length / 4));
}

heading("Engine: 2,000 nodes, 50,000 lines, 40 files");
const full = warm(compileJob(story), 5, 11);
const heap = heapOf(2000, 40);
figure("Full compile", full, "ms");
goal("Heap at its fullest", heap, "MB", { atMost: 200 });

const edits = {
  prose: "Ada: ‹the tide turns›",
  "a jump's target": "<<jump ‹Scene1234›>>",
  "a variable's name": "<<set $‹count12› to 1>>",
};
for (const [what, line] of Object.entries(edits)) {
  const time = editTime(line);
  figure(`One key in ${what}, to diagnostics and graph`, time, "ms");
  goal("  a full compile takes", full / time, "×", { atLeast: 40 });
}

const large = warm(compileJob(makeStory(20_000, 400)), 1, 3);
figure("Ten times the story: full compile", large, "ms");
goal("  against the story's", large / full, "×", { atMost: 13 });
goal("  its heap against the story's", heapOf(20_000, 400) / heap, "×", { atMost: 13 });

const yarnBound = warm(yarnBoundJob(story), 1, 3);
figure("yarn-bound: load, then enter every node", yarnBound, "ms");
goal("  against a full compile", yarnBound / full, "×", { atLeast: 10 });
const ink = warm(inkJob(story), 1, 1);
figure("inkjs: compile the same story in ink", ink, "ms");
figure("  against a full compile", ink / full, "×");

const bundle = await build({
  entryPoints: ["@skein/engine/runtime"],
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
});
goal("@skein/engine/runtime, minified and gzipped", gzipSync(bundle.outputFiles[0].contents).length / 1000, "kB", {
  atMost: 15,
});
