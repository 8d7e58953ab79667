import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { listFiles } from "@/lib/model/files";
import { writeSettings } from "@/lib/model/settings";
import { serve, until } from "../testing/harness";
import { loadDocument } from "./load-document";

const storedText = async (server, id) => listFiles((await loadDocument(id, server.services)).doc)[0].text.toString();

/** How a websocket ends: "open" if the server starts to sync. */
async function outcome(url, headers = {}) {
  const socket = new WebSocket(url, { headers });
  const result = await Promise.race([
    once(socket, "message").then(() => "open"),
    once(socket, "close").then(([code]) => code),
  ]);
  socket.terminate();
  return result;
}

test("y-websocket's stock client edits along, and is sent nothing that it does not know", async () => {
  const server = await serve();
  const project = await server.project();
  const ours = await server.connect(project);
  const complaints = vi.spyOn(console, "error");
  const doc = new Y.Doc();
  const stock = new WebsocketProvider(server.syncUrl, project.id, doc, {
    params: { token: project.token },
    WebSocketPolyfill: WebSocket,
    disableBc: true,
  });
  onTestFinished(() => (stock.destroy(), doc.destroy()));
  await until(() => stock.synced).toBe(true);
  const text = [...doc.getMap("files").values()][0].get("text");
  text.insert(0, "// theirs\n");
  ours.text.insert(ours.text.length, "// ours\n");
  stock.awareness.setLocalStateField("user", { name: "Stock" });
  await until(() => text.toString()).toMatch(/^\/\/ theirs[^]*ours\n$/);
  await until(() => ours.text.toString()).toBe(text.toString());
  const { awareness } = ours.connection.provider;
  await until(() => awareness.getStates().get(doc.clientID)).toEqual({ user: { name: "Stock" } });
  stock.ws.terminate();
  stock.disconnect();
  await until(() => awareness.getStates().has(doc.clientID)).toBe(false);
  expect(complaints).not.toHaveBeenCalled();
});

test("Saved means committed, also for an edit that only deletes", async () => {
  const server = await serve();
  const project = await server.project();
  const { text, status } = await server.connect(project);
  text.delete(0, 7);
  expect(status()).toBe("saving");
  await until(status).toBe("saved");
  expect(await storedText(server, project.id)).toMatch(/^Start\n/);
});

test("while the database refuses, an edit is neither acknowledged nor passed on; then it is both", async () => {
  const server = await serve();
  const project = await server.project();
  const [writer, reader] = [await server.connect(project), await server.connect(project)];
  await sql`pragma query_only = on`.execute(server.services.database);
  writer.text.insert(0, "// new\n");
  await until(writer.status).toBe("failing");
  const newcomer = await server.connect(project);
  expect([reader, newcomer].map(({ text }) => text.toString().includes("new"))).toEqual([false, false]);
  await sql`pragma query_only = off`.execute(server.services.database);
  await until(writer.status).toBe("saved");
  await until(() => reader.text.toString()).toContain("// new");
});

test("edits made while the server was away are saved when it is back", async () => {
  const first = await serve();
  const project = await first.project();
  const { text, status } = await first.connect(project);
  await first.close();
  await until(status).toBe("offline");
  text.insert(0, "// offline\n");
  const second = await first.restart();
  await until(status).toBe("saved");
  expect(await storedText(second, project.id)).toMatch(/^\/\/ offline\ntitle: Start\n[^=]*===\n$/);
});

test("a long log is compacted without losing anything", async () => {
  const server = await serve();
  const project = await server.project();
  const { text, status } = await server.connect(project);
  for (let count = 0; count < 700; count += 1) text.insert(count, "x");
  await until(status).toBe("saved");
  expect((await server.services.updates.read(project.id)).length).toBeGreaterThan(700);
  const again = await server.restart();
  expect((await again.connect(project)).text.toString()).toBe(text.toString());
  expect(await again.services.updates.read(project.id)).toHaveLength(1);
  expect(await storedText(again, project.id)).toBe(text.toString());
});

test("the project list follows the name in the document", async () => {
  const server = await serve();
  const project = await server.project();
  const { doc, status } = await server.connect(project);
  writeSettings(doc, { name: "Quay" });
  await until(status).toBe("saved");
  expect(await project.owner.json("/api/projects")).toMatchObject({
    projects: [{ id: project.id, name: "Quay", role: "owner" }],
  });
});

test("admits a link's token or a member's cookie from this site, and nobody else", async () => {
  const server = await serve();
  const [{ id, token, owner }, other] = [await server.project(), await server.project()];
  const url = `${server.syncUrl}/${id}`;
  expect(await outcome(`${url}?token=${token}`)).toBe("open");
  expect(await outcome(url, { cookie: owner.cookie, origin: server.url })).toBe("open");
  expect(await outcome(url)).toBe(4403);
  expect(await outcome(`${url}?token=${other.token}`)).toBe(4403);
  expect(await outcome(url, { cookie: other.owner.cookie, origin: server.url })).toBe(4403);
  expect(await outcome(url, { cookie: owner.cookie, origin: "http://elsewhere.test" })).toBe(4403);
  expect(await outcome(`${server.syncUrl}/none?token=${token}`)).toBe(4404);
});

test("a malformed message closes its sender, and harms neither the document nor the others", async () => {
  const server = await serve();
  const project = await server.project();
  const { text, status } = await server.connect(project);
  for (const message of [Uint8Array.of(77), Uint8Array.of(0, 2, 3, 9, 9, 9), Uint8Array.of(1, 2, 5, 5), "text"]) {
    const socket = new WebSocket(`${server.syncUrl}/${project.id}?token=${project.token}`);
    await once(socket, "open");
    socket.send(message);
    expect((await once(socket, "close"))[0]).toBe(4400);
  }
  text.insert(0, "// fine\n");
  await until(status).toBe("saved");
  expect(await storedText(server, project.id)).toBe(text.toString());
});

test("a damaged update in the log does not lock anyone out", async () => {
  const server = await serve();
  const project = await server.project();
  await server.services.updates.append(project.id, [Uint8Array.of(9, 9, 9)]);
  expect((await server.connect(project)).text.toString()).toContain("title: Start");
});

test("closing stores and acknowledges the edits that have arrived", async () => {
  const server = await serve();
  const project = await server.project();
  const { text, connection } = await server.connect(project);
  const { append } = server.services.updates;
  vi.spyOn(server.services.updates, "append").mockImplementationOnce(async (...args) => {
    await setTimeout(100);
    void server.close();
    await setTimeout(100);
    return append(...args);
  });
  text.insert(0, "// last\n");
  await until(() => connection.status.getState()).toEqual({ type: "offline", hasUnsavedEdits: false });
  connection.destroy();
  expect(await storedText(await server.restart(), project.id)).toBe(text.toString());
});
