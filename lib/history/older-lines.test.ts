import { expect, test } from "vitest";
import { until } from "../../server/testing/harness";
import { twoWriters } from "../testing/writers";
import { earlierLines, olderLines } from "./older-lines";

const story = (...lines) => `title: Start\n---\n${lines.join("\n")}\n===\n`;

async function mended(writer, versions) {
  const { files } = writer.store.getState();
  const earlier = await earlierLines(
    files,
    versions.map((text) => async () => ({ scripts: [{ path: "Story.yarn", text }] })),
  );
  await writer.edit(() => writer.engine.ask("fixLineIds", olderLines(files, earlier)));
  return writer.openFile.text.toString().replace(/#line:[\da-f]{7}/g, "#NEW");
}

test("of two lines with one ID, the one that a version had keeps it", async () => {
  const { ada, ben } = await twoWriters(story("Hello. #line:a"));
  ben.openFile.text.insert(story().indexOf("\n==="), "A copy, reworded. #line:a\n");
  const both = story("A copy, reworded. #line:a", "Hello. #line:a");
  await until(() => ada.openFile.text.toString()).toBe(both);
  expect(await mended(ada, [both, story("Hello. #line:a")])).toBe(story("A copy, reworded. #NEW", "Hello. #line:a"));
});

test("with no version, the one that was written first keeps it", async () => {
  const { ada } = await twoWriters(story("Hello. #line:a"));
  ada.openFile.text.insert(story().indexOf("\n==="), "Above. #line:a\n");
  expect(await mended(ada, [])).toBe(story("Above. #NEW", "Hello. #line:a"));
});
