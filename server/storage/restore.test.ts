import { once } from "node:events";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { marksIn, markUpdate } from "@/lib/model/restore-mark";
import { readSettings } from "../settings";
import { stateVectorMessage, updateMessage } from "../sync/messages";
import { scratchFolder, serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";
import { backUp, restore } from "./backup";
import { DATABASE_FILE } from "./database";

const anchor = { fileId: "f", start: "AA==", end: "AA==", isOnNode: false, node: "Start", quote: "Hi" };

/** What becomes of y-websocket's own client with a copy: "synced", or the code that closes it. */
async function offer({ syncUrl }, { id, token }, doc) {
  const options = { params: { token }, WebSocketPolyfill: WebSocket, disableBc: true };
  const provider = new WebsocketProvider(syncUrl, id, doc, options);
  onTestFinished(() => provider.destroy());
  return new Promise(
    (done) => (provider.on("sync", () => done("synced")), provider.on("closed", ({ code }) => done(code))),
  );
}

async function backupOf(environment) {
  const file = join(scratchFolder(), "backup");
  await backUp(readSettings(environment), file);
  return file;
}

/** A client that has left, with its copy. */
async function copyFrom(server, room, change = () => undefined) {
  const client = await server.connect(room);
  change(client);
  await until(client.status).toBe("saved");
  client.connection.destroy();
  return client;
}

describe.each(BACK_ENDS)("a project that is restored on %s", (_, emptyPlace) => {
  async function restored(file) {
    const environment = await emptyPlace();
    await restore(readSettings(environment), file);
    return { ...(await serve(environment)), environment };
  }

  async function start() {
    const environment = await emptyPlace();
    const server = await serve(environment);
    const project = await server.project();
    const room = (suffix) => ({ ...project, id: project.id + suffix });
    const comment = () => project.owner.call(`/api/projects/${project.id}/threads`, { anchor, text: "Hm" });
    await copyFrom(server, room(".lang.de"), ({ doc }) => doc.getMap("lines").set("a", "Hallo"));
    await comment();
    const viewer = await project.link("viewer");
    const file = await backupOf(environment);
    const watcher = await server.connect(project);
    const text = watcher.text.toString();
    await copyFrom(server, project, (client) => client.text.delete(0, text.length));
    await until(() => watcher.text.length).toBe(0);
    watcher.connection.destroy();
    return { server, project, room, viewer, file, watcher, text };
  }

  test("takes nothing from an older copy of any room, and sends it nothing", async () => {
    const { server, project, room, viewer, file, watcher, text } = await start();
    const copies = [
      [project, watcher.doc],
      [viewer, (await copyFrom(server, viewer)).doc],
      [room(".comments"), (await copyFrom(server, room(".comments"))).doc],
      [room(".lang.de"), (await copyFrom(server, room(".lang.de"), ({ doc }) => doc.getMap("lines").clear())).doc],
      [room(".lang.fr"), (await copyFrom(server, room(".lang.fr"), ({ doc }) => doc.getMap("lines").set("a", 1))).doc],
    ];
    const after = await restored(file);
    for (const [where, doc] of copies) expect([await offer(after, where, doc), marksIn(doc)]).toEqual([4409, []]);

    const socket = new WebSocket(`${after.syncUrl}/${project.id}?token=${project.token}`);
    await once(socket, "open");
    socket.send(updateMessage(Y.encodeStateAsUpdate(watcher.doc)));
    socket.send(stateVectorMessage(Y.encodeStateVector(watcher.doc)));
    expect((await once(socket, "close")).join(" ")).toMatch(/^4409 This project was restored from a backup/);

    const linesOf = async (suffix) => (await after.connect(room(suffix))).doc.getMap("lines").toJSON();
    expect((await after.connect(project)).text.toString()).toBe(text);
    expect([await linesOf(".lang.de"), await linesOf(".lang.fr")]).toEqual([{ a: "Hallo" }, {}]);
  });

  test("takes offline edits from copies that were made since, also after a restart and in a duplicate", async () => {
    const { project, room, file, text } = await start();
    let after = await restored(file);
    const [writer, french] = [await copyFrom(after, project), await copyFrom(after, room(".lang.fr"))];
    await (await after.sync.rooms.open(project.id)).replica.compact(0);
    after = await after.restart();
    writer.text.insert(0, "// offline\n");
    const [unsynced, seeded] = [new Y.Doc(), new Y.Doc()];
    Y.applyUpdate(seeded, markUpdate(marksIn(writer.doc)[0]));
    expect(await offer(after, project, writer.doc)).toBe("synced");
    for (const [suffix, doc] of [
      [".lang.fr", french.doc],
      [".lang.de", unsynced],
      [".lang.it", seeded],
    ]) {
      doc.getMap("lines").set("b", suffix);
      expect(await offer(after, room(suffix), doc)).toBe("synced");
      const reader = await after.connect(room(suffix));
      await until(() => reader.doc.getMap("lines").get("b")).toBe(suffix);
    }
    const reader = await after.connect(project);
    await until(() => reader.text.toString()).toBe(`// offline\n${text}`);
    const { id } = await after.visitor(project.owner.cookie).json(`/api/projects/${project.id}/duplicate`, {});
    expect(await after.services.updates.restoreMark(id)).toBeUndefined();
  });

  test("is safe from the copies of an earlier restore, of the same backup or of its own", async () => {
    const { project, file, text } = await start();
    const first = await restored(file);
    await copyFrom(first, project, (client) => client.text.insert(0, "// later\n"));
    await (await first.sync.rooms.open(project.id)).replica.compact(0);
    const later = await backupOf(first.environment);
    const { doc } = await copyFrom(first, project, (client) => client.text.delete(0, 20));
    for (const [backup, expected] of [
      [file, text],
      [later, `// later\n${text}`],
    ]) {
      const again = await restored(backup);
      expect(await offer(again, project, doc)).toBe(4409);
      expect((await again.connect(project)).text.toString()).toBe(expected);
    }
    // Making a backup restores nothing.
    expect(await offer(await first.restart(), project, doc)).toBe("synced");
  });

  test("is as safe when the backup is only copied into a data folder", async () => {
    const { project, file, watcher, text } = await start();
    const folder = scratchFolder();
    copyFileSync(file, join(folder, DATABASE_FILE));
    const after = await serve({ SKEIN_DATA: folder });
    expect(await offer(after, project, watcher.doc)).toBe(4409);
    const fresh = await copyFrom(after, project);
    expect(fresh.text.toString()).toBe(text);
    expect(await offer(await after.restart(), project, fresh.doc)).toBe("synced");
  });
});
