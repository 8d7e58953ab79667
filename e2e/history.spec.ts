import AxeBuilder from "@axe-core/playwright";
import { expect, node, test } from "./support/test";

const START = node("Start", "Ann: A grey morning. #line:grey\n<<jump Shop>>");
const SHOP = node("Shop", "Nora: Welcome. #line:hi");
const passages = (writer) => writer.page.getByRole("list", { name: "Recently deleted" }).getByRole("listitem");
const notice = (writer, text) => writer.page.locator("[data-sonner-toast]").filter({ hasText: text });
const undo = (writer) => writer.page.getByRole("banner").getByRole("button", { name: "Undo" }).click();

async function expectAccessible({ page }) {
  const { violations } = await new AxeBuilder({ page }).include("[role=dialog]").analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
}

test("a scene that a colleague deletes is put back with one click, and so is what Backspace took", async ({
  ada,
  ben,
}) => {
  await ada.startWith({ "story.yarn": `${START}\n${SHOP}` });
  await ada.invite(ben);
  await ben.name("Ben");
  await ada.command("Recently deleted");
  await expect(ada.dialog).toContainText("Nothing has been deleted lately");
  await ada.press("Escape");
  const written = "\nNora: We have pears.\nNora: And plums.";
  await ada.endOfLine("Nora: Welcome");
  await ada.type(written);
  const story = `${START}\n${SHOP.replace("\n===", `${written}\n===`)}`;
  await ben.expectText().toBe(story);
  await ben.card("Shop").click();
  await ben.press("Delete");
  await expect(ada.line("pears")).toBeHidden();

  await ada.command("Recently deleted");
  await expect(passages(ada)).toHaveText([
    /^The node Shop in story.yarnDeleted by Ben, .*We have pears.Nora: And plums.$/,
  ]);
  await expectAccessible(ada);
  await ada.button("Put back").click();
  await ben.expectText().toBe(story);
  await undo(ada);
  await ben.expectText().toBe(START);
  await ada.command("Recently deleted");
  await expect(passages(ada)).toHaveCount(1);
  await ada.button("Put back").click();

  await ben.endOfLine("And plums");
  for (let count = 0; count < written.length; count += 1) await ben.press("Backspace");
  await ben.type("\nNora: Sold out.");
  await expect(ada.line("Sold out")).toBeVisible();
  await ada.command("Recently deleted");
  await expect(passages(ada)).toHaveText([/^Lines from Shop.*Nora: We have pears.Nora: And plums.$/]);
  await ada.button("Put back").click();
  await ben.expectText().toBe(story.replace("plums.", "plums.\nNora: Sold out."));
  await ben.expectNoProblems();
});

test("a deleted file comes back beside a node that has taken its title, and a viewer can only look", async ({
  ada,
  ben,
}) => {
  await ada.startWith({ "a.yarn": START, "shop.yarn": SHOP });
  await ada.invite(ben, "Viewer");
  await ada.openFile("shop.yarn");
  await ada.button("Actions for shop.yarn").click();
  await ada.menu("Delete");
  await ada.openFile("a.yarn");
  await ada.command("New node");
  await ada.answer("Shop");
  await expect(ben.card("Shop")).toBeVisible();
  await ben.command("Recently deleted");
  await expect(passages(ben)).toHaveText([/^The file shop.yarn.*Nora: Welcome/]);
  await expect(ben.button("Put back")).toBeHidden();
  await ada.command("Recently deleted");
  await ada.button("Put back").click();
  await expect(notice(ada, "so this one is called Shop_restored")).toBeVisible();
  await ada.expectText().toBe(SHOP.replace("Shop", "Shop_restored"));
  await expect(ben.dialog).toContainText("Nothing has been deleted lately");
});

test("a restore brings translations back, Undo takes them away again, and the others are told", async ({
  ada,
  ben,
}) => {
  await ada.startWith({ "story.yarn": `${START}\n${SHOP}` });
  await ada.name("Ada");
  await ada.invite(ben);
  await ada.command("Translate");
  await ada.button("Add a language").first().click();
  await ada.answer("de");
  const german = (writer) => writer.page.getByLabel("Translation of Ann:");
  await german(ada).click();
  await ada.type("Ann: Ein grauer Morgen.");
  await ben.command("Translate");
  await expect(german(ben)).toHaveValue("Ann: Ein grauer Morgen.");
  await german(ben).click();
  await ben.press("Control+A");
  await ben.type("Falsch");
  await expect(ben.status).toHaveText("Saved");
  const address = ben.page.url();
  await ben.page.goto("/");

  const openVersion = async () => {
    await ada.command("History");
    await ada.page
      .getByRole("button", { name: /Before a deletion/ })
      .last()
      .click();
  };
  await openVersion();
  await expect(ada.dialog.getByRole("cell")).toHaveText([
    "Ann: A grey morning.",
    "Ann: Ein grauer Morgen.",
    "Falsch",
    "",
  ]);
  await expectAccessible(ada);
  await ada.button("Restore the translation of Ann: A grey morning.").click();
  await expect(ada.dialog).toBeHidden();
  await ben.page.goto(address);
  await expect(notice(ben, "Ada restored a line in German")).toBeVisible();
  await ben.command("Translate");
  await expect(german(ben)).toHaveValue("Ann: Ein grauer Morgen.");
  await undo(ada);
  await expect(german(ben)).toHaveValue("Falsch");
  await expect(notice(ben, "Ada restored")).toBeHidden();

  await openVersion();
  await ada.button("Restore this version").click();
  await expect(german(ben)).toHaveValue("Ann: Ein grauer Morgen.");
  await expect(notice(ada, "Ada restored")).toBeHidden();
  await notice(ada, "Restored the whole project").getByRole("button", { name: "Undo" }).click();
  await expect(german(ben)).toHaveValue("Falsch");
  await expect(notice(ben, "Ada restored")).toBeHidden();
  await ada.page.getByRole("banner").getByRole("button", { name: "Redo" }).click();
  await expect(german(ben)).toHaveValue("Ann: Ein grauer Morgen.");
  await notice(ben, "Ada restored the whole project").getByRole("button", { name: "History" }).click();
  await expect(ben.page.getByRole("list", { name: "Versions" })).toContainText("Before a restore");
});
