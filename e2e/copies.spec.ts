import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import Sqlite from "better-sqlite3";
import { strFromU8, unzipSync } from "fflate";
import * as Y from "yjs";
import { expect, node, test } from "./support/test";
import { Writer } from "./support/writer";

const STORY = node("Start", "Ann: Hello. #line:hello\nAnn: Precious words. #line:precious", "position: 0,0");

const projectOf = ({ page }) => new URL(page.url()).pathname.slice(3);
const notice = ({ page }) => page.getByRole("region", { name: "Work that this browser kept" });
const offered = ({ dialog }, text) => dialog.getByRole("listitem").filter({ hasText: text });
const stored = async (writer) =>
  (await (await writer.page.request.get(`/api/projects/${projectOf(writer)}/content`)).json()).content;
const storedText = (writer) => expect.poll(async () => (await stored(writer)).scripts[0].text);

const rowsIn = ({ page }, store) =>
  page.evaluate(async (name) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    return done((await done(indexedDB.open("skein"))).transaction(name).objectStore(name).count());
  }, store);

function backUp(server) {
  const file = test.info().outputPath("backup.sqlite");
  server.run("backup", "--out", file);
  return file;
}

async function downloaded({ page }, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const files = Object.entries(unzipSync(readFileSync(await download.path())));
  return Object.fromEntries(files.map(([path, bytes]) => [path, strFromU8(bytes)]));
}

/** Leaves in a browser what version 1 of its database holds after some unsent typing at the end of the first line. */
async function keepAsVersion1(writer, typed: [text: string, times: number][]) {
  const [id, { page }] = [projectOf(writer), writer];
  await page.goto("/healthz");
  const rows = await page.evaluate(async (project) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("skein"));
    const all = await done(database.transaction("updates").objectStore("updates").index("project").getAll(project));
    database.close();
    await done(indexedDB.deleteDatabase("skein"));
    return all.map(({ data }) => [...data]);
  }, id);
  const doc = new Y.Doc();
  for (const row of rows) Y.applyUpdate(doc, Uint8Array.from(row));
  const updates = [];
  doc.on("update", (update) => updates.push(Buffer.from(update)));
  const text = [...doc.getMap("files").values()][0].get("text");
  let at = text.toString().indexOf("\nAnn: Precious");
  for (const [words, times] of typed) {
    text.insert(at, words.repeat(times));
    at += words.length * times;
  }
  // A long run of one letter crosses to the page as its length.
  const parts = updates.map((update, index) => {
    const [words, times] = typed[index];
    const from = update.indexOf(words.repeat(Math.min(times, 20)));
    return [[...update.subarray(0, from)], words, times, [...update.subarray(from + words.length * times)]];
  });
  await page.evaluate(
    async ([project, kept, edits]) => {
      const data = kept.map((row) => new Uint8Array(row));
      for (const [head, words, times, tail] of edits) {
        const blob = new Blob([new Uint8Array(head), words.repeat(times), new Uint8Array(tail)]);
        data.push(new Uint8Array(await blob.arrayBuffer()));
      }
      const request = indexedDB.open("skein", 1);
      request.onupgradeneeded = ({ target: { result } }) => {
        const record = { id: project, name: "a", role: "owner", userName: "Ada", updatedAt: 1 };
        result.createObjectStore("projects", { keyPath: "id" }).put(record);
        const [store, unsent] = [
          result.createObjectStore("updates", { autoIncrement: true }),
          result.createObjectStore("unsent"),
        ];
        for (const each of [store, unsent]) each.createIndex("project", "project");
        for (const row of data) store.add({ project, data: row });
        unsent.put({ project }, 1);
      };
      await new Promise((done) => (request.onsuccess = done));
      request.result.close();
    },
    [id, rows, parts],
  );
  await page.goto(`/p/${id}`);
}

test("a restored project stays restored, and a browser offers what the backup lacks", async ({ ada, ben, server }) => {
  test.slow();
  await ada.startWith({ "a.yarn": STORY });
  await ada.invite(ben);
  const backup = backUp(server);
  await ada.endOfLine("Precious");
  await ada.press("Control+Shift+K");
  await expect(ben.line("Precious")).toBeHidden();
  await ben.page.goto("/");
  await ada.endOfLine("Hello");
  await ada.type("\nAnn: After the backup.");
  await ada.command("Comment on this node");
  await ada.submit({ Comment: "Too dark?" });
  await expect(ada.page.getByRole("list", { name: "Threads" })).toBeVisible();
  const tab = new Writer(await ada.page.context().newPage());
  await tab.page.goto(ada.page.url());
  await tab.opened();
  await tab.command("Translate");
  await tab.button("Add a language").first().click();
  await tab.answer("de");
  await tab.page.getByLabel("Translation of Ann: Hello.").fill("Ann: Hallo.");
  await expect(tab.status).toHaveText("Saved");
  await server.stop();
  await ada.endOfLine("After the backup");
  await ada.type("\nAnn: Never sent.");
  await server.restore(backup);

  for (const writer of [ada, tab]) await expect(notice(writer)).toContainText("restored from a backup");
  await tab.page.close();
  await ben.page.goto(ada.page.url());
  await expect(ben.page.getByText("All of your work from this browser is in it")).toBeVisible();
  await expect(ben.line("Precious")).toBeVisible();
  await ada.page.reload();
  expect(await ada.text()).toBe(STORY);
  await storedText(ada).toBe(STORY);

  const files = await downloaded(ada, notice(ada).getByRole("button", { name: "Download" }));
  expect([files["a.yarn"], files["Comments.txt"], Object.values(files).join()]).toEqual(
    ["Never sent", "Too dark?", "Ann: Hallo."].map((words) => expect.stringContaining(words)),
  );
  await ada.button("See what was kept").click();
  await expect(offered(ada, "Too dark?")).toContainText("To copy by hand");
  const axe = new AxeBuilder({ page: ada.page }).setLegacyMode().include(".dialog");
  expect((await axe.analyze()).violations).toEqual([]);
  const whole = STORY.replace("hello\n", "hello\nAnn: After the backup.\nAnn: Never sent.\n");
  await offered(ada, "Never sent").getByRole("button").click();
  await storedText(ada).toBe(whole);
  await ada.dialog.getByRole("button", { name: "Undo" }).click();
  await storedText(ada).toBe(STORY);
  await ada.button("Put all in").click();
  await expect(ada.dialog.getByRole("listitem")).toHaveCount(1);
  await expect(ben.line("Never sent")).toBeVisible();
  await storedText(ada).toBe(whole);
  await expect
    .poll(async () => (await stored(ada)).languages.at(-1))
    .toMatchObject({ code: "de", translations: [["line:hello", { text: "Ann: Hallo." }]] });
  await ada.button("Done").click();
  await ada.button("Discard").click();
  await ada.dialog.getByRole("button", { name: "Discard" }).click();
  await expect(notice(ada)).toBeHidden();
  expect(await rowsIn(ada, "setAside")).toBe(0);

  // The new copies work offline as any do, also in a language that is first opened then.
  await server.stop();
  await ben.command("Translate");
  await ben.page.getByLabel("Translation of Ann: Precious").fill("Ann: Kostbar.");
  await server.start();
  await expect.poll(async () => JSON.stringify((await stored(ben)).languages)).toContain("Kostbar");
  await expect(notice(ben)).toBeHidden();
});

test("a tab that cannot set its copy aside stays open, and what one has set aside goes with the project", async ({
  ada,
  ben,
  server,
}) => {
  await ada.startWith({ "a.yarn": STORY });
  await ada.invite(ben);
  const backup = backUp(server);
  await ben.page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await ben.endOfLine("Hello");
  await ben.type("\nOnly here");
  await expect(ada.line("Only here")).toBeVisible();
  await server.restore(backup);
  await expect(ben.page.getByRole("alert").filter({ hasText: "restored from a backup" })).toBeVisible();
  expect((await downloaded(ben, ben.button("Download your text")))["a.yarn"]).toContain("Only here");
  await ben.button("Remove the copy").click();
  await ben.dialog.getByRole("button", { name: "Remove the copy" }).click();
  await ben.opened();
  expect(await ben.text()).toBe(STORY);

  await expect(notice(ada)).toBeVisible();
  await ada.page.request.delete(`/api/projects/${projectOf(ada)}`, { headers: { Origin: server.url } });
  await ada.button("Remove the copy").click();
  await Promise.all([
    ada.page.waitForEvent("load"),
    ada.dialog.getByRole("button", { name: "Remove the copy" }).click(),
  ]);
  expect(await rowsIn(ada, "setAside")).toBe(0);
});

test("a copy of version 1 sends its edits, and one that a huge paste has locked gives back its other words", async ({
  ada,
}) => {
  await ada.startWith({ "a.yarn": STORY });
  await expect.poll(() => rowsIn(ada, "updates")).toBeGreaterThan(0);
  await keepAsVersion1(ada, [["\nAnn: Unsent.", 1]]);
  await ada.opened();
  const sent = STORY.replace("hello\n", "hello\nAnn: Unsent.\n");
  await storedText(ada).toBe(sent);

  await keepAsVersion1(ada, [
    ["\nAnn: Typed first.", 1],
    ["x", 65_000_000],
  ]);
  await ada.opened();
  await expect(notice(ada)).toContainText("A paste of 65 MB was too large");
  await ada.button("See what was kept").click();
  await ada.button("Put all in").click();
  await storedText(ada).toBe(sent.replace("Unsent.\n", "Unsent.\nAnn: Typed first.\n"));
});

test("text past a limit is refused with its size, however it comes, and nothing changes", async ({ ada }) => {
  const story = node("Start", `Ann: Hello. #line:hello\n${"// zz zz zz zz zz zz zz zz zz zz\n".repeat(10)}Bye`);
  await ada.startWith({ "a.yarn": story });
  const paste = async (text, times) => {
    await ada.page.evaluate(([each, count]) => navigator.clipboard.writeText(each.repeat(count)), [text, times]);
    await ada.press("Control+V");
  };
  const says = (message) => expect(ada.page.getByText(message)).toBeAttached();
  await ada.endOfLine("Hello");
  await paste("語", 3_000_000);
  await says("That text is 9 MB, and a file can be at most 8 MB. Nothing was changed.");
  for (let more = 0; more < 2; more += 1) await ada.press("Control+Shift+ArrowDown");
  await paste("x", 4_000_000);
  await says("That would make a.yarn 12.1 MB");
  await ada.press("Escape");

  await ada.press("Control+Shift+F");
  await ada.page.getByLabel("Find", { exact: true }).fill("zz");
  await ada.page.getByLabel("Replace with").focus();
  await paste("y", 200_000);
  await says("That text is 200 kB, and this box takes at most 100 kB.");
  await paste("y", 100_000);
  await ada.button("Replace all").click();
  await says("That would make a.yarn 10.1 MB");
  await ada.button("Close search").click();

  const dataTransfer = await ada.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["title: Big\n---\n// ", "x".repeat(8_500_000), "\n===\n"], "b.yarn"));
    return transfer;
  });
  await ada.page.locator("main").dispatchEvent("drop", { dataTransfer });
  await says(/b\.yarn is 8\.6 MB/);
  await ada.press("Escape");
  expect((await stored(ada)).scripts.map(({ text }) => text)).toEqual([story]);
  await ada.endOfLine("Bye");
  await ada.type("!");
  await storedText(ada).toBe(story.replace("Bye", "Bye!"));

  await ada.command("Translate");
  await ada.button("Add a language").first().click();
  await ada.answer("de");
  const field = ada.page.getByLabel("Translation of Ann: Hello.");
  await field.fill("ü".repeat(60_000));
  await says("That would make the translation 120 kB");
  await expect(field).toHaveValue("");
});

test("says Not saved while another program locks the database, and saves once it lets go", async ({ ada, server }) => {
  await ada.startWith({ "a.yarn": STORY });
  const database = new Sqlite(`${server.data}/skein.sqlite`).exec("begin exclusive");
  try {
    await ada.endOfLine("Hello");
    await ada.type("\nStill here");
    await expect(ada.page.getByText("The server has not stored your last edits yet")).toBeVisible();
    await expect(ada.status).toHaveText("Not saved");
  } finally {
    database.close();
  }
  await expect(ada.status).toHaveText("Saved");
  await storedText(ada).toContain("Still here");
});

test("asks once to keep its copies, and works whatever the browser makes of that", async ({ ada }) => {
  await ada.page.addInitScript(() => {
    const answer = sessionStorage.answer;
    window.asked = 0;
    if (answer === "missing") delete Navigator.prototype.storage;
    else
      StorageManager.prototype.persist = async () => {
        window.asked += 1;
        if (answer === "throws") throw new TypeError("No storage");
        return false;
      };
  });
  const asked = () => ada.page.evaluate(() => window.asked);
  await ada.page.goto("/");
  await expect(ada.page.getByText("Loading…")).toBeHidden();
  expect(await asked()).toBe(0);
  await ada.startWith({ "a.yarn": STORY });
  for (const answer of ["refuses", "throws", "missing"]) {
    await ada.page.evaluate((next) => (sessionStorage.answer = next), answer);
    await ada.page.reload();
    await ada.opened();
    await ada.endOfLine("Hello");
    await ada.type(`\n${answer}`);
    await storedText(ada).toContain(answer);
    expect(await asked()).toBe(answer === "missing" ? 0 : 1);
  }
});
