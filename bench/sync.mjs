// The sync server's speed and memory, on loopback. Usage: node bench/sync.mjs
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { create, int32 } from "lib0/prng";
import * as Y from "yjs";
import { launchOptions } from "../scripts/browsers.mjs";
import { freePort } from "../scripts/free-port.mjs";
import { ServeProcess } from "../scripts/serve-process.mjs";
import { EditorTab } from "./editor-tab.mjs";
import { figure, goal, heading, loadStoryMaker, median, percentile } from "./figures.mjs";
import { Guest } from "./guest.mjs";
import { editToPeerTimes, lightClient } from "./sync-clients.mjs";

const LOAD = { writers: 100, perSecond: 5, seconds: 15, warmUp: 3 };
const story = (await loadStoryMaker())(200, 1);

async function baselineTimes(state) {
  const port = await freePort();
  const script = join(import.meta.dirname, "../node_modules/@y/websocket-server/src/server.js");
  const baseline = spawn(process.execPath, [script], { env: { HOST: "127.0.0.1", PORT: String(port) } });
  try {
    await once(baseline.stdout, "data");
    const url = `ws://127.0.0.1:${port}/room`;
    const seeder = await lightClient(url);
    seeder.send(state);
    await once(seeder.socket, "message");
    seeder.socket.terminate();
    return await editToPeerTimes(url, LOAD);
  } finally {
    baseline.kill();
  }
}

async function manyWriters(guest) {
  const { socketUrl } = await guest.project(story);
  const { doc, socket } = await lightClient(socketUrl);
  socket.terminate();
  const theirs = percentile(await baselineTimes(Y.encodeStateAsUpdate(doc)), 0.95);
  figure("Edit to peer, p95: @y/websocket-server, which stores nothing", theirs, "ms");
  const atMost = Number(Math.max(2 * theirs, theirs + 15).toFixed(1));
  goal("Edit to peer, p95: Skein", percentile(await editToPeerTimes(socketUrl, LOAD), 0.95), "ms", { atMost });
}

async function manyProjects(server, guest) {
  const clients = [];
  while (clients.length < 200) clients.push(await lightClient((await guest.project(story)).socketUrl));
  const { rooms } = await (await fetch(`${server.url}/healthz`)).json();
  if (rooms < 200) throw new Error(`Only ${rooms} projects are open`);
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.child.pid}/status`, "utf8"));
  goal("200 open projects of 200 nodes: the server's peak memory", kilobytes / 1024, "MB", { atMost: 1024 });
  for (const { socket } of clients) socket.terminate();
}

/** 100,000 keys, an update each: 20 at a place, every tenth a backspace, in 100 sittings. Gives the text. */
async function typeHistory({ socketUrl }) {
  const random = create(1);
  for (let sitting = 0; ; sitting += 1) {
    const { doc, text, socket, stored } = await lightClient(socketUrl);
    if (sitting === 100) return (socket.terminate(), text.toString());
    const starts = [...text.toString().matchAll(/^\w+: (?=.*#line)/gm)].map((match) => match.index + match[0].length);
    const places = Array.from({ length: 50 }, () => starts[int32(random, 0, starts.length - 1)]);
    for (let at of places.sort((a, b) => b - a)) {
      for (let key = 0; key < 20; key += 1) {
        if (key % 10 === 4) text.delete(--at, 1);
        else text.insert(at++, key % 10 === 9 ? " " : "tide"[key % 4]);
      }
    }
    await stored();
    socket.terminate();
    doc.destroy();
  }
}

/** The server starts again before each round, so that both projects come from the database. */
async function longHistory(server, guest) {
  const old = await guest.project(story);
  const fresh = await guest.project([{ path: story[0].path, text: await typeHistory(old) }]);
  const warmUp = await guest.project(story);
  const browser = await chromium.launch(launchOptions);
  const rounds = [];
  try {
    for (let round = 0; round < 5; round += 1) {
      await server.stop();
      await server.start();
      // A new context has no copy of either.
      const context = await browser.newContext({ baseURL: server.url, serviceWorkers: "block" });
      const times = [];
      for (const { link } of [warmUp, fresh, old]) {
        const tab = await EditorTab.open(context, link);
        times.push(tab.openingTime);
        await tab.page.close();
      }
      rounds.push(times);
      await context.close();
    }
  } finally {
    await browser.close();
  }
  const [, freshTime, oldTime] = [0, 1, 2].map((at) => median(rounds.map((times) => times[at])));
  figure("Opening a fresh project in the browser, median", freshTime, "ms");
  figure("Opening the same text with 100,000 past edits, median", oldTime, "ms");
  goal("  against the fresh one", oldTime / freshTime, "×", { atMost: 1.5 });
  figure("  its slowest opening", Math.max(...rounds.map((times) => times[2])), "ms");
}

heading("Sync: SQLite, projects of 200 nodes");
const server = await new ServeProcess().start();
try {
  const guest = await Guest.signIn(server.url);
  await manyWriters(guest);
  await manyProjects(server, guest);
  await longHistory(server, guest);
} finally {
  await server.remove();
}
