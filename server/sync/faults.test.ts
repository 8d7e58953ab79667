import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import Sqlite from "better-sqlite3";
import { create, int32 } from "lib0/prng";
import { expect, test } from "vitest";
import WebSocket from "ws";
import { serve, until } from "../testing/harness";
import { serverProcess } from "../testing/processes";
import { expectAllWords, keepTyping, settled, textOf, wordsIn } from "../testing/typists";

function inDatabase({ folder }, work) {
  const database = new Sqlite(join(folder, "skein.sqlite"), { timeout: 0 });
  try {
    return work(database);
  } finally {
    database.close();
  }
}

const logOf = (server) => inDatabase(server, (database) => database.prepare("select * from log").all());

test(
  "twenty SIGKILLs in mid-typing lose no acknowledged word, and pass on none that is not stored",
  { timeout: 240_000 },
  async () => {
    const server = await serverProcess();
    const project = await server.project();
    const reader = await server.connect(project);
    const typists = [keepTyping(await server.connect(project), "a"), keepTyping(await server.connect(project), "b")];
    const random = create(1);
    for (let kill = 0; kill < 20; kill += 1) {
      const before = typists.map(({ saved }) => saved);
      await until(() => typists.every(({ saved }, at) => saved > before[at])).toBe(true);
      await setTimeout(int32(random, 0, 150));
      await server.stop("SIGKILL");
      await until(() => [reader, ...typists].every(({ status }) => status() === "offline")).toBe(true);
      // From the disk alone: the writers would send what is missing again, and hide a loss.
      const stored = wordsIn(textOf(logOf(server)));
      const promised = [
        ...typists.flatMap(({ words, saved }) => words.slice(0, saved)),
        ...wordsIn(reader.text.toString()),
      ];
      expect(promised.filter((word) => !stored.has(word))).toEqual([]);
      await server.start();
    }
    await expectAllWords(typists, reader, await server.connect(project));
  },
);

test("a kill during compaction leaves the log as it was", async () => {
  const server = await serverProcess();
  const project = await server.project();
  const writer = await server.connect(project);
  for (let count = 0; count < 300; count += 1) writer.text.insert(0, `<w${count}>`);
  await until(writer.status).toBe("saved");
  writer.connection.provider.disconnect();
  expect(await server.stop("SIGTERM")).toBe(0);
  // Holds the server inside the transaction, with the old rows deleted and the merged one not yet in.
  const stall = `create trigger stall before insert on log begin
    select count(*) from (with recursive n(i) as (select 1 union all select i + 1 from n where i < 500000000) select i from n); end`;
  inDatabase(server, (database) => database.exec(stall));
  await server.start();
  writer.connection.provider.connect();
  const isLocked = () => {
    try {
      return !inDatabase(server, (database) => database.exec("begin immediate; rollback"));
    } catch (error) {
      return error.code === "SQLITE_BUSY";
    }
  };
  await until(isLocked).toBe(true);
  await setTimeout(200);
  expect(isLocked()).toBe(true);
  await server.stop("SIGKILL");
  expect([logOf(server).length, textOf(logOf(server))]).toEqual([301, writer.text.toString()]);
  inDatabase(server, (database) => database.exec("drop trigger stall"));
  await server.start();
  await settled([writer, await server.connect(project)]);
  expect([logOf(server).length, textOf(logOf(server))]).toEqual([1, writer.text.toString()]);
});

test("SIGTERM ends the server cleanly, and tells clients to come back", async () => {
  const server = await serverProcess();
  const typist = keepTyping(await server.connect(await server.project()), "a");
  const closed = new Promise((done) => typist.connection.provider.once("connection-close", done));
  await until(() => typist.saved).toBeGreaterThan(10);
  expect(await server.stop("SIGTERM")).toBe(0);
  expect(await closed).toMatchObject({ code: 1012, reason: "The server is restarting." });
  expect(wordsIn(textOf(logOf(server))).size).toBeGreaterThanOrEqual(typist.saved);
});

/** A websocket on which each message is late in both directions, though still in order. */
function lateSocket(random) {
  return class extends WebSocket {
    lanes = { in: Promise.resolve(), out: Promise.resolve() };
    later(lane, work) {
      const due = setTimeout(int32(random, 0, 40));
      this.lanes[lane] = this.lanes[lane].then(() => due).then(work);
    }
    send(data) {
      this.later("out", () => this.readyState === this.OPEN && super.send(data));
    }
    emit(event, ...args) {
      return event === "message" ? this.later("in", () => super.emit(event, ...args)) : super.emit(event, ...args);
    }
  };
}

const SEEDS = Array.from({ length: 3 * Number(process.env.SKEIN_RUNS ?? 1) }, (_, at) => at + 1);

test.each(SEEDS)("five writers with delays and disconnects end equal and stored (seed %i)", async (seed) => {
  const random = create(seed);
  const server = await serve();
  const project = await server.project();
  const writers = await Promise.all(Array.from({ length: 5 }, () => server.connect(project, lateSocket(create(seed)))));
  const kept = new Set();
  for (let step = 0; step < 400; step += 1) {
    const { text, connection } = writers[int32(random, 0, 4)];
    const words = [...text.toString().matchAll(/<\w+>/g)];
    const [word, roll] = [words[int32(random, 0, Math.max(0, words.length - 1))], int32(random, 0, 99)];
    if (roll < 5) connection.provider.ws?.terminate();
    else if (roll < 7) await server.sync.rooms.sweep();
    else if (roll < 30 && word) {
      kept.delete(word[0]);
      text.delete(word.index, word[0].length);
    } else {
      kept.add(`<w${step}>`);
      text.insert(word?.index ?? 0, `<w${step}>`);
    }
    await setTimeout(int32(random, 0, 6));
  }
  const text = await settled(writers);
  expect(wordsIn(text)).toEqual(kept);
  expect(textOf(await server.services.updates.read(project.id))).toBe(text);
});
