// The editor on a large story against a small one, in the production build. Usage: node bench/browser.mjs [ROUNDS]
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/browsers.mjs";
import { ServeProcess } from "../scripts/serve-process.mjs";
import { EditorTab } from "./editor-tab.mjs";
import { figure, goal, heading, loadStoryMaker, median, percentile } from "./figures.mjs";
import { Guest } from "./guest.mjs";

const ROUNDS = Number(process.argv[2] ?? 3);
const ZOOMS = { "": 0.6, ", zoomed out": 0.2, ", far out": 0.03 };
const makeStory = await loadStoryMaker();
const projects = [
  { name: "50 nodes", story: makeStory(50, 1), node: "Scene24" },
  { name: "2,000 nodes in one file", story: makeStory(2000, 1), node: "Scene1024" },
  { name: "2,000 nodes in 40 files", story: makeStory(2000, 40), node: "Scene1024" },
].map((project) => ({ ...project, openings: [], samples: {}, memory: 0 }));

async function measure(context, path, project) {
  const add = (name, samples) => (project.samples[name] ??= []).push(...samples);
  const tab = await EditorTab.open(context, path);
  project.openings.push(tab.openingTime);
  await tab.goToNode(project.node);
  add("Keystroke to paint", await tab.type());
  for (const [name, zoom] of Object.entries(ZOOMS)) {
    await tab.zoomTo(zoom);
    add(`Frame while panning${name}`, await tab.pan());
    add(`Frame while dragging${name}`, await tab.drag());
    project.memory = Math.max(project.memory, await tab.memory());
  }
  await tab.page.close();
}

const server = await new ServeProcess().start();
const browser = await chromium.launch(launchOptions);
try {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
  const guest = await Guest.signIn(server.url);
  const create = async ({ story }) => (await guest.project(story)).link;
  // A first visit fills the browser's cache, which would count against whichever project came first.
  await (await EditorTab.open(context, await create(projects[0]))).page.close();
  for (let round = 0; round < ROUNDS; round += 1)
    for (const project of projects) await measure(context, await create(project), project);
} finally {
  await browser.close();
  await server.remove();
}

const [small] = projects;
for (const project of projects) {
  heading(`Editor: ${project.name}, Chromium ${browser.version()}`);
  const report = (name, valueOf, atMost) => {
    figure(name, valueOf(project), "ms");
    if (project !== small) goal(`  against ${small.name}`, valueOf(project) / valueOf(small), "×", { atMost });
  };
  report("Opening, median", ({ openings }) => median(openings), 3);
  for (const name of Object.keys(project.samples))
    report(`${name}, p95`, ({ samples }) => percentile(samples[name], 0.95), name.startsWith("Key") ? 1.5 : 2);
  goal("Tab memory at its fullest", project.memory, "MB", { atMost: 500 });
}
