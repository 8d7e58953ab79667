import Sqlite from "better-sqlite3";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket from "ws";
import * as Y from "yjs";
import { serve, until } from "../../server/testing/harness";
import { MESSAGE } from "../model/protocol";
import { MESSAGE_BYTES } from "../model/sizes";
import { splitUpdate } from "./split-update";

test("edits are overdue after seconds with no acknowledgement, but never while acknowledgements keep coming", async () => {
  const server = await serve();
  const held = [];
  class Slow extends WebSocket {
    emit(name, ...args) {
      if (name !== "message" || new Uint8Array(args[0])[0] !== MESSAGE.stored) return super.emit(name, ...args);
      return held.push(() => super.emit(name, ...args)) > 0;
    }
  }
  const { text, status } = await server.connect(await server.project(), Slow);
  for (let key = 0; key < 10; key += 1) text.insert(0, "a");
  await until(() => held.length).toBe(10);
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  while (held.length > 1) {
    held.shift()();
    vi.advanceTimersByTime(3000);
    expect(status()).toBe("saving");
  }
  text.insert(0, "typing on does not put it off");
  vi.advanceTimersByTime(1500);
  expect(status()).toBe("overdue");
  vi.useRealTimers();
  await until(() => (held.shift()?.(), status())).toBe("saved");
});

test("the server goes on serving while an edit waits for another program's lock", async () => {
  const server = await serve();
  const project = await server.project();
  const { text, connection, status } = await server.connect(project);
  const seen = new Set();
  connection.status.subscribe(({ type }) => seen.add(type));
  const other = new Sqlite(`${server.folder}/skein.sqlite`).exec("begin exclusive");
  text.insert(0, "// waits\n");
  // Had SQLite done the waiting, it would have given up before this process could do anything else.
  expect((await server.connect(project)).text.toString()).not.toContain("waits");
  other.close();
  await until(status).toBe("saved");
  expect([...seen]).not.toContain("failing");
});

test("offline edits that add up past one message are all saved, and one that no message can carry is not sent", async () => {
  const server = await serve();
  const project = await server.project();
  const { doc, connection, status } = await server.connect(project);
  connection.provider.disconnect();
  for (let file = 0; file < 9; file += 1) doc.getText(`ballast ${file}`).insert(0, "x".repeat(MESSAGE_BYTES / 8));
  connection.provider.connect();
  await until(status).toBe("saved");
  expect(Y.encodeStateVector(server.sync.rooms.loaded(project.id).replica.doc)).toEqual(Y.encodeStateVector(doc));
  doc.getText("huge").insert(0, "x".repeat(MESSAGE_BYTES));
  expect([status(), connection.dismissal]).toEqual(["refused", "tooLarge"]);
});

test("an update's parts each fit, and together make the same document", () => {
  const edit = fc.tuple(fc.nat(2), fc.nat(), fc.nat(5), fc.string({ maxLength: 9 }));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 40, maxLength: 80 }), fc.nat(20), (edits, known) => {
      const [doc, other] = [new Y.Doc(), new Y.Doc()];
      edits.forEach(([client, place, removed, typed], count) => {
        if (count === known) Y.applyUpdate(other, Y.encodeStateAsUpdate(doc));
        doc.clientID = client;
        const text = doc.getText();
        const at = place % (text.length + 1);
        text.delete(at, Math.min(removed, text.length - at));
        text.insert(at, typed);
      });
      const parts = splitUpdate(Y.encodeStateAsUpdate(doc, Y.encodeStateVector(other)), 200);
      for (const part of parts) Y.applyUpdate(other, part);
      expect(Math.max(...parts.map(({ length }) => length))).toBeLessThanOrEqual(200);
      expect(other.getText().toString()).toBe(doc.getText().toString());
    }),
    { seed: 1 },
  );
});
