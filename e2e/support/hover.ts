import { expect } from "@playwright/test";

/** Monaco asks for a hover once, when the pointer comes to rest, and drops it if a pane or the text then moves. */
export function expectHover(writer, line, word, text) {
  return expect(async () => {
    const { x, y } = await writer.pointOf(line, word);
    await writer.page.mouse.move(0, 0);
    await writer.page.mouse.move(x, y, { steps: 2 });
    await expect(writer.page.locator(".monaco-hover:visible")).toContainText(text, { timeout: 3000 });
  }).toPass({ timeout: 30_000 });
}
