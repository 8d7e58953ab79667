import { mkdirSync, writeFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import { expectHover } from "./support/hover";
import { expect, node, test } from "./support/test";

test("refuses what is not text or not Yarn by name and cause, and imports the rest", async ({ ada }) => {
  await ada.dropOnHome([
    { name: "good.yarn", content: node("Start", "Hello.") },
    { name: "picture.yarn", content: Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13) },
    { name: "list.txt", content: "milk\neggs\n" },
  ]);
  await expect(ada.dialog).toContainText("Import 1 file");
  await expect(ada.dialog.getByRole("listitem")).toHaveText([
    /list\.txt.*not a Yarn script/,
    /picture\.yarn.*not a text file/,
  ]);
  await ada.button("Import").click();
  await expect(ada.card("Start")).toBeVisible();
});

test("makes no project when nothing can be used", async ({ ada }) => {
  await ada.dropOnHome([{ name: "broken.zip", content: "not a zip" }]);
  await expect(ada.dialog).toContainText(/Nothing to import.*broken\.zip.*not a zip/);
  await ada.button("Cancel").click();
  await expect(ada.page.getByText("None yet.")).toBeVisible();
});

test("imports a script with errors whole, and shows each node's problems", async ({ ada }) => {
  const text = node("Start", "<<if $a\nHello") + node("Other", "<<jump Strat>>");
  await ada.startWith({ "story.yarn": text });
  await expect(ada.problems).toContainText("This command is not closed");
  await expect(ada.problems).toContainText("There is no node called Strat. Did you mean Start?");
  await expect(ada.page.locator(".card")).toHaveCount(2);
  expect(await ada.text()).toBe(text);
  await ada.button("Export").click();
  await ada.menu("Compiled story");
  await expect(ada.page.getByText(/The story has .*errors?, so it cannot be compiled/)).toBeVisible();
});

test("imports a zip, and opens the file where the story starts", async ({ ada }) => {
  const content = zipSync({
    "game/a/end.yarn": strToU8(node("End", "Bye.")),
    "game/main.yarn": strToU8(node("Start", "<<jump End>>")),
    "__MACOSX/game/._main.yarn": Uint8Array.of(0, 5),
  });
  await ada.dropOnHome([{ name: "game.zip", content }]);
  await expect(ada.files).toHaveText(["a", "end.yarn", "main.yarn"]);
  await expect(ada.card("Start")).toBeVisible();
});

test("imports a folder that is chosen, and one that is dropped", async ({ ada }, testInfo) => {
  const folder = testInfo.outputPath("Harbour");
  mkdirSync(`${folder}/act one`, { recursive: true });
  writeFileSync(`${folder}/act one/quay.yarn`, node("Start", "Gulls."));
  writeFileSync(`${folder}/cover.png`, Uint8Array.of(0, 1));
  await ada.page.goto("/");
  await expect(ada.page.getByText("None yet.")).toBeVisible();
  await ada.choose(ada.button("Choose a folder"), folder);
  await expect(ada.files).toHaveText(["act one", "quay.yarn"]);
  await expect(ada.page.getByRole("heading", { level: 1 })).toContainText("Harbour");

  const browser = await ada.page.context().newCDPSession(ada.page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await browser.send("Input.dispatchDragEvent", { type, x: 400, y: 300, data });
  await expect(ada.dialog).toContainText("Start becomes Start_2");
  await ada.button("Import").click();
  await expect(ada.files).toHaveText(["act one", /^quay\.yarn/, /^quay 2\.yarn/]);

  await ada.drop([
    { name: "again.zip", content: zipSync({ "x/act one/quay.yarn": strToU8(node("Start", "Terns.")) }) },
  ]);
  await ada.dialog.getByLabel("Replace").check();
  await ada.button("Import").click();
  await expect(ada.line("Terns.")).toBeVisible();
  await ada.page.getByRole("banner").getByRole("button", { name: "Undo" }).click();
  await ada.openFile("act one/quay.yarn");
  await expect(ada.line("Gulls.")).toBeVisible();
});

test("converts another tool's file in an encoding that the writer picks, after showing what is left to do", async ({
  ada,
}) => {
  const twee = ":: Start\n\xCF\xF0\xE8\xE2\xE5\xF2\n<<audio bell play>>\n[[On|Next]]\n\n:: Next\nDone.\n";
  await ada.dropOnHome([{ name: "tale.twee", content: Buffer.from(twee, "latin1") }]);
  await ada.dialog.getByLabel("Encoding of tale.twee").selectOption({ label: "Привет · Cyrillic (Windows-1251)" });
  await expect(ada.dialog).toContainText(/tale\.twee, line 3.*<<audio bell play>>/);
  await ada.button("Import").click();
  await expect(ada.line("// TODO")).toBeVisible();
  await ada.button("Play").click();
  await ada.button("On").click();
  await expect(ada.play.getByRole("log")).toHaveText("ПриветOnDone.");
});

test("gives an unknown link, and a project that is not shared, a proper page", async ({ ada, ben }) => {
  expect((await ada.page.goto("/p/nothing-here")).status()).toBe(404);
  await expect(ada.page.getByRole("heading")).toHaveText("There is no project at this address");
  await ada.start("Empty project");
  await ben.page.goto(`${ada.page.url()}?token=guessed`);
  await expect(ben.page.getByRole("heading")).toHaveText("This project is not shared with you");
});

test("never takes story text for HTML", async ({ ada, ben }) => {
  const html = "<img src=x onerror=window.ran=1>";
  await ada.startWith({
    "story.yarn": node(
      "Start",
      `/// ${html} [a](b)\n<<declare $x = "${html}">>\n${html}: ${html} {$x}\n-> ${html}\n    <<jump Start>>`,
      `tags: ${html}`,
      `cluster: ${html}`,
    ),
  });
  await ada.name(html);
  await ada.invite(ben);
  await ada.endOfLine("title: Start");
  await expect(ben.page.locator(".peer-caret")).toHaveText(html);
  await expectHover(ben, "<<declare", "$x", `${html} [a](b)`);
  await ben.button("Play").click();
  await expect(ben.play.getByRole("log")).toContainText(`${html} ${html}`);
  await expect(ben.card("Start")).toContainText(html);
  for (const { page } of [ada, ben]) {
    await expect(page.locator("img[src=x]")).toHaveCount(0);
    expect(await page.evaluate(() => window.ran)).toBeUndefined();
  }
});
