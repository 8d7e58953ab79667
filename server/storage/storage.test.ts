import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import * as Y from "yjs";
import { seedDocument } from "@/lib/model/content";
import { readTemplate } from "../http/templates";
import { readSettings } from "../settings";
import { loadDocument } from "../sync/load-document";
import { scratchFolder, serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";
import { keepTyping, wordsIn } from "../testing/typists";
import { backUp, restore } from "./backup";
import { connectPostgres, connectSqlite, DATABASE_FILE, openDatabase } from "./database";
import { migrate } from "./migrations";

const bytes = (...numbers) => numbers.map((number) => Uint8Array.of(number));
const rows = async (log, ...args) => (await log.read(...args)).map(({ sequence, data }) => [sequence, ...data]);

describe.each(BACK_ENDS)("on %s", (_, emptyPlace) => {
  async function start() {
    const environment = await emptyPlace();
    const server = await serve(environment);
    const project = await server.project();
    return { ...server, environment, ...project, log: server.services.updates, room: `${project.id}.review` };
  }

  test("each room's updates are numbered in order, and can be read from any point", async () => {
    const { log, room, id } = await start();
    expect([await log.append(room, bytes(7, 8)), await log.append(room, bytes(9))]).toEqual([2, 3]);
    expect(await rows(log, room, 1)).toEqual([
      [2, 8],
      [3, 9],
    ]);
    expect(Object.fromEntries(await log.heads([room, id, "none"]))).toEqual({ [room]: 3, [id]: 1 });
    await expect(log.append("none", bytes(1))).rejects.toThrow(/foreign key/i);
  });

  test("appends at the same time leave no gap, and each stays together", async () => {
    const { log, room } = await start();
    const batch = (number) => bytes(...Array(600).fill(number));
    const lasts = await Promise.all([0, 1, 2, 3].map((number) => log.append(room, batch(number))));
    const stored = await rows(log, room);
    expect(stored.map(([sequence]) => sequence)).toEqual(Array.from({ length: 2400 }, (_, at) => at + 1));
    expect(lasts.map((last) => [stored[last - 600][1], stored[last - 1][1]].join())).toEqual([
      "0,0",
      "1,1",
      "2,2",
      "3,3",
    ]);
  });

  test("compaction keeps later updates, serves a reader that is behind, and is all or nothing", async () => {
    const { log, room } = await start();
    await log.append(room, bytes(1, 2, 3, 4));
    await expect(log.compact(room, 3, null)).rejects.toThrow(/null/i);
    expect(await log.read(room)).toHaveLength(4);
    await Promise.all([log.compact(room, 3, Uint8Array.of(123)), log.compact(room, 3, Uint8Array.of(123))]);
    await log.append(room, bytes(5));
    expect((await rows(log, room, 1)).join(" ")).toBe("3,123 4,4 5,5");
  });

  test("an older document is upgraded once, even by two servers at a time, and a newer one is refused", async () => {
    const { services, id } = await start();
    const upgrades = [(doc) => doc.getArray("added").push(["once"])];
    const loaded = await Promise.all([0, 1].map(() => loadDocument(id, services, upgrades)));
    loaded.push(await loadDocument(id, services, upgrades));
    for (const { doc } of loaded)
      expect([doc.getArray("added").toJSON(), doc.getMap("meta").get("version")]).toEqual([["once"], 2]);
    await expect(loadDocument(id, services)).rejects.toThrow("A newer version of Skein");
  });

  test("a database of the first schema is upgraded whole, and one of a later schema is refused", async () => {
    const environment = await emptyPlace();
    const { DATABASE_URL: url, SKEIN_DATA: folder } = environment;
    const old = url ? connectPostgres(url) : connectSqlite(join(folder, DATABASE_FILE));
    await migrate(old, Boolean(url), "001-projects");
    const doc = new Y.Doc();
    seedDocument(doc, readTemplate("sample"));
    await sql`insert into projects values ('old', 'Old', 1, 1)`.execute(old);
    await sql`insert into updates values (7, 'old', ${Y.encodeStateAsUpdate(doc)})`.execute(old);
    await old.destroy();
    const { services, close } = await serve(environment);
    expect((await loadDocument("old", services)).doc.getMap("files").toJSON()).toEqual(doc.getMap("files").toJSON());
    expect(await services.updates.append("old", bytes(0))).toBe(8);
    await sql`insert into kysely_migration values ('999-later', '2999')`.execute(services.database);
    await close();
    await expect(openDatabase(readSettings(environment))).rejects.toThrow("a newer version of Skein has written it");
  });

  test("a duplicate has the text, the side rooms and the uploads, and nothing else of the original's", async () => {
    const { id, owner, member, log, room, connect, token } = await start();
    const { hash } = await owner.json(`/api/projects/${id}/assets`, Buffer.from("picture"));
    await log.append(room, [Y.encodeStateAsUpdate(new Y.Doc())]);
    const viewer = await member("viewer");
    const { id: copy } = await viewer.json(`/api/projects/${id}/duplicate`, {});
    const { text, status } = await connect({ id: copy, cookie: viewer.cookie });
    text.insert(0, "// mine\n");
    await until(status).toBe("saved");
    expect((await connect({ id, token })).text.toString()).toBe(text.toString().replace("// mine\n", ""));
    expect(await (await viewer.call(`/api/projects/${copy}/assets/${hash}`)).text()).toBe("picture");
    expect(await log.read(`${copy}.review`)).toHaveLength(1);
    expect((await viewer.json("/api/projects")).projects[0]).toMatchObject({
      name: expect.stringMatching(/ \(copy\)$/),
      role: "owner",
    });
    expect(await owner.status(`/api/projects/${copy}/content`)).toBe(403);
  });

  test("a deleted project waits in the bin, and goes whole when it is purged", async () => {
    const { id, owner, member, connect, token, services } = await start();
    const [editor, { status }] = [await member("editor"), await connect({ id, token })];
    expect(await owner.status(`/api/projects/${id}/purge`, {})).toBe(409);
    await owner.call(`DELETE /api/projects/${id}`);
    await until(status).toBe("refused");
    expect([await editor.json("/api/projects"), await editor.status(`/api/projects/${id}/content`)]).toEqual([
      { projects: [] },
      410,
    ]);
    expect((await owner.json("/api/projects")).projects[0].deletedAt).toBeGreaterThan(0);
    await owner.call(`/api/projects/${id}/restore`, {});
    expect((await connect({ id, token })).text.toString()).toContain("title: Start");
    await owner.call(`DELETE /api/projects/${id}`);
    await owner.call(`/api/projects/${id}/purge`, {});
    for (const table of ["projects", "rooms", "log", "members", "links"])
      expect(await services.database.selectFrom(table).selectAll().execute()).toEqual([]);
  });

  test.each(BACK_ENDS)(
    "a backup made in mid-typing restores to %s, with accounts and links",
    async (_, emptyTarget) => {
      const { environment, id, token, owner, connect } = await start();
      const account = { name: "Ada", email: "ada@example.com", password: "long enough" };
      await owner.call("/api/auth/sign-up/email", account);
      const typist = keepTyping(await connect({ id, token }), "a");
      await until(() => typist.saved).toBeGreaterThan(120);
      const [saved, file] = [typist.words.slice(0, typist.saved), join(scratchFolder(), "backup")];
      await backUp(readSettings(environment), file);
      typist.stop();
      await expect(backUp(readSettings(environment), file)).rejects.toThrow("exists already");
      await expect(restore(readSettings(environment), file)).rejects.toThrow("has projects or accounts already");

      const target = await emptyTarget();
      await restore(readSettings(target), file);
      const restored = await serve(target);
      expect([...wordsIn((await restored.connect({ id, token })).text.toString())].slice(0, saved.length)).toEqual(
        saved,
      );
      const ada = restored.visitor();
      await ada.call("/api/auth/sign-in/email", account);
      for (const someone of [ada, restored.visitor(owner.cookie)])
        expect(await someone.json("/api/projects")).toMatchObject({ projects: [{ id, role: "owner" }] });
    },
  );
});

test("what is not a backup is refused by cause", async () => {
  const folder = scratchFolder();
  for (const content of ["", "not a database, though long enough to be taken for one"]) {
    writeFileSync(join(folder, "file"), content);
    await expect(restore({ dataFolder: folder }, join(folder, "file"))).rejects.toThrow("not a Skein backup");
  }
  await expect(backUp({ dataFolder: folder }, join(folder, "out"))).rejects.toThrow("there is no database in");
});
