// Line IDs, sheets and the translation grid at 50,000 lines. Usage: node bench/localisation.mjs
import { chromium } from "@playwright/test";
import {
  applyEdits,
  compile,
  linesOfScripts,
  mergeStrings,
  Project,
  readStrings,
  tagLines,
  writeStrings,
} from "@skein/engine";
import { launchOptions } from "../scripts/browsers.mjs";
import { ServeProcess } from "../scripts/serve-process.mjs";
import { figure, goal, heading, loadStoryMaker, median, percentile, warm } from "./figures.mjs";
import { Guest } from "./guest.mjs";
import { watchFrames } from "./in-page.mjs";

const makeStory = await loadStoryMaker();
const story = makeStory(2000, 40);
const translationsOf = (files) =>
  linesOfScripts(files).lines.map(({ id, text }) => [id, { text: text.replaceAll("a", "ä"), base: text }]);

async function timedAsync(job, runs) {
  const times = [];
  for (let run = 0; run < runs; run += 1) {
    const start = performance.now();
    await job();
    times.push(performance.now() - start);
  }
  return median(times);
}

heading("Line IDs and sheets: 50,000 lines, each job from the scripts' text");
const full = warm(() => compile(story), 3, 5);
figure("Full compile", full, "ms");
const bare = story.map(({ path, text }) => ({ path, text: text.replace(/ #line:\w+/g, "") }));
function tagAll() {
  const project = new Project();
  for (const { path, text } of bare) project.setFile(path, text);
  const edits = tagLines(project.index);
  if (edits.length !== 50_000) throw new Error("Not every line was tagged");
  return bare.map(({ path, text }) =>
    applyEdits(
      text,
      edits.filter((edit) => edit.path === path),
    ),
  );
}
goal("Tagging, against a compile", warm(tagAll, 1, 3) / full, "×", { atMost: 5 });
const translations = new Map(translationsOf(story));
for (const [form, runs, bound] of [
  ["unity", 3, { atMost: 5 }],
  ["xlsx", 1],
]) {
  let bytes;
  const writing = await timedAsync(
    async () => (bytes = await writeStrings(linesOfScripts(story).lines, "de", translations, form)),
    runs,
  );
  const reading = await timedAsync(async () => {
    if (mergeStrings(linesOfScripts(story).lines, () => undefined, await readStrings(bytes)).changes.length < 45_000)
      throw new Error("The sheet was not read");
  }, runs);
  const report = bound ? goal : figure;
  report(`Export as ${bound ? "CSV" : form}, against a compile`, writing / full, "×", bound);
  report(`Import of that, against a compile`, reading / full, "×", bound);
}

/** For each key, the time from its press to the end of the frame that shows it. */
function watchInput() {
  const samples = [];
  window.addEventListener("keydown", ({ timeStamp }) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => samples.push(performance.now() - timeStamp);
      port2.postMessage(0);
    }),
  );
  window.stopWatching = () => samples;
}

async function measureGrid(context, link) {
  const page = await context.newPage();
  const rooms = [];
  page.on("websocket", (socket) => rooms.push(socket.url()));
  await page.goto(link);
  await page.locator(".card").first().waitFor({ timeout: 60_000 });
  const isLazy = !rooms.some((url) => url.includes(".lang."));
  await page.getByRole("button", { name: "Translate", exact: true }).click();
  await page.getByText(/^\d+%/).last().waitFor({ timeout: 60_000 });
  await page.locator(".grid textarea").nth(3).click();
  await page.waitForTimeout(3000);
  if (!isLazy || rooms.some((url) => url.includes(".lang.fr")))
    throw new Error("A language was loaded that was not opened");
  await page.evaluate(watchInput);
  await page.keyboard.type("Quick zebras vex a jumpy fox, while my wife lobs grey dice up at dusk", { delay: 100 });
  const keys = await page.evaluate(() => window.stopWatching());
  await page.evaluate(watchFrames);
  for (let turn = 0; turn < 120; turn += 1) await page.mouse.wheel(0, 120);
  const frames = await page.evaluate(() => window.stopWatching());
  if ((await page.locator(".grid .scroll").evaluate((box) => box.scrollTop)) < 5000)
    throw new Error("The grid did not scroll");
  await page.close();
  return { keys, frames };
}

heading("The translation grid: 50,000 lines against 500, each with two full languages");
const server = await new ServeProcess().start();
const browser = await chromium.launch(launchOptions);
try {
  const guest = await Guest.signIn(server.url);
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
  const results = [];
  for (const files of [makeStory(20, 1), story]) {
    const languages = ["de", "fr"].map((code) => ({ code, translations: translationsOf(files), takes: [] }));
    results.push(await measureGrid(context, (await guest.project(files, { languages })).link));
  }
  for (const [name, key] of [
    ["Keystroke to paint", "keys"],
    ["Frame while scrolling", "frames"],
  ]) {
    const [small, large] = results.map((result) => percentile(result[key], 0.95));
    figure(`${name}, p95, at 500 lines`, small, "ms");
    goal("  at 50,000, against that", large / small, "×", { atMost: 1.5 });
  }
} finally {
  await browser.close();
  await server.remove();
}
