import { readFileSync } from "node:fs";
import { expect, node, test } from "./support/test";

/** A tenth of a second of silence. */
function wav() {
  const bytes = Buffer.alloc(844, 128);
  Buffer.from("524946464403000057415645666d74201000000001000100401f0000401f0000010008006461746120030000", "hex").copy(
    bytes,
  );
  return bytes;
}

test("from line IDs to a translated, voiced play, with a translator who cannot touch the script", async ({
  ada,
  ben,
}) => {
  await ada.startWith({
    "story.yarn": node("Start", "Ann: You have {1 + 1} keys. #line:keys\n-> Go on\n    The end."),
  });
  await ada.command("Show or hide: Line IDs");
  await expect(ada.page.locator(".hidden-id").first()).toBeHidden();
  await expect(ada.page.locator(".hidden-id").last()).toContainText("#line:keys");
  await ada.command("Translate");
  await ada.button("Add line IDs").click();
  await ada.button("Add a language").first().click();
  await ada.answer("ar");
  await ada.invite(ben, "Translator");

  await expect(ben.page.getByLabel("Translation of Ann:")).toHaveAttribute("placeholder", "Keep {0} for 1 + 1");
  await ben.page.getByLabel("Translation of Ann:").fill("آن: معك مفاتيح.");
  const details = (writer) => writer.page.getByRole("region", { name: "The selected line" });
  await expect(details(ben)).toContainText("{0} is 1 + 1{0} is missing.");
  await ben.page.getByLabel("Translation of Ann:").fill("آن: معك {0} مفاتيح.");
  await ben.press("Enter");
  await ben.page.keyboard.insertText("تابع");
  await expect(ada.page.getByLabel("Translation of Go on")).toHaveValue("تابع");
  await expect(ada.page.getByLabel("Translation of Go on")).toHaveCSS("direction", "rtl");
  await expect(ada.page.getByRole("navigation", { name: "Languages" })).toContainText("66%, 1 missing");
  await ada.page.getByLabel("Translation of Go on").fill("خطأ");
  await ada.button("Undo").first().click();
  await expect(ada.page.getByLabel("Translation of Go on")).toHaveValue("تابع");
  await ada.button("Redo").click();
  await expect(ada.page.getByLabel("Translation of Go on")).toHaveValue("خطأ");
  await ada.button("Undo").first().click();
  await ben.drop([
    { name: "keys.wav", content: wav() },
    { name: "nobody.wav", content: wav() },
  ]);
  await expect(ben.dialog).toContainText(/1 take added.*nobody.wav: No line has this ID.*1 line without a take/);
  await ben.press("Escape");

  await ben.button("Sheets").click();
  const [download] = await Promise.all([ben.page.waitForEvent("download"), ben.menu("Excel workbook")]);
  await ben.page.getByLabel("Translation of Go on").fill("خطأ");
  await ben.drop([{ name: "back.xlsx", content: readFileSync(await download.path()) }]);
  await expect(ben.dialog).toContainText("1 line will change");
  await ben.button("Import").click();
  await expect(ada.page.getByLabel("Translation of Go on")).toHaveValue("تابع");

  await ada.button("Script").click();
  await ada.clickWord("-> Go on", "on");
  await ada.type("w");
  await ben.page.getByLabel("Translation of Go own").click();
  await expect(details(ben).locator("del, ins")).toHaveText(["on", "own"]);
  const [gone, added] = await Promise.all(["del", "ins"].map((tag) => details(ben).locator(tag).boundingBox()));
  expect(added.x - gone.x - gone.width).toBeGreaterThan(2);

  await ada.button("Play").click();
  await expect(ada.play.getByRole("log")).toHaveText("AnnYou have 2 keys.");
  await ada.button("Play in another language").click();
  await ada.menu("Arabic");
  await expect(ada.play.getByRole("log")).toHaveText("آنمعك 2 مفاتيح.");
  await expect.poll(() => ada.play.locator("audio").evaluate((audio) => audio.ended)).toBe(true);
  await ada.button("تابع").click();
  await expect(ada.play.getByRole("log")).toContainText("The end.");

  const zip = await ada.export("Whole project");
  await ben.page.goto(await ada.link("Play only"));
  await ben.page.getByLabel("Language").selectOption("ar");
  await expect(ben.page.getByRole("log")).toHaveText("آنمعك 2 مفاتيح.");
  await ben.dropOnHome([{ name: zip.name, content: zip.bytes }]);
  await ben.opened();
  await ben.button("Translate").click();
  await expect(ben.page.getByRole("img", { name: "Has a take" })).toBeVisible();
  await expect(ben.page.getByRole("table")).toContainText("Stale");
});
