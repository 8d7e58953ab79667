import AxeBuilder from "@axe-core/playwright";
import { keepTranslating } from "./support/page-translator";
import { expect, node, test } from "./support/test";

async function expectAccessible({ page }, selector) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().include(selector).analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
}

const middleOf = async (locator) => {
  await locator.hover({ trial: true });
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + width / 3, y: y + height / 2 };
};

test("files are arranged by mouse, keyboard and touch, and a link is copied again for a viewer", async ({
  ada,
  ben,
}) => {
  const { page } = ada;
  const expectTree = (paths, writer = ada) =>
    expect.poll(() => writer.files.evaluateAll((rows) => rows.map(({ title }) => title).join(" "))).toBe(paths);
  await ada.startWith({
    "a.yarn": node("Start", "<<jump Broken>>"),
    "b.yarn": node("Broken", "{1 +}"),
    "old/a.yarn": node("Old", "Words."),
  });
  await ada.button("New folder").click();
  await ada.answer("OLD");
  await expect(ada.dialog).toContainText("There is already a folder called old.");
  await ada.answer("act");
  await expect(ada.file("act")).toBeFocused();

  await test.step("by mouse", async () => {
    await ada.file("a.yarn").click();
    await ada.file("b.yarn").click({ modifiers: ["Shift"] });
    await ada.file("b.yarn").dragTo(ada.file("old"));
    await expect(page.getByText("There is already a file called old/a.yarn.")).toBeVisible();
    await expectAccessible(ada, ".files-pane");
    await ada.file("b.yarn").dragTo(ada.file("act"));
    await expectTree("act act/a.yarn act/b.yarn old old/a.yarn");
    await ada.press("Control+Z");
    await expectTree("act old old/a.yarn a.yarn b.yarn");
    await ada.press("Control+Y");
    await ada.file("act").click();
    await expect(ada.file("act").getByRole("img", { name: "1 error" })).toBeVisible();
    await ada.file("act").dragTo(ada.file("old/a.yarn"));
    await expectTree("old old/act old/a.yarn");
    await ada.file("old/a.yarn").dragTo(page.getByRole("heading", { name: "Nodes" }));
    await expectTree("old old/act a.yarn");
  });

  await test.step("by keyboard", async () => {
    await expect(ada.file("a.yarn")).toBeFocused();
    for (const key of ["Home", "F2"]) await ada.press(key);
    await ada.answer("new");
    await expect(ada.file("new")).toBeFocused();
    for (const key of ["ArrowDown", "ArrowRight", "ArrowDown", "Shift+ArrowDown"]) await ada.press(key);
    await expect(ada.file("new/act/b.yarn")).toBeFocused();
    await ada.press("Delete");
    await expectTree("new new/act a.yarn");
    await expect(ada.file("a.yarn")).toBeFocused();
    await ada.press("Control+Z");
    await ada.press("Shift+F10");
    await ada.menu("Move to…");
    await expectAccessible(ada, ".dialog");
    await ada.answer("new");
    await expectTree("new new/act new/act/a.yarn new/act/b.yarn new/a.yarn");
  });

  await test.step("by touch", async () => {
    const device = await page.context().newCDPSession(page);
    const touch = (type, ...touchPoints) => device.send("Input.dispatchTouchEvent", { type, touchPoints });
    const [from, to] = [await middleOf(ada.file("new/act/b.yarn")), await middleOf(ada.file("new"))];
    await touch("touchStart", from);
    await expect(page.getByRole("menu")).toBeVisible();
    await touch("touchMove", to);
    await expect(page.locator(".drag-label")).toHaveText("b.yarn → new");
    await touch("touchEnd");
    await expectTree("new new/act new/act/a.yarn new/a.yarn new/b.yarn");
    await touch("touchStart", await middleOf(ada.file("new/act")));
    await expect(page.getByRole("menu")).toBeVisible();
    await touch("touchEnd");
    await ada.menu("Select several");
    // Sent together, or on a slow machine the tap would be a hold.
    await Promise.all([touch("touchStart", await middleOf(ada.file("new/b.yarn"))), touch("touchEnd")]);
    await expect(page.getByRole("group", { name: "Selected files" })).toHaveText("2 selected");
    await ada.button("Delete").click();
    await expectTree("new new/a.yarn");
  });

  await test.step("a link made before the page was loaded is copied, and its holder can only look", async () => {
    await ada.link("Viewer");
    await expect(ada.status).toHaveText("Saved");
    await page.reload();
    await ada.button("Share").click();
    await ada.button("Copy link").click();
    await expect(ada.dialog.getByRole("status")).toHaveText("Copied.");
    await expect(ada.button("Copy")).toHaveCount(0);
    await expect(ada.dialog.getByRole("list", { name: "Members" })).toHaveText(/Owner$/);
    await expectAccessible(ada, ".dialog");
    await ben.page.goto(await page.evaluate(() => navigator.clipboard.readText()));
    await ben.opened("Read only");
    await ben.file("new/a.yarn").dragTo(ben.page.getByRole("heading", { name: "Nodes" }));
    await ben.file("new/a.yarn").press("Delete");
    await ben.file("new/a.yarn").click({ button: "right" });
    await expect(ben.page.getByRole("menuitem", { disabled: false })).toHaveText(["Download"]);
    await expectTree("new new/a.yarn", ben);
    await expect(ada.button("Revoke, and remove 1 member")).toBeVisible();
  });
});

test("a writer with an input method works in a page that the browser keeps translating", async ({ ada }) => {
  const { page } = ada;
  const device = await page.context().newCDPSession(page);
  const compose = async (...stages) => {
    for (const text of stages)
      await device.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  };
  const sendKey = async (key, windowsVirtualKeyCode) => {
    const event = { key, code: key, windowsVirtualKeyCode };
    await device.send("Input.dispatchKeyEvent", { ...event, type: "rawKeyDown" });
    await device.send("Input.dispatchKeyEvent", { ...event, type: "keyUp" });
  };
  /** With the keys as Chrome sends them, during the composition, and as Safari does, after it. */
  const writeJapan = async () => {
    await compose("n", "に", "にh", "にほ", "にほん", "日本");
    for (const key of ["Escape", "Enter"]) await sendKey(key, 229);
    await device.send("Input.insertText", { text: "日本" });
    await sendKey("Escape", 229);
    await device.send("Input.dispatchKeyEvent", {
      type: "keyDown",
      key: "Enter",
      text: "\r",
      windowsVirtualKeyCode: 229,
    });
  };
  /** Leaves the field with the focus and the word in it. */
  const expectComposes = async (field) => {
    await field.click();
    await ada.type("ab");
    await writeJapan();
    await expect(field).toHaveValue("ab日本");
    await ada.press("Control+Z");
    // Chrome counts what was typed just before as part of the step, unless the page has changed in between.
    await expect(field).toHaveValue(/^(ab)?$/);
    await ada.press("Control+Shift+Z");
    await expect(field).toHaveValue("ab日本");
    await expect(field).toBeFocused();
  };
  /** While it is a list, what the page sends to the server waits in it. */
  let held;
  await page.routeWebSocket(/\/sync\//, (socket) => {
    const server = socket.connectToServer();
    socket.onMessage((message) => (held ? held.push(() => server.send(message)) : server.send(message)));
  });
  await ada.startWith({
    "story.yarn":
      node(
        "Start",
        "<<declare $quills = 0>>\nZora: Quince jam. #line:a\n-> Quaff #line:b\n    <<set $quills to 1>>\n    <<jump Quarry>>",
      ) + node("Quarry", "Zora: Quite so. #line:c"),
  });
  await page.evaluate(keepTranslating);

  await ada.button("New folder").click();
  await expectComposes(ada.dialog.getByRole("textbox"));
  await ada.press("Enter");
  await expect(ada.file("ab日本")).toBeFocused();
  await ada.press("Control+K");
  await expectComposes(ada.dialog.getByRole("combobox"));
  await ada.press("Escape");

  await ada.endOfLine("Quince jam.");
  await ada.type("\n{");
  await expect(ada.problems.locator("font").first()).toBeVisible();
  await ada.press("Control+Z");
  await ada.expectNoProblems();
  await ada.command("Comment on this node");
  await expectComposes(page.getByLabel("Comment", { exact: true }));
  await ada.press("Control+Enter");
  await expect(page.getByRole("list", { name: "Threads" })).toContainText("ab日本");

  await ada.press("Control+Shift+Enter");
  await ada.button("Quaff").click();
  await expect(ada.play.getByRole("log")).toContainText("Quite so.");
  await ada.press("Control+Shift+F");
  await page.getByLabel("Find", { exact: true }).fill("Qu");
  await expect(page.locator("mark").first()).toBeVisible();

  await ada.command("Translate");
  await ada.button("Add a language").first().click();
  await ada.answer("English");
  await expect(ada.dialog).toContainText("The story is written in that language.");
  await expectAccessible(ada, ".dialog");
  await ada.dialog.getByRole("combobox").clear();
  await writeJapan();
  await expect(ada.dialog.getByRole("option", { selected: true })).toContainText("Japanese");
  await ada.press("Enter");
  const [languages, box] = [
    page.getByRole("navigation", { name: "Languages" }),
    page.getByLabel("Translation of Quaff"),
  ];
  await expect(languages).toContainText("Japanese0%, 3 missing");
  await expectComposes(box);
  await expect(languages).toContainText("Japanese33%, 2 missing");
  await ada.button("Undo").first().click();
  await expect(box).toHaveValue("ab");

  await expect(ada.status.locator("font font")).toHaveText("Saved");
  held = [];
  await box.fill("飲む");
  await expect(ada.status.locator("font font")).toHaveText(/Saving|Not saved/);
  for (const send of held.splice(0)) send();
  held = undefined;
  await expect(ada.status.locator("font font")).toHaveText("Saved");
  const translated = await page.evaluate(() => [...window.translatedTexts]);
  expect(translated).toContain("Languages");
  expect(translated.filter((text) => /Zora|Qu(ince|aff|arry|ite)|quills|^story\.yarn$/.test(text))).toEqual([]);
});
