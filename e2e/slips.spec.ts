import AxeBuilder from "@axe-core/playwright";
import { expect, node, test } from "./support/test";

test("slips are mended from the list of problems, and search finds words however they were typed", async ({ ada }) => {
  const slips = "Nora: It’s the cafe\u0301, $name. #line:a\n→ Leave\n    <<Stop>>";
  await ada.startWith({ "a.yarn": node("Start", slips) + node("Kitchen", "Warm.") });
  // Pasted, since a file with such a link would be imported as Yarn 1.
  await ada.endOfLine("Leave");
  await ada.press("Home");
  await ada.paste("[[Search->Kitchen]]\n");
  await expect(ada.problems).toContainText("This is a Twine link");
  await expect(ada.problems).not.toContainText("Nothing leads");
  await expect(ada.problems.getByRole("button", { name: "Change to stop" })).toBeVisible();
  const axe = new AxeBuilder({ page: ada.page }).setLegacyMode().include("section[aria-label=Problems]");
  expect((await axe.analyze()).violations).toEqual([]);

  for (const [done, name] of ["Change to stop", "Change to ->", "Write it in Yarn", "Add braces"].entries()) {
    await expect(ada.problems.getByRole("heading")).toContainText(`${4 - done} warning`);
    // By keyboard, since the notice of the last fix may lie over the button.
    await ada.problems.getByRole("button", { name, exact: true }).press("Enter");
  }
  await expect(ada.problems).toContainText("No problems");

  await ada.press("Control+Shift+F");
  await ada.page.getByLabel("Find", { exact: true }).fill("it's the café");
  await ada.page.getByLabel("Replace with").fill("Welcome");
  await expect(ada.page.getByRole("search").getByRole("status")).toHaveText("1 match");
  await ada.button("Replace all").click();
  await ada
    .expectText()
    .toContain(
      '<<declare $name = "">>\nNora: Welcome, {$name}. #line:a\n-> Search\n    <<jump Kitchen>>\n-> Leave\n    <<stop>>',
    );
});
