import fc from "fast-check";
import { expect, test } from "vitest";
import { requireRoom, SIZE_LIMITS, utf8Length } from "./sizes";

test("sizes are bytes of UTF-8", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => utf8Length(text) === Buffer.byteLength(text)),
    { seed: 1 },
  );
});

test("a script may grow to its limit and no further, and one that is larger can still be typed in and cut", () => {
  const edit = (text, start, end, inserted) => () =>
    requireRoom("a.yarn", () => text, [{ start, end, text: inserted }]);
  const nearly = "x".repeat(SIZE_LIMITS.script - 3000);
  expect(edit(nearly, 0, 0, "語".repeat(1000))).not.toThrow();
  expect(edit(nearly, 0, 0, "語".repeat(1001))).toThrow(
    "That would make a.yarn 8.1 MB, and a file can be at most 8 MB.",
  );
  expect(edit(nearly, 0, 3, "語".repeat(1001))).not.toThrow();
  const larger = nearly + nearly;
  expect(edit(larger, 0, 0, "a word")).not.toThrow();
  expect(edit(larger, 0, 5000, "y".repeat(4000))).not.toThrow();
  expect(edit(larger, 0, larger.length, larger.slice(1))).toThrow("16 MB");
});
