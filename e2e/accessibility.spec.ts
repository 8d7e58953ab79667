import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./support/test";

for (const colorScheme of ["light", "dark"] as const) {
  test.describe(`in the ${colorScheme} theme`, () => {
    test.use({ colorScheme });

    test("no words are faint while they come or go", async ({ ada, ben }) => {
      await ada.start("Try the sample");
      await ada.invite(ben);
      await ben.endOfLine("You: I have");
      await expect(ada.page.locator(".peer-caret span")).toBeAttached();
      const holdAt = (selector, beforeEnd) =>
        ada.page.locator(selector).evaluate((element, milliseconds) => {
          const animations = element.getAnimations({ subtree: true });
          for (const each of animations) {
            each.pause();
            each.currentTime = each.effect.getComputedTiming().endTime - milliseconds;
          }
          return [animations.length > 0, getComputedStyle(element).opacity];
        }, beforeEnd);
      const faint = async (selector) =>
        (
          await new AxeBuilder({ page: ada.page })
            .setLegacyMode()
            .include(selector)
            .withRules("color-contrast")
            .analyze()
        ).violations;
      for (const beforeEnd of [2500, 125, 20]) {
        expect(await holdAt(".peer-caret span", beforeEnd)).toEqual([true, "1"]);
        expect(await faint(".peer-caret")).toEqual([]);
      }

      await ada.page.evaluate(() =>
        addEventListener("transitionrun", ({ target }) => target.getAnimations().forEach((each) => each.pause())),
      );
      await ada.card("Jetty").click({ button: "right" });
      await ada.menu("Delete");
      await expect(ada.page.locator("[data-sonner-toast]")).toHaveAttribute("data-mounted", "true");
      expect(await holdAt("[data-sonner-toast]", 360)).toEqual([true, "1"]);
      expect(await faint("[data-sonner-toast]")).toEqual([]);
    });

    test("axe finds nothing on any screen", async ({ ada, ben }) => {
      test.slow();
      const found = [];
      // There are no frames, for which the default mode opens another page on each scan.
      const axe = new AxeBuilder({ page: ada.page }).setLegacyMode().options({ resultTypes: ["violations"] });
      const scan = async (screen) => {
        const { violations } = await axe.analyze();
        found.push(
          ...violations.flatMap(({ id, nodes }) =>
            nodes.map(({ html, failureSummary }) => `${screen}: ${id}: ${html.slice(0, 160)} ${failureSummary}`),
          ),
        );
      };
      await ada.page.goto("/p/none");
      await expect(ada.page.locator("html")).toHaveAttribute("data-theme", colorScheme);
      await expect(ada.page.getByRole("heading", { name: "There is no project" })).toBeVisible();
      await scan("missing project");
      await ada.start("Try the sample");
      await ada.invite(ben);
      await ben.endOfLine("You: I have");
      await ben.type("\n<<jump Nowhere>>");
      await expect(ada.problems).toContainText("Nowhere");
      await scan("workspace");
      await ada.card("Jetty").click({ button: "right" });
      await expect(ada.page.getByRole("menu")).toBeVisible();
      await scan("card menu");
      await ada.menu("Play from here");
      await ada.button("Next").click();
      await ada.press("Control+Shift+F");
      await ada.page.getByLabel("Find", { exact: true }).fill("lantern");
      await expect(ada.page.locator("mark").first()).toBeVisible();
      await scan("play and search");
      for (const command of [
        "Go to node",
        "New file",
        "Share",
        "Word counts",
        "Settings",
        "Spelling",
        "Game definitions",
        "Play settings",
        "History",
      ]) {
        await ada.command(command);
        await expect(ada.page.getByRole("dialog", { name: "Command palette" })).toBeHidden();
        await expect(ada.dialog).toBeVisible();
        await scan(command);
        await ada.press("Escape");
        await expect(ada.dialog).toBeHidden();
      }
      await ada.command("Comment on this node");
      await ada.submit({ Comment: "Too dark?" });
      await expect(ada.page.getByRole("list", { name: "Threads" })).toBeVisible();
      await scan("comments");
      await ben.press("Control+Shift+K");
      await ada.expectNoProblems();
      await ada.command("Check story");
      await expect(ada.button("Check again")).toBeVisible();
      await scan("check");
      await ada.command("Translate");
      await ada.button("Add line IDs").click();
      await ada.button("Add a language").first().click();
      await ada.answer("de");
      await ada.page.locator(".grid textarea").first().click();
      await scan("translate");
      await ada.page.goto("/");
      await expect(ada.page.getByRole("link", { name: "The Last Ferry" })).toBeVisible();
      await scan("project list");
      await ada.button("Sign up").click();
      await expect(ada.dialog).toBeVisible();
      await scan("sign up");
      expect(found).toEqual([]);
    });
  });
}
