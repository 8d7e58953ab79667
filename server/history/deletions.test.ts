import { describe, expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { WebsocketProvider } from "y-websocket";
import * as Y from "yjs";
import { filesMap, insertFile, listFiles, updateFile } from "@/lib/model/files";
import { LanguageDocument, languageRoom } from "@/lib/model/language";
import { writeLanguage, writePlaythrough } from "@/lib/model/settings";
import { readSnapshot, restoreSnapshot } from "@/lib/model/snapshot";
import { serve, until } from "../testing/harness";
import { BACK_ENDS, POSTGRES, postgresDatabase, serverProcess } from "../testing/processes";

const LINES = "Nora: We have pears today.\nNora: And plums \0 from the 😀 hill.\nTom: I will take a dozen of each.\n";
const SCENE = `title: Shop\n---\n${LINES}===\n`;
const FORMAT = { lineEnding: "\n", byteOrderMark: false };
const DAY = 86_400_000;

/** Ada has written a scene that no version holds yet, and Ben is connected. */
async function setUp(server) {
  const project = await server.project();
  const route = `/api/projects/${project.id}`;
  const member = await project.member("editor");
  await member.call("/api/auth/update-user", { name: "Ben" });
  const ada = await server.connect({ id: project.id, cookie: project.owner.cookie });
  const saved = async (writer, edit) => {
    writer.doc.transact(edit);
    await until(writer.status).toBe("saved");
  };
  await saved(ada, () => ada.text.insert(ada.text.length, SCENE));
  const ben = await server.connect({ id: project.id, cookie: member.cookie });
  const get = (path) => project.owner.json(route + path);
  const remove = (words, { text } = ben) => text.delete(text.toString().indexOf(words), words.length);
  const listed = async () => (await get("/deletions")).deletions;
  const scripts = async (number) => (await get(`/versions/${number}`)).scripts.map(({ text }) => text).join("");
  const reasons = async () => (await get("/versions")).versions.map(({ reason }) => reason).reverse();
  return { project, member, ada, ben, saved, get, remove, listed, scripts, reasons };
}

describe.each(BACK_ENDS)("on %s", (_, environment) => {
  test("a deleted scene is in a version and on the list, even if the server is killed as soon as it says Saved", async () => {
    const server = await serverProcess(await environment());
    const { ben, member, saved, remove, listed, scripts } = await setUp(server);
    await saved(ben, () => remove(SCENE));
    await server.stop("SIGKILL");
    await server.start();
    const deletions = await listed();
    expect(deletions).toMatchObject([{ author: "Ben", nodes: 1, parts: [{ title: "Shop", text: LINES }] }]);
    expect(await scripts(deletions[0].version)).toContain(SCENE);

    await member.call("/api/auth/sign-up/email", { email: "b@example.com", password: "a long password", name: "Bea" });
    expect(await listed()).toMatchObject([{ author: "Bea" }]);
  });

  test("Backspace held down makes one passage and one version, without the slips of its typing", async () => {
    const { ben, saved, listed, scripts, reasons } = await setUp(await serve(await environment()));
    let at = ben.text.length - "===\n".length;
    const backspace = async (times) => {
      for (let count = 0; count < times; count += 1) await saved(ben, () => ben.text.delete((at -= 1), 1));
    };
    const type = (words) => saved(ben, () => (ben.text.insert(at, words), (at += words.length)));
    await type("Tom: Teh");
    await backspace(2);
    await type("hanks.\n");
    expect(await listed()).toEqual([]);
    const gone = "Tom: I will take a dozen of each.\nTom: Thanks.\n";
    await backspace(gone.length);
    const deletions = await listed();
    expect(deletions).toMatchObject([{ parts: [{ title: "Shop", isNode: false, text: gone }] }]);
    expect(await scripts(deletions[0].version)).toContain(`${LINES}Tom: Thanks.\n===`);
    expect(await reasons()).toEqual(["work", "deletion", "work"]);
  });

  test("thinning spares a deletion's version until the deletion expires", async () => {
    const server = await serve(await environment());
    const { project, ben, saved, remove, listed, get } = await setUp(server);
    await saved(ben, () => remove(SCENE));
    const [{ version }] = await listed();
    await get("/versions");
    const { database, versions } = server.services;
    await database.updateTable("versions").set({ created_at: Date.now() }).execute();
    const numbersAfter = async (days) => {
      const about = { reason: "import", authors: [], at: Date.now() + days * DAY };
      await versions.add(project.id, readSnapshot(ben.doc), about);
      return (await versions.list(project.id)).map(({ number }) => number);
    };
    expect(await numbersAfter(29)).toContain(version);
    expect(await numbersAfter(31)).not.toContain(version);
    expect(await listed()).toEqual([]);
  });

  test("a writer who types over their own short translation leaves a version that holds it", async () => {
    const server = await serve(await environment());
    const { project, ada, saved, get } = await setUp(server);
    await saved(ada, () => writeLanguage(ada.doc, "de", true));
    const writer = await server.connect({ id: languageRoom(project.id, "de"), cookie: project.owner.cookie });
    const language = new LanguageDocument(writer.doc);
    language.follow(() => undefined);
    for (const text of ["G", "Guten Tag.", "x", "xx"]) await saved(writer, () => language.write("line:a", { text }));
    const { number } = (await get("/versions")).versions.find(({ reason }) => reason === "deletion");
    const { translations } = (await get(`/versions/${number}`)).languages.find(({ code }) => code === "de");
    expect(translations).toEqual([["line:a", { text: "Guten Tag." }]]);
  });

  test("versions hold translations, and one is taken before another writer overwrites them", async () => {
    let server = await serve(await environment());
    const { project, member, ada, saved, get } = await setUp(server);
    await saved(ada, () => writeLanguage(ada.doc, "de", true));
    const translator = async ({ cookie }) => {
      const writer = await server.connect({ id: languageRoom(project.id, "de"), cookie });
      const language = new LanguageDocument(writer.doc);
      language.follow(() => undefined);
      return (id, text) => saved(writer, () => language.write(id, { text }));
    };
    const german = async (number) =>
      (await get(`/versions/${number}`)).languages.find(({ code }) => code === "de").translations;
    const write = await translator(member);
    for (const text of ["B", "Birm", "Bir", "Birnen \0"]) await write("line:a", text);
    await write("line:b", "Pflaumen");
    const overwrite = await translator(project.owner);
    await overwrite("line:a", "Äpfel");
    await overwrite("line:b", "");

    server = await server.restart();
    const { versions } = await get("/versions");
    expect(versions).toMatchObject([
      { number: 3 },
      { reason: "deletion", authors: expect.arrayContaining(["Ben"]) },
      {},
    ]);
    expect(await german(2)).toEqual([
      ["line:a", { text: "Birnen \0" }],
      ["line:b", { text: "Pflaumen" }],
    ]);
    expect(await german(3)).toEqual([
      ["line:a", { text: "Äpfel" }],
      ["line:b", { text: "" }],
    ]);
    const codes = ["en", "de"];
    const languages = { codes, read: (code) => Promise.reject(new Error(`${code} was loaded again`)) };
    await server.services.versions.add(project.id, readSnapshot(ada.doc), { reason: "import", authors: [], languages });
    expect(await german(4)).toEqual(await german(3));
  });
});

test("single lines that go here and there add up, and so do the words of a replace-all", async () => {
  const { ada, ben, saved, remove, listed, scripts, reasons } = await setUp(await serve());
  const [first, , last] = LINES.split(/(?<=\n)/);
  await saved(ben, () => remove(first));
  expect(await listed()).toEqual([]);
  await saved(ben, () => remove(last));
  const deletions = await listed();
  expect(deletions.map(({ parts }) => parts[0].text).sort()).toEqual([first, last]);
  expect(await scripts(deletions[0].version)).toContain(SCENE);

  const many = "// recieve it\n".repeat(12);
  await saved(ada, () => ada.text.insert(0, many));
  await saved(ada, () => many.match(/recieve/g).forEach((word) => remove(word, ada)));
  expect([await reasons(), (await listed()).length]).toEqual([["work", "deletion", "deletion", "work"], 2]);
  expect(await scripts(3)).toContain(many);
});

test("a passage that is undone or pasted elsewhere leaves the list, and stays off it when it is reworded", async () => {
  const { ben, saved, remove, listed, reasons } = await setUp(await serve());
  const undo = new Y.UndoManager(ben.text);
  await saved(ben, () => remove(SCENE));
  await saved(ben, () => undo.undo());
  expect(await listed()).toEqual([]);
  await saved(ben, () => remove(LINES));
  expect(await listed()).toHaveLength(1);
  await saved(ben, () => insertFile(ben.doc, { path: "b.yarn", text: `title: B\n---\n${LINES}===\n`, format: FORMAT }));
  await saved(ben, () =>
    remove(
      "pears",
      listFiles(ben.doc).find(({ path }) => path === "b.yarn"),
    ),
  );
  // The first version before a deletion holds the second too.
  expect([await listed(), await reasons()]).toEqual([[], ["work", "deletion", "work"]]);
});

test.each([
  ["marks a file as deleted", (doc, id) => updateFile(doc, id, { deleted: true })],
  ["takes a file's entry out", (doc, id) => filesMap(doc).delete(id)],
  ["gives a file another text", (doc, id) => filesMap(doc).get(id).set("text", new Y.Text())],
])("a stock client that, while offline, %s leaves a version that restores it", async (_, removeFile) => {
  const server = await serve();
  const { project, ada, ben, saved, get, listed } = await setUp(server);
  const doc = new Y.Doc();
  Y.applyUpdate(doc, Y.encodeStateAsUpdate(ben.doc));
  removeFile(doc, listFiles(doc)[0].id);
  const options = { params: { token: project.token }, WebSocketPolyfill: WebSocket, disableBc: true };
  const before = readSnapshot(ada.doc);
  const provider = new WebsocketProvider(server.syncUrl, project.id, doc, options);
  onTestFinished(() => (provider.destroy(), doc.destroy()));
  await until(() => readSnapshot(ada.doc)).not.toEqual(before);
  const deletions = await listed();
  expect(deletions).toMatchObject([{ author: "Someone with a link", nodes: 2 }]);
  const version = await get(`/versions/${deletions[0].version}`);
  await saved(ada, () => restoreSnapshot(ada.doc, version));
  expect([readSnapshot(ada.doc), await listed()]).toEqual([before, []]);
});

test("of two passages that read the same, the one that is not put back stays on the list", async () => {
  const { ben, saved, remove, listed } = await setUp(await serve());
  const twice = "Ann: Hm.\nTom: Well?\n";
  await saved(ben, () => ben.text.insert(0, ["A", "B"].map((title) => `title: ${title}\n---\n${twice}===\n`).join("")));
  for (let count = 0; count < 2; count += 1) await saved(ben, () => remove(twice));
  expect(await listed()).toHaveLength(2);
  await saved(ben, () => ben.text.insert("title: A\n---\n".length, twice));
  expect(await listed()).toMatchObject([{ parts: [{ title: "B" }] }]);
});

test("a saved run that is deleted is in a version, and a small change to it takes none", async () => {
  const { ada, ben, saved, get, reasons } = await setUp(await serve());
  const run = "line: `Nora: We have pears.`\n".repeat(4);
  for (const text of [run, `${run}stop\n`]) await saved(ada, () => writePlaythrough(ada.doc, "a.testplan", text));
  await until(() => readSnapshot(ben.doc).playthroughs?.[0].text).toContain("stop");
  await saved(ben, () => writePlaythrough(ben.doc, "a.testplan", undefined));
  expect(await reasons()).toEqual(["work", "deletion", "work"]);
  expect((await get("/versions/2")).playthroughs).toEqual([{ path: "a.testplan", text: `${run}stop\n` }]);
});

test("a version that cannot be stored holds up no edit, and is stored later", async () => {
  const server = await serve();
  const { ben, saved, remove, listed, scripts } = await setUp(server);
  const { versions } = server.services;
  versions.add = () => Promise.reject(new Error("The disk is full"));
  await saved(ben, () => remove(SCENE));
  expect(await listed()).toEqual([]);
  delete versions.add;
  await until(listed).toHaveLength(1);
  expect(await scripts((await listed())[0].version)).toContain(SCENE);
});

test.runIf(POSTGRES)("what was written through one server and deleted through another is kept", async () => {
  const environment = { DATABASE_URL: await postgresDatabase() };
  const [one, two] = [await serve(environment), await serve(environment)];
  const { project, ada, saved, remove, listed, scripts } = await setUp(one);
  const far = await two.connect(project);
  await saved(far, () => far.text.insert(0, "\n"));
  const late = "// Written late,\n// and far away.\n";
  await saved(ada, () => ada.text.insert(0, late));
  await until(() => far.text.toString()).toContain(late);
  await saved(far, () => remove(late, far));
  expect(await scripts((await listed())[0].version)).toContain(late);
});
