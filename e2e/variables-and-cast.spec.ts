import AxeBuilder from "@axe-core/playwright";
import { expect, node, test } from "./support/test";

const MANY = Array.from({ length: 300 }, (_, index) => `<<declare $flag${index} = false>>`).join("\n");
const STORY = node(
  "Start",
  `<<declare $bird = "Alfie">>
He had one rule: never look back.
{$bird}: Good day.
Mira: You have {$coins} coins.
Mirra: Take one.
<<set $coins += 1>>`,
);

test("edits variables and the cast on their pages, and plays with both", async ({ ada, ben }) => {
  const { page } = ada;
  const field = (label, writer = ada) => writer.page.getByLabel(label, { exact: true });
  const retype = async (label, text, key = "Enter") => {
    await field(label).click();
    await ada.press("Control+A");
    await page.keyboard.type(text);
    await ada.press(key);
  };
  const expectAccessible = async () =>
    expect((await new AxeBuilder({ page }).setLegacyMode().include(".page").analyze()).violations).toEqual([]);
  await ada.startWith({ "a.yarn": STORY, "b.yarn": node("Flags", MANY) });
  await ada.invite(ben, "Viewer");

  await test.step("variables", async () => {
    await ada.command("Variables");
    await expect(page.getByText("302 variables")).toBeVisible();
    await expect(field("Name of $flag299")).toHaveCount(0);
    await retype("First value of $coins", "many");
    await expect(page.getByRole("list", { name: "Variables" }).getByRole("alert")).toContainText("is not a number");
    await retype("First value of $coins", "3");
    await expect(page.getByText("Not declared", { exact: true })).toBeHidden();
    await retype("Name of $coins", "purse", "Tab");
    await expect(field("Type of $purse")).toBeFocused();
    await expect(field("Type of $purse")).toBeInViewport();
    await retype("Description of $purse", "What is left");
    await expect(ada.button("Set in 1 line, Read in 1 line: the lines of $purse")).toBeVisible();
    await ben.command("Variables");
    await field("Find a variable", ben).fill("left");
    await expect(field("First value of $purse", ben)).toHaveValue("3");
    await expect(field("First value of $purse", ben)).not.toBeEditable();
    await expect(field("New variable", ben)).toHaveCount(0);

    await retype("New variable", "has key");
    await field("First value of $has_key").selectOption("Yes (true)");
    await expect(page.getByRole("list", { name: "Declared" })).toContainText("<<declare $has_key = true>>");
    await ada.button("Delete $has_key").click();
    await expect(field("Name of $has_key")).toHaveCount(0);
    await field("Find a variable").fill("purse");
    await ada.button("Delete $purse").click();
    await expect(page.getByText("1 line still reads $purse")).toBeVisible();
    await expect(page.getByRole("list", { name: "Read" })).toBeVisible();
    await expectAccessible();
    await page.getByRole("list", { name: "Set" }).getByRole("button").click();
    await expect(page.getByRole("region", { name: "Text" }).getByRole("textbox")).toBeFocused();
    await expect(ada.line("<<set $purse += 1>>")).toBeVisible();
  });

  await test.step("cast", async () => {
    await ada.command("Cast");
    await page.getByRole("button", { name: "Mirra 1 line" }).click();
    await ada.button("Give their lines to…").click();
    await ada.menu("Mira");
    await expect(page.getByRole("list", { name: "Lines" }).getByRole("button")).toHaveCount(2);
    await retype("Name in the script", "Nora", "Tab");
    await expect(page.getByRole("button", { name: "Nora 2 lines" })).toBeVisible();
    await expect(field("Display name")).toBeFocused();
    await expect(page.getByRole("list", { name: "Not in the cast yet" }).getByRole("button")).toHaveText([
      /^Alfie/,
      /^Nora/,
    ]);
    await page.getByRole("button", { name: "Alfie {$bird}" }).click();
    await ada.button("Green").click();
    await expect(page.getByRole("list", { name: "In the cast", exact: true })).toContainText("{$bird}");
    await expect(page.getByRole("list", { name: "Lines" })).toContainText("Good day.");
    await expectAccessible();

    await ada.button("Play").click();
    await expect(ada.play.locator(".narration")).toHaveText("He had one rule: never look back.");
    await ada.button("Next").click();
    await expect(ada.play.locator(".spoken")).toHaveText("AlfieGood day.");
    await expect(ada.play.locator(".spoken")).toHaveCSS("--speaker", "#3d9470");
    await ada.button("Back to the script").click();
    await expect(ada.line("Nora: You have {$purse} coins.")).toBeVisible();
  });

  await test.step("published page", async () => {
    await ben.page.goto("about:blank");
    await ben.page.setContent((await ada.export("Playable page")).bytes.toString());
    await expect(ben.page.locator(".narration")).toHaveText("He had one rule: never look back.");
    await ben.button("Next").click();
    await expect(ben.page.locator(".spoken")).toHaveText("AlfieGood day.");
    await expect(ben.page.locator(".spoken")).toHaveCSS("--speaker", "#3d9470");
  });
});
