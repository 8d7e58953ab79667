import { execFileSync } from "node:child_process";
import Sqlite from "better-sqlite3";
import { strFromU8, unzipSync } from "fflate";
import { expect, node, test } from "./support/test";

const STORY = node("Start", "Hello\n<<jump Gone>>", "position: 0,0");
const account = (name) => ({ "E-mail": `${name}@example.com`, Password: "long enough" });
const listed = (writer, list = "Your projects") => writer.page.getByRole("list", { name: list }).getByRole("listitem");

const copiesIn = ({ page }) =>
  page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("skein"));
    return done(database.transaction("updates").objectStore("updates").count());
  });

const warnsOnClosing = ({ page }) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

async function rescued(writer) {
  const [download] = await Promise.all([
    writer.page.waitForEvent("download"),
    writer.button("Download your text").click(),
  ]);
  return strFromU8(unzipSync(Buffer.concat(await (await download.createReadStream()).toArray()))["a.yarn"]);
}

test("a guest signs up, finds the project in another browser, tidies the list, and signs out", async ({ ada, ben }) => {
  await ada.startWith({ "a.yarn": STORY });
  await ada.page.getByRole("link", { name: "All projects" }).click();
  await ada.button("Sign up").click();
  await ada.submit({ Name: "Ada", ...account("ada") });
  await expect(ada.button("Account of Ada")).toBeVisible();

  await ben.page.goto("/");
  await ben.button("Sign in").click();
  await ben.submit({ ...account("ada"), Password: "not this one" });
  await expect(ben.dialog.getByRole("alert")).toHaveText("Invalid email or password");
  await ben.submit(account("ada"));
  const act = async (name, action) => (await ben.button(`Actions for ${name}`).click(), ben.menu(action));
  await act("a", "Rename");
  await ben.answer("Quay");
  await act("Quay", "Duplicate");
  await expect(listed(ben)).toContainText(["Quay (copy)", "Quay"]);
  await act("Quay (copy)", "Move to the bin");
  await ben.page.getByText("Bin (1)").click();
  await act("Quay (copy)", "Delete for good");
  await ben.button("Delete for good").click();
  await expect(ben.page.getByText("Bin (1)")).toBeHidden();
  await expect(listed(ben)).toHaveCount(1);

  expect(await copiesIn(ada)).toBeGreaterThan(0);
  await ada.button("Account of Ada").click();
  await ada.menu("Sign out");
  await expect(ada.page.getByText("None yet.")).toBeVisible();
  expect(await copiesIn(ada)).toBe(0);
});

test("a viewer gets a read-only screen, edits once promoted, and is cut off when removed", async ({ ada, ben }) => {
  await ada.startWith({ "a.yarn": STORY });
  const link = await ada.link("Viewer");
  const response = await ben.page.goto(link);
  await ben.opened("Read only");
  expect(response.headers()).toMatchObject({
    "referrer-policy": "no-referrer",
    "content-security-policy": expect.stringMatching(/script-src 'self' 'nonce-/),
  });
  expect(ben.page.url() + (await response.text())).not.toContain(new URL(link).searchParams.get("token"));
  await ben.name("Ben");
  await ben.endOfLine("Hello");
  await ben.type("x");
  await ben.drag(ben.card("Start"), 60, 60);
  await ben.press("Delete");
  await expect(ben.button("New file")).toBeHidden();
  await expect(ben.button("Create the node Gone")).toBeDisabled();
  expect(await ben.text()).toBe(STORY);

  await ada.button("Share").click();
  await ada.dialog.getByLabel("Role of Ben").selectOption("Editor");
  await expect(ben.status).toHaveText("Saved");
  await ben.endOfLine("Hello");
  await ben.type(" there");
  await expect(ada.line("Hello there")).toBeVisible();
  await ada.button("Remove Ben").click();
  await expect(ben.page.locator(".lost-access")).toContainText("You do not have access");
  await ada.button("Revoke").click();
  await expect(ada.dialog.getByRole("list", { name: "Links" })).toBeHidden();
  await ben.button("Remove the copy").click();
  await ben.dialog.getByRole("button", { name: "Remove the copy" }).click();
  await expect(ben.page.getByRole("heading", { name: "This project is not shared with you" })).toBeVisible();
});

test("says Not saved while the database refuses, and then recovers", async ({ ada, server }) => {
  await ada.startWith({ "a.yarn": STORY });
  const database = new Sqlite(`${server.data}/skein.sqlite`);
  database.exec("create trigger full before insert on log begin select raise(abort, 'refused by the test'); end");
  await ada.endOfLine("Hello");
  await ada.type("!");
  await expect(ada.status).toHaveText("Not saved");
  database.exec("drop trigger full").close();
  await expect(ada.status).toHaveText("Saved");
});

test("a closed server asks for an account, and then follows the link", async ({ ada, ben, server }) => {
  await ada.startWith({ "a.yarn": STORY });
  const link = await ada.link();
  await server.stop();
  try {
    const said = execFileSync(process.execPath, [
      "dist/skein.js",
      "add-user",
      "ben@example.com",
      "--data",
      server.data,
    ]);
    await server.start({ SKEIN_CLOSED: "true" });
    await ben.page.goto(link);
    await ben.submit({ ...account("ben"), Password: String(said).trim().split(" ").at(-1) });
    await ben.opened();
  } finally {
    await server.stop();
    await server.start();
  }
});

test("warns before the tab closes only when the edits are held nowhere else", async ({ ada, server }) => {
  await ada.startWith({ "a.yarn": STORY });
  const warns = () => warnsOnClosing(ada);
  await server.stop();
  try {
    await ada.endOfLine("Hello");
    await ada.type(" once");
    await expect.poll(warns).toBe(false);
    await ada.page.evaluate(() => {
      IDBObjectStore.prototype.add = () => {
        throw new DOMException("Full", "QuotaExceededError");
      };
    });
    await ada.type(" twice");
    await expect(ada.page.getByText("This browser cannot store edits")).toBeVisible();
    expect(await warns()).toBe(true);
  } finally {
    await server.start();
  }
  await expect(ada.status).toHaveText("Saved");
  expect(await warns()).toBe(false);
});

test.describe("offline", () => {
  test.use({ serviceWorkers: "allow" });

  test("a project opens without the network, and its edits outlive the tab", async ({ ada, ben, server }) => {
    await ada.startWith({ "a.yarn": STORY });
    await ada.invite(ben);
    const address = ada.page.url();
    for (const { page } of [ada, ben]) await page.waitForFunction(() => navigator.serviceWorker.controller);
    await server.stop();
    try {
      for (const [writer, words] of [
        [ada, " from Ada"],
        [ben, " from Ben"],
      ]) {
        // Only the service worker is to be relied on.
        await (await writer.page.context().newCDPSession(writer.page)).send("Network.clearBrowserCache");
        await writer.page.reload();
        await writer.opened("Offline");
        if (writer === ada) {
          await ada.button("Help").click();
          await ada.dialog.getByText("Writing in Skein", { exact: true }).click();
          await expect(ada.dialog).toContainText("A line's ID ties it to its translations");
          await ada.press("Escape");
        }
        await writer.endOfLine("Hello");
        await writer.type(words);
        await expect(writer.card("Start")).toContainText(words);
        // Playwright closes a tab whether it warns or not.
        await expect.poll(() => warnsOnClosing(writer)).toBe(false);
        const tab = await writer.page.context().newPage();
        await writer.page.close();
        writer.page = tab;
        await tab.goto("/");
        await expect(listed(writer)).toContainText("Has unsaved edits");
      }
    } finally {
      await server.start();
    }

    await ada.page.goto(address);
    await ada.opened();
    await ada.button("Share").click();
    await ada.button("Revoke, and remove 1 member").click();
    await expect(ada.dialog.getByRole("list", { name: "Links" })).toBeHidden();
    const { content } = await (
      await ada.page.request.get(address.replace("/p/", "/api/projects/") + "/content")
    ).json();
    expect(content.scripts[0].text).toBe(STORY.replace("Hello", "Hello from Ada"));
    await ada.page.goto("/");
    await expect(listed(ada)).not.toContainText("unsaved");

    await ben.page.goto(address);
    await ben.opened("Not saved");
    expect(await rescued(ben)).toBe(STORY.replace("Hello", "Hello from Ben"));
  });
});
