import puppeteer from "puppeteer-core";
import { firefoxPath } from "../scripts/browsers.mjs";
import { shownRows } from "./support/rows";
import { expect, test } from "./support/test";

// Playwright drives only its own build of Firefox, so this one goes through WebDriver BiDi.
test("in Firefox, a writer types a choice, a colleague sees it, and it plays and is saved", async ({ server, ben }) => {
  test.skip(!firefoxPath && !process.env.CI, "Firefox is not installed. FIREFOX_PATH can name it.");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: firefoxPath,
    defaultViewport: { width: 1366, height: 768 },
  });
  try {
    const page = await browser.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const textOf = (selector) =>
      expect.poll(
        () => page.evaluate((wanted) => document.querySelector(wanted)?.innerText.replace(/\s+/g, " ") ?? "", selector),
        { timeout: 40_000 },
      );
    const script = () => expect.poll(async () => (await page.evaluate(shownRows)).join(" "), { timeout: 40_000 });
    /** Clicks with the real pointer, near the end of the first such element that has a text. */
    const click = async (selector, text) => {
      const find = () =>
        page.evaluate(
          (wanted, words) => {
            const element = [...document.querySelectorAll(wanted)].find(
              (each) => !each.disabled && each.textContent.replaceAll("\u00A0", " ").includes(words),
            );
            const box = element?.getBoundingClientRect();
            return box?.width ? { x: box.left + box.width * 0.9, y: box.top + box.height / 2 } : undefined;
          },
          selector,
          text,
        );
      await expect.poll(find).toBeDefined();
      const { x, y } = await find();
      await page.mouse.click(x, y);
    };

    await page.goto(server.url);
    await textOf("body").toMatch(/^(?!.*Loading…).*Empty project/);
    await click("button", "Empty project");
    await textOf("[data-testid=save-status]").toBe("Saved");
    await script().toContain("Start");
    await click(".script .view-line", "Start");
    await page.keyboard.type("\nNora: Who is there?\n-> Knock\n-> Go home\nNora: Good night.", { delay: 15 });
    const typed = "Nora: Who is there? -> Knock -> Go home Nora: Good night.";
    await script().toContain(`Start ${typed}`);
    await textOf(".react-flow__node").toContain("Who is there?");

    await click("button", "Share");
    await click("button", "Make a link");
    const link = () => page.evaluate(() => document.querySelector("[role=dialog] input[readonly]")?.value);
    await expect.poll(link).toContain("token=");
    await ben.page.goto(await link());
    await page.keyboard.press("Escape");
    await ben.opened();
    await ben.endOfLine("Good night.");
    await ben.type(" Sleep well.");
    await script().toContain("Good night. Sleep well.");
    await ben.expectText().toContain("Nora: Who is there?\n-> Knock\n-> Go home\n    Nora: Good night. Sleep well.\n");

    await click("header button", "Play");
    await click("aside button", "Go home");
    await textOf("[role=log]").toContain("Sleep well.");
    await page.reload();
    await script().toContain(`${typed} Sleep well.`);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
