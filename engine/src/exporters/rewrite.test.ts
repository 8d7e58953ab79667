import fc from "fast-check";
import { expect, test } from "vitest";
import { FormatError, StoryError } from "../index.ts";
import { exported } from "../testing/exporting.ts";
import { node } from "../testing/scripts.ts";
import { mutate, mutation, runs, TOUR } from "../testing/tour.ts";

test("a story with errors is refused by the formats that play it", () => {
  for (const format of ["yarn1", "twee"]) expect(() => exported("<<if", format)).toThrow(StoryError);
});

test("groups that ask about each other in a circle are refused with the place", () => {
  const story = node("Start", "Hi.", 'when: has_any_content("Start")');
  expect(() => exported(story, "twee")).toThrow(/story.yarn line 1, has_any_content/);
});

test("a long node of choices neither overflows the stack nor repeats its text", () => {
  const body = Array.from({ length: 1000 }, (_, n) => `Line ${n}.\n-> Go\n    <<stop>>\n-> Stay`).join("\n");
  for (const format of ["yarn1", "twee"]) expect(exported(body, format).text.match(/Line \d+/g)).toHaveLength(1000);
});

test("any script is drawn and laid out, and is either rewritten or refused with a cause", () => {
  fc.assert(
    fc.property(fc.array(mutation, { maxLength: 3 }), (mutations) => {
      const files = { ...TOUR };
      for (const each of mutations) files[each.path] = mutate(files[each.path], each);
      for (const format of ["mermaid", "dot", "screenplay"]) expect(exported(files, format).text).not.toBe("");
      try {
        const titles = JSON.parse(exported(files, "yarn1").text).map(({ title }) => title);
        expect(new Set(titles).size).toBe(titles.length);
        expect(exported(files, "twee").text).toContain(":: StoryData");
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
      }
    }),
    runs(60),
  );
});
