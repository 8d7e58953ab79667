import { once } from "node:events";
import { exportProject } from "@skein/engine";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { Awareness, encodeAwarenessUpdate } from "y-protocols/awareness";
import * as Y from "yjs";
import { readContent } from "@/lib/model/content";
import { serve, until } from "../testing/harness";
import { textOf } from "../testing/typists";
import { SYNC_LIMITS } from "./limits";
import { awarenessMessage, stateVectorMessage, storedMessage, updateMessage } from "./messages";

async function start() {
  const server = await serve();
  const project = await server.project();
  const writer = await server.connect(project);
  const socket = new WebSocket(`${server.syncUrl}/${project.id}?token=${project.token}`);
  onTestFinished(() => socket.terminate());
  const closed = once(socket, "close").then(([code, reason]) => `${code} ${reason}`);
  await once(socket, "open");
  const expectUnharmed = async () => {
    writer.text.insert(0, "// fine\n");
    await until(writer.status).toBe("saved");
    expect(textOf(await server.services.updates.read(project.id))).toBe(writer.text.toString());
  };
  return { server, project, writer, socket, closed, expectUnharmed };
}

function presence(state) {
  const awareness = new Awareness(new Y.Doc());
  awareness.setLocalState(state);
  const message = awarenessMessage(encodeAwarenessUpdate(awareness, [awareness.clientID]));
  awareness.destroy();
  return message;
}

/** It can be decoded, but names itself as its own left neighbour. */
const UNUSABLE = Uint8Array.of(1, 1, 5, 0, 0x84, 5, 0, 1, 120, 0);
const times = (count, make) => Array.from({ length: count }, make);

test.each([
  ["an oversized edit", () => [new Uint8Array(SYNC_LIMITS.messageBytes + 1)], "4413 One edit can be at most 64 MB."],
  ["oversized presence", () => [presence({ name: "x".repeat(300_000) })], "4413 A presence message is too large."],
  ["a crowd of presences", () => times(20, () => presence({})), "4400 One connection speaks for too many people."],
  ["a flood", () => times(30_000, () => storedMessage(1, true)), "1013 Too many messages, too fast."],
  [
    "a flood of requests for the document",
    () => times(50, () => stateVectorMessage(Uint8Array.of(0))),
    "1013 Too many messages, too fast.",
  ],
  ["an edit that cannot be applied", () => [updateMessage(UNUSABLE)], "4400 An edit could not be applied."],
])("%s closes its sender with the reason, and harms nobody else", async (_, messages, closing) => {
  const { socket, closed, expectUnharmed } = await start();
  for (const message of messages()) socket.send(message);
  expect(await closed).toBe(closing);
  await expectUnharmed();
});

test("a reader that does not keep up is closed, instead of queued for without end", async () => {
  const { writer, socket, closed, expectUnharmed } = await start();
  let received = 0;
  socket.on("message", ({ length }) => (received += length)).pause();
  for (let count = 0; count < 40; count += 1) {
    writer.doc.getMap("ballast").set("bytes", new Uint8Array(1_000_000));
    await until(writer.status).toBe("saved");
  }
  socket.resume();
  expect(await closed).toBe("1013 This connection has fallen too far behind.");
  expect(received).toBeLessThan(30_000_000);
  await expectUnharmed();
});

test("a document of the wrong shape still lists and exports", async () => {
  const { project, writer } = await start();
  const files = writer.doc.getMap("files");
  files.set("no text", new Y.Map([["path", "a.yarn"]]));
  files.set("no map", 7);
  files.set("outside", new Y.Map(Object.entries({ path: "../../b.yarn", text: new Y.Text("// b") })));
  writer.doc.getMap("settings").set("name", { not: "text" });
  writer.doc.getMap("meta").set("version", 999);
  await until(writer.status).toBe("saved");
  const { content } = await project.owner.json(`/api/projects/${project.id}/content`);
  const languages = [{ code: "en", takes: [], translations: [] }];
  expect(content).toEqual({ ...readContent(writer.doc), languages });
  expect(Object.keys(unzipSync(exportProject(content, "zip").bytes)).filter((path) => path.endsWith(".yarn"))).toEqual([
    "Story.yarn",
    "Unnamed.yarn",
  ]);
});

test("a project leaves memory once it has been idle, and comes back whole", async () => {
  const { server, project, writer, socket } = await start();
  const rooms = async () => (await server.sync.rooms.sweep(), (await project.owner.json("/healthz")).rooms);
  writer.text.insert(0, "// kept\n");
  await until(writer.status).toBe("saved");
  expect([await rooms(), await rooms(), await rooms()]).toEqual([1, 1, 1]);
  writer.connection.destroy();
  socket.close();
  await until(rooms).toBe(0);
  expect((await server.connect(project)).text.toString()).toBe(writer.text.toString());
});
