import { expect, test } from "./support/test";

// The check of the package runs this against an installed Skein, so it loads every kind of file that the app serves.
test("two writers edit the sample, see a misspelling, play and export", async ({ ada, ben }) => {
  await ada.start("Try the sample");
  await ada.invite(ben);
  await ben.endOfLine("You: I have");
  await ben.type(" Honnestly.");
  await expect(ada.line("You: I have")).toContainText("Honnestly.");
  await expect(ada.page.locator(".script .squiggly-info")).toBeAttached();
  await ada.button("Play").click();
  await expect(ada.button("Next")).toBeFocused();
  await ada.press("f");
  await expect(ada.play.getByRole("log")).toContainText("I have 2. Honnestly.");
  expect((await ada.export("Playable page")).bytes.toString()).toContain("Honnestly.");
  for (const path of ["/sw.js", "/icon.svg"]) expect((await ada.page.request.get(path)).ok()).toBe(true);
});
