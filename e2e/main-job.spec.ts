import { Dialogue, loadStory } from "@skein/engine/runtime";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "./support/test";

const UNTOUCHED = Buffer.from("\uFEFFtitle: Aside  \r\ntags: entry\r\n---\r\nZoë: café 👩‍👩‍👧\t// as saved\n===");

test("two writers edit a story, play it, export it, and find it there after a restart", async ({
  ada,
  ben,
  server,
}) => {
  test.slow();
  await test.step("1. makes a project from the sample", async () => {
    await ada.page.goto("/");
    await expect(ada.page.getByText("None yet.")).toBeVisible();
    await ada.start("Try the sample");
    await ada.page.getByRole("link", { name: "All projects" }).click();
    await ada.page.getByRole("link", { name: "The Last Ferry" }).click();
    await ada.opened();
  });

  await test.step("2. works with highlighted text, a graph, files and live problems", async () => {
    const colourOf = (text) =>
      ada
        .line("Then you have")
        .getByText(text)
        .evaluate((span) => getComputedStyle(span).color);
    await expect.poll(async () => (await colourOf("Ferrywoman:")) === (await colourOf("evening"))).toBe(false);
    await expect(ada.page.locator(".card")).toHaveCount(7);
    await expect(ada.edge("Jetty", "Weather", "detour")).toBeAttached();
    await expect(ada.page.getByRole("heading", { level: 2 })).toHaveText(["Files", "Nodes", "Ferry.yarn", "Graph"]);

    await ada.button("New file").click();
    await ada.answer("Scratch");
    await expect(ada.page.getByText("This file has no nodes yet")).toBeVisible();
    await ada.button("Actions for Scratch.yarn").click();
    await ada.menu("Rename");
    await ada.answer("Notes");
    await ada.button("Actions for Notes.yarn").click();
    await ada.menu("Delete");
    await ada.drop([{ name: "Aside.yarn", content: UNTOUCHED }]);
    await expect(ada.files).toHaveText(["Aside.yarn", "Ferry.yarn"]);
    await ada.openFile("Ferry.yarn");

    await ada.endOfLine("Then you have a long evening.");
    await ada.type("\n<<if $coins ==");
    await expect(ada.problems).toContainText("This command is not closed");
    await expect(ada.page.locator(".card")).toHaveCount(7);
    await ada.press("Escape");
    await ada.press("Control+Shift+K");
    await expect(ada.problems).toContainText("No problems");
  });

  await test.step("3. edits through the graph", async () => {
    await expect(ada.edge("Start", "Reeds")).not.toBeAttached();
    await ada.endOfLine("Then you have a long evening.");
    await ada.type("\n<<jump Reeds>>");
    await expect(ada.edge("Start", "Reeds")).toBeAttached();
    await ada.press("Control+Shift+K");
    await expect(ada.edge("Start", "Reeds")).not.toBeAttached();

    await expect(ada.line("title: Crossing")).toBeHidden();
    await ada.card("Crossing").click();
    await expect(ada.line("title: Crossing")).toBeVisible();
    await ada.drag(ada.card("Crossing"), 40, 30);
    await ada.expectText().not.toContain("position: 130,420");
    const [x, y] = /title: Crossing\nposition: (\d+),(\d+)\ncolor/
      .exec(await ada.text())
      .slice(1)
      .map(Number);
    expect([x > 150, y > 430]).toEqual([true, true]);

    for (const title of ["Inn", "Spare"]) {
      await ada.button("Add a node").click();
      await ada.answer(title);
      await expect(ada.card(title)).toBeVisible();
      await expect(ada.page.locator(".script .monaco-editor.focused")).toBeVisible();
      await ada.type(`It is warm at the ${title}.`);
    }
    await ada.button("Fit to the pane").click();
    await ada.connect("Crossing", "Inn", "Jump");
    await expect(ada.edge("Crossing", "Inn")).toBeAttached();
    await ada.card("Spare").click();
    await ada.press("Delete");
    await expect(ada.card("Spare")).toBeHidden();
    await ada
      .expectText()
      .toMatch(
        /It moves\.\n<<jump Inn>>\n===[^]*\ntitle: Inn\nposition: -?\d+,-?\d+\n---\nIt is warm at the Inn\.\n===\n$/,
      );
  });

  await test.step("4. writes in one line together with a second writer", async () => {
    await ada.name("Ada");
    await ada.invite(ben);
    expect(ben.page.url()).not.toContain("token");
    await ben.name("Ben");
    for (const writer of [ada, ben]) {
      await writer.card("Start").click();
      await writer.endOfLine("You: I have");
    }
    await Promise.all([ada.type(" 1234567"), ben.type(" abcdefg")]);
    await expect(ada.page.locator(".peer-caret")).toHaveText("Ben");
    await expect(ben.page.locator(".peer-caret")).toHaveText("Ada");
    const together = /\{\$coins\}\.( 1234567 abcdefg| abcdefg 1234567)/;
    for (const writer of [ada, ben]) await writer.expectText().toMatch(together);
    expect(await ada.text()).toBe(await ben.text());
    await expect(ada.line("You: I have")).toHaveText(await ben.line("You: I have").textContent());

    await ada.endOfLine("You: I have");
    await expect(async () => {
      await ada.press("Control+Z");
      await expect(ada.line("You: I have")).toHaveText("You: I have {$coins}. abcdefg", { timeout: 500 });
    }).toPass();
    await expect(ben.line("You: I have")).toHaveText("You: I have {$coins}. abcdefg");
  });

  await test.step("5. plays from a node, and edits a variable", async () => {
    await ada.button("Fit to the pane").click();
    await ada.card("Jetty").click({ button: "right" });
    await ada.menu("Play from here");
    await expect(ada.play).toContainText("Mist is gathering on the water.");
    await expect(ada.card("Weather").locator(".playing")).toBeVisible();
    await ada.button("Next").click();
    await expect(ada.play.getByRole("button", { name: /^Pay the fare/ })).toBeDisabled();
    await expect(ada.card("Jetty").locator(".playing")).toBeVisible();
    const topOf = async (locator) => (await locator.boundingBox())?.y;
    await expect
      .poll(
        async () =>
          (await topOf(ada.page.locator(".playing-line").first())) - (await topOf(ada.line("-> Pay the fare."))),
      )
      .toBe(0);
    await ada.play.getByLabel("coins", { exact: true }).fill("5");
    await ada.press("Enter");
    await ada.button("Pay the fare.").click();
    await expect(ada.play.getByLabel("coins", { exact: true })).toHaveValue("2");
    for (const line of ["You cross in the dark", "Mind the step", "It is warm at the Inn."]) {
      await expect(ada.play.getByRole("log")).toContainText(line);
      await ada.button("Next").click();
    }
    await expect(ada.play).toContainText("The end.");
  });

  const edited = await ben.text();
  await test.step("6. exports", async () => {
    const zip = unzipSync((await ben.export("Whole project")).bytes);
    expect(Object.keys(zip).sort()).toEqual(["Aside.yarn", "Ferry.yarn", "The Last Ferry.yarnproject"]);
    expect(Buffer.from(zip["Aside.yarn"])).toEqual(UNTOUCHED);
    expect(strFromU8(zip["Ferry.yarn"])).toBe(edited);
    expect(JSON.parse(strFromU8(zip["The Last Ferry.yarnproject"]))).toMatchObject({
      projectFileVersion: 3,
      sourceFiles: ["**/*.yarn"],
    });

    const list = JSON.parse((await ben.export("For other tools", "Node list")).bytes.toString());
    expect(list.at(-1)).toEqual({
      title: "Inn",
      tags: "",
      body: "It is warm at the Inn.",
      position: { x: expect.any(Number), y: expect.any(Number) },
      colorID: 0,
    });

    const dialogue = new Dialogue(loadStory((await ben.export("Compiled story")).bytes.toString()));
    dialogue.start("Inn");
    expect(dialogue.next()).toMatchObject({ type: "line", text: "It is warm at the Inn." });
  });

  await test.step("7. finds everything after a restart, even one without warning", async () => {
    for (const writer of [ada, ben]) await expect(writer.status).toHaveText("Saved");
    await ben.page.goto("about:blank");
    await ada.page.goto("about:blank");
    await server.stop("SIGKILL");
    await server.start();
    await ben.page.goto("/");
    await ben.page.getByRole("link", { name: "The Last Ferry" }).click();
    await ben.opened();
    expect(await ben.text()).toBe(edited);
    await ben.openFile("Aside.yarn");
    expect((await ben.export("This file")).bytes).toEqual(UNTOUCHED);
  });
});
