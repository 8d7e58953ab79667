import { strFromU8, unzipSync } from "fflate";
import { expectHover } from "./support/hover";
import { expect, node, test } from "./support/test";

const STORY = {
  "a.yarn": node(
    "Start",
    '/// Coins in hand.\n<<declare $gold = 3>>\n<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>\nMira: The Shop has {$gold} gold.\n<<if visited("Shop")>>\nAgain?\n<<endif>>\n<<detour Shop>>\nHere',
  ),
  "b.yarn": node("Shop", "Mira: Hello from Mira.\n<<set $gold += 1>>\n<<jump Shop2>>") + node("Shop2", "Bye."),
};
const DEFINITIONS = JSON.stringify({
  commands: [
    { yarnName: "shake_camera", documentation: "Rattles the view.", parameters: [{ name: "seconds", type: "number" }] },
  ],
});
const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg==",
  "base64",
);

const suggestions = (writer) => writer.page.locator(".suggest-widget.visible .monaco-list-row");
const upload = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

async function scripts(writer) {
  const zip = unzipSync((await writer.export("Whole project")).bytes);
  return Object.fromEntries(Object.entries(zip).map(([path, bytes]) => [path, strFromU8(bytes)]));
}

async function quickFix(writer, title) {
  await expect(async () => {
    // In a list that is already open, the key would pick the first fix.
    await writer.press("Escape");
    await writer.press("Control+.");
    await expect(writer.page.locator(".action-widget").getByText(title)).toBeVisible({ timeout: 1500 });
  }).toPass();
  const label = writer.page.locator(".action-widget").getByText(title);
  await expect.poll(() => label.evaluate((span) => span.scrollWidth - span.clientWidth)).toBe(0);
  // Monaco's list ignores a pointer that has not moved since it opened.
  const { x, y } = await label.boundingBox();
  await writer.page.mouse.move(x + 8, y + 6, { steps: 3 });
  await writer.page.mouse.click(x + 8, y + 6);
}

test("completes nodes, variables, cases, characters, functions, commands, markup and headers", async ({ ada }) => {
  await ada.startWith({ ...STORY, "game.ysls.json": DEFINITIONS });
  const cases = [
    ["<<jump Sh", "Shop", "<<jump Shop>>"],
    ["{$g", "$gold", "{$gold}"],
    ["{Mood.Cr", "Cross", "{Mood.Cross}"],
    ["Mi", "Mira", /^Mira:\s$/],
    ["{dic", "dice", "{dice()}"],
    ["<<shak", "shake_camera", "<<shake_camera>>"],
    ["[nom", "nomarkup", "[nomarkup]"],
  ];
  await ada.endOfLine("Here");
  for (const [typed, first, result] of cases) {
    await ada.type(`\n${typed}`);
    await expect(suggestions(ada).first()).toContainText(first);
    await ada.press("Tab");
    await expect(ada.page.locator(".script .view-line").getByText(result, { exact: true }).last()).toBeVisible();
    await ada.press("Escape");
    await ada.press("End");
  }
  await ada.press("Control+Home");
  await ada.press("End");
  await ada.type("\ncol");
  await expect(suggestions(ada).first()).toContainText("color");
  await ada.press("Tab");
  await expect(suggestions(ada).first()).toContainText("red");
  await ada.press("Enter");
  await expect(ada.line("color: red")).toBeVisible();
});

test("leaves prose alone, indents under an option, and lines up an endif", async ({ ada }) => {
  await ada.startWith({ "a.yarn": node("Start", "Mira: Hi.\nHere") });
  await ada.endOfLine("Here");
  await ada.type("\nMist, and then Mi\n-> Go\n<<if true>>\nGone.\n<<endif>>");
  await ada
    .expectText()
    .toBe(node("Start", "Mira: Hi.\nHere\nMist, and then Mi\n-> Go\n    <<if true>>\n        Gone.\n    <<endif>>"));
});

test("explains a name on hover, and goes to its definition and references in other files", async ({ ada }) => {
  await ada.startWith(STORY);
  await expectHover(ada, "Mira: The Shop", "$gold", /\$gold: number\s*Coins in hand\./);
  await expectHover(ada, "<<detour", "Shop", "Mira: Hello from Mira.");
  await ada.clickWord("<<detour", "Shop");
  await ada.press("F12");
  await expect(ada.line("Hello from Mira")).toBeVisible();
  await ada.clickWord("<<set", "$gold");
  await ada.press("Shift+F12");
  await expect(ada.page.locator(".peekview-widget")).toContainText("References (3)");
  await expect(ada.page.locator(".peekview-widget .ref-tree")).toContainText("a.yarn");
});

test("outlines and folds nodes, and goes to one by name", async ({ ada }) => {
  await ada.startWith(STORY);
  await ada.press("Control+P");
  await ada.dialog.getByRole("combobox").fill("shop2");
  await expect(ada.dialog.getByRole("option")).toHaveCount(1);
  await ada.press("Enter");
  await expect(ada.page.getByRole("list", { name: "Nodes" }).getByRole("button")).toHaveText(["Shop", "Shop2"]);
  await expect(ada.button("Shop2")).toHaveAttribute("aria-current", "true");
  await ada.button("Shop").click();
  await expect(async () => {
    await ada.press("Control+Shift+[");
    await expect(ada.line("Hello from Mira")).toBeHidden({ timeout: 500 });
  }).toPass();
  await expect(ada.line("Bye.")).toBeVisible();
});

test("renames a node, a variable and a character everywhere, each as one undo step", async ({ ada }) => {
  await ada.startWith(STORY);
  const rename = async (line, word, ...names) => {
    await ada.clickWord(line, word);
    await ada.press("F2");
    for (const [name, reason] of names) {
      await ada.answer(name);
      await (reason ? expect(ada.dialog.getByRole("alert")).toContainText(reason) : expect(ada.dialog).toBeHidden());
    }
  };
  await rename(
    "<<detour",
    "Shop",
    ["Shop2", "already a node called Shop2"],
    ["the inn", "only letters, digits and _"],
    ["Inn"],
  );
  await rename("Mira: The Shop", "$gold", ["coins"]);
  await rename("Mira: The Shop", "Mira", ["Old Tam"]);
  const renamed = await scripts(ada);
  expect(renamed["a.yarn"]).toContain(
    'Old Tam: The Shop has {$coins} gold.\n<<if visited("Inn")>>\nAgain?\n<<endif>>\n<<detour Inn>>',
  );
  expect(renamed["b.yarn"]).toBe(
    node("Inn", "Old Tam: Hello from Mira.\n<<set $coins += 1>>\n<<jump Shop2>>") + node("Shop2", "Bye."),
  );
  for (let step = 0; step < 3; step += 1) await ada.button("Undo").click();
  expect(await scripts(ada)).toMatchObject(STORY);
  await expect(ada.button("Undo")).toBeDisabled();
});

test("warns of Yarn's traps, and mends mistakes with quick fixes", async ({ ada }) => {
  await ada.startWith({ "a.yarn": node("Start", "See https://example.org\n<<set $name to “Tam”>>\n<<jump Cellar>>") });
  await expect(ada.problems).toContainText("// starts a comment");
  await ada.clickWord("See https", "example");
  await quickFix(ada, "Keep the address");
  await ada.clickWord("<<set", "Tam");
  await quickFix(ada, "Use straight quotes");
  await ada.clickWord("<<set", "$name");
  await quickFix(ada, "Declare $name");
  await expect(ada.line("<<declare")).toBeVisible();
  await ada.clickWord("<<jump", "Cellar");
  await quickFix(ada, "Create the node Cellar");
  await expect(ada.problems).toContainText("No problems");
  await ada.expectText().toContain('<<declare $name = "">>\nSee https:\\/\\/example.org\n<<set $name to "Tam">>');
});

test("checks the spelling of dialogue only, with suggestions, a word list and an uploaded dictionary", async ({
  ada,
}) => {
  await ada.startWith({
    "a.yarn": node("Start", "Zorblax: The lantren of Quenth. #tagg\n<<comand arrg>> // commment"),
  });
  const underlined = ada.page.locator(".script .squiggly-info");
  await expect(underlined).toHaveCount(2);
  await ada.clickWord("Zorblax", "lantren");
  await quickFix(ada, 'Change to "lantern"');
  await expect(ada.line("The lantern of")).toBeVisible();
  await expect(underlined).toHaveCount(1);
  await ada.clickWord("Zorblax", "Quenth");
  await quickFix(ada, 'Add "Quenth"');
  await expect(underlined).toHaveCount(0);

  await ada.command("Spelling");
  await expect(ada.dialog.getByRole("list", { name: "Word list" })).toHaveText("Quenth");
  await ada.choose(ada.button("Upload a dictionary"), [
    upload("tiny.aff", "SET UTF-8\n"),
    upload("tiny.dic", "2\nlantern\nthe\n"),
  ]);
  await expect(ada.dialog).toContainText("Dictionary: tiny");
  await ada.press("Escape");
  await expect(underlined).toHaveCount(1);
});

test("previews a replacement in all files, makes it as one step, and counts words", async ({ ada }) => {
  await ada.startWith(STORY);
  await ada.press("Control+Shift+F");
  await ada.page.getByLabel("Find", { exact: true }).fill("mira");
  await ada.page.getByLabel("Replace with").fill("Tam");
  const matches = ada.page.getByRole("list", { name: "Matches" }).getByRole("listitem");
  await expect(matches).toHaveCount(3);
  await ada.button("Only in what is said").click();
  await expect(matches).toHaveText(["b.yarn:3Mira: Hello from MiraTam."]);
  await ada.button("Only in what is said").click();
  await expect(matches).toHaveCount(3);
  await ada.button("Replace all").click();
  await expect(ada.line("Tam: The Shop")).toBeVisible();
  await ada.page.locator("[data-sonner-toast]").getByRole("button", { name: "Undo" }).click();
  expect(await scripts(ada)).toMatchObject(STORY);

  await ada.command("Word counts");
  await expect(ada.dialog.getByRole("row", { name: "Mira" })).toHaveText("Mira27");
  await ada.dialog.getByRole("tab", { name: "By file" }).click();
  await expect(ada.dialog.getByRole("row", { name: "b.yarn" })).toHaveText("b.yarn24");
});

test("keeps the cast and settings, uses them, and exports them in the .yarnproject", async ({ ada }) => {
  await ada.startWith({
    "a.yarn": node("Start", "<<jump Later>>") + node("Later", "Mira: Hallo.\nMirra: Oops.\n<<shake_camera>>"),
  });
  await ada.command("Cast");
  const cast = ada.page.getByRole("region", { name: "Cast" });
  await expect(cast.getByLabel("Name in the script")).toHaveValue("Mira");
  await ada.submit({ "New character": "Mira" });
  await expect(ada.button("Remove from the cast")).toBeVisible();
  await ada.submit({ "Display name": "Captain Mira" });
  await cast.getByLabel("Another colour").fill("#aa3366");
  await ada.choose(ada.button("Choose a picture"), [upload("mira.png", PIXEL)]);
  await expect(cast.locator("img").first()).toBeVisible();
  await cast.getByLabel("Warn about speakers").check();
  await ada.command("Game definitions");
  await ada.choose(ada.button("Upload definitions"), [
    upload("bad.ysls.json", "{"),
    upload("game.ysls.json", DEFINITIONS),
  ]);
  await expect(ada.dialog.getByRole("alert")).toContainText("bad.ysls.json cannot be used. It is not valid JSON");
  await ada.dialog.getByRole("tab", { name: "Story" }).click();
  await ada.dialog.getByLabel("Start node").selectOption("Later");
  await ada.dialog.getByLabel("Base language").click();
  await ada.answer("Deutsch");
  await expect(ada.button("Base language: German")).toBeFocused();
  await ada.press("Escape");

  await expect(ada.problems).toContainText("Mirra is not in the cast. Did you mean Mira?");
  await expect(ada.problems).toContainText("shake_camera takes seconds");
  await ada.button("Play").click();
  await expect(ada.play).toContainText("From Later");
  await expect(ada.play.getByRole("log")).toHaveText("Captain MiraHallo.");
  await expect(ada.play.locator("img")).toHaveJSProperty("naturalWidth", 1);

  const files = await scripts(ada);
  const project = JSON.parse(files["a.yarnproject"]);
  const portraitPath = expect.stringMatching(/^portraits\/Mira-\w+\.png$/);
  expect(project).toMatchObject({
    baseLanguage: "de",
    definitions: "game.ysls.json",
    editorOptions: {
      skein: { strictCast: true },
      yarnScriptEditor: {
        startNode: "Later",
        characters: [{ name: "Mira", displayName: "Captain Mira", colour: "#aa3366", portraitPath }],
      },
    },
  });
  expect(Object.keys(files)).toContainEqual(portraitPath);
});
