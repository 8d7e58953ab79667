import AxeBuilder from "@axe-core/playwright";
import { expect, node, test } from "./support/test";

const STORY = [
  node(
    "Start",
    `<<declare $has_key = false>>
Mara: The cellar is [b]locked[/b].
-> Ask Tom
    Tom: Try the mat.
    -> Lift the mat
        <<set $has_key to true>>
        A key!
    -> Leave it
-> Go on
<<jump Hall>>`,
  ),
  node("Hall", "Tom: Here is the door.\n-> Unlock it <<if $has_key>>\n    <<jump The_cellar>>\n-> Go home"),
  node("The_cellar", "Mara: We are in."),
].join("\n");

test("a story is written through the toolbar and /, beside another writer, and plays", async ({ ada, ben }) => {
  const { page } = ada;
  const toolbar = page.getByRole("toolbar", { name: "Insert" });
  const tool = (name) => toolbar.getByRole("button", { name, exact: true }).click();
  const option = (name) => page.getByRole("option", { name });
  const scan = async (selector) =>
    expect((await new AxeBuilder({ page }).setLegacyMode().include(selector).analyze()).violations).toEqual([]);
  /** Types over the words that an insertion has selected, once the text has the keyboard again. */
  const typeAt = async (shown, words) => {
    await expect(ada.line(shown)).toBeVisible();
    await expect(ada.dialog).toBeHidden();
    await expect(page.locator(".script .monaco-editor.focused")).toBeVisible();
    await ada.type(words);
  };
  const name = async (words) => {
    await expect(ada.dialog.getByRole("combobox")).toBeFocused();
    await ada.type(words);
    await expect(ada.dialog.getByRole("option", { selected: true })).toContainText(words.replace(" ", "_"));
    await ada.press("Enter");
  };
  const choice = async (words, button = "Choice") => {
    await tool(button);
    await typeAt("Write the choice here", words);
  };

  await ada.startWith({ "story.yarn": node("Start", "Write something here.") });
  await tool("Line");
  await expect(option("Nobody")).toBeVisible();
  await scan("[role=dialog]");
  await name("Mara");
  await typeAt("Mara: Write", "The cellar is ");
  await ada.press("Control+B");
  await ada.type("locked");
  await ada.press("Control+B");
  await ada.type(".\n/");
  await expect(option("Game command")).toBeVisible();
  await scan(".caret-menu, .insert-toolbar, .hint-bar");
  await ada.type("cho\n");
  await typeAt("Write the choice here", "Ask Tom");
  await tool("Line");
  await name("Tom");
  await typeAt("Tom: Write", "Try the mat.");
  await choice("Lift the mat", "Choice inside");
  await tool("Remember");
  await expect(ada.dialog.getByLabel("Name of the new variable")).toBeFocused();
  await ada.type("has key");
  await expect(ada.dialog.getByRole("status")).toContainText("has key is yes");
  await scan("[role=dialog]");
  await ada.press("Enter");
  await typeAt("<<set $has_key", "A key!");
  await choice("Leave it");
  await ada.endOfLine("Ask Tom");
  await choice("Go on");
  await ada.endOfLine("The cellar is");
  await tool("Go to");
  await name("Hall");
  await typeAt("Write something here", "Tom: Here is the door.");
  await choice("Unlock it");

  // The condition lands on its choice, though the lines above move while the form is open.
  await ada.invite(ben);
  await ada.endOfLine("Unlock it");
  await tool("Only if");
  await expect(ada.dialog.getByRole("status")).toContainText("only if has key is yes");
  await ben.endOfLine("A key!");
  await ben.type(" A small, cold one.");
  await expect(ada.line("cold one.")).toBeAttached();
  await ada.dialog.getByLabel("Value", { exact: true }).selectOption("no");
  await ada.dialog.getByRole("button", { name: "Insert" }).click();
  await expect(page.getByRole("note", { name: "Hints" })).toContainText("only if has key is no");
  await ada.button("Change this condition").click();
  await ada.dialog.getByLabel("Value", { exact: true }).selectOption("yes");
  await ada.dialog.getByRole("button", { name: "Save" }).click();
  await expect(ada.dialog).toBeHidden();
  await tool("Go to");
  await name("The cellar");
  await typeAt("Write something here", "Mara: We are in.");
  await ada.endOfLine("Unlock it");
  await choice("Go home");

  // A form whose line is deleted meanwhile does not settle on another.
  await ben.endOfLine("cold one.");
  await ben.type("\nA draught.");
  await ada.endOfLine("A draught.");
  await tool("Only if");
  await expect(ada.dialog).toBeVisible();
  await ben.press("Control+Shift+K");
  await expect(ada.line("A draught.")).toBeHidden();
  await ada.dialog.getByRole("button", { name: "Insert" }).click();
  await expect(ada.dialog.getByRole("alert")).toContainText("deleted or moved this line");
  await ada.press("Escape");

  // One undo takes back a whole block, and a completion explains itself.
  await tool("If / else");
  await ada.dialog.getByRole("button", { name: "Insert" }).click();
  await typeAt("<<else>>", "");
  await ada.press("Control+Z");
  await expect(ada.line("<<else>>")).toBeHidden();
  await ada.endOfLine("We are in.");
  await ada.type("\n<<det");
  await expect(page.locator(".suggest-details")).toContainText(/then come back here.*<<detour\sShop>>/s);
  await ada.press("Escape");
  await ada.press("Control+Shift+K");

  await ada.expectText().toBe(STORY.replace("A key!", "A key! A small, cold one."));
  await ada.expectNoProblems();
  await ada.endOfLine("<<declare");
  await expect(page.getByRole("note", { name: "Hints" })).toContainText("“has key”, which starts as no");
  await ada.command("Show or hide: Play panel");
  await ada.button("Play from the start").click();
  for (const pick of ["Ask Tom", "Lift the mat", "Next", "Unlock it"])
    await ada.play.getByRole("button", { name: pick, exact: true }).click();
  await expect(ada.play.getByRole("log")).toContainText("We are in.");
});
