import { applyEdits } from "@skein/engine";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editsBetween } from "@/lib/model/text-diff";
import { CONFLICT_MARK, mergeText } from "./merge-text";

const runs = { seed: 9, numRuns: 500 * Number(process.env.SKEIN_RUNS ?? 1) };
const text = (words) => `${words.split(" ").join("\n")}\n`;
const node = (title, line) => `title: ${title}\n---\n${line}\n===\n`;

test.each([
  ["neighbouring lines", "a b c", "A b c", "a B c", "A B c"],
  ["the same change", "a b", "a B", "a B", "a B"],
  ["a deletion and a change elsewhere", "a b c", "b c", "a b C", "b C"],
  ["the same line", "a b c", "a ours c", "a theirs c", "a ! ours theirs c"],
  ["one line of a changed block", "a b c", "A B C", "a theirs c", "A ! B theirs C"],
])("%s", (_, base, ours, theirs, merged) => {
  expect(mergeText(text(base), text(ours), text(theirs)).text.replace(CONFLICT_MARK, "!")).toBe(text(merged));
});

test("a line that one side deleted and the other changed stays, and is reported", () => {
  expect(mergeText(text("a b c"), text("a c"), text("a B c"))).toEqual({ text: text("a B c"), conflicts: [2] });
});

test.each([
  ["node", node("A", "a") + node("B", "one\ntwo") + node("C", "c"), node("A", "a") + node("C", "c")],
  ["block", node("A", "a\n<<if $x>>\none\ntwo\n<<endif>>"), node("A", "a")],
])("a %s that one side deleted and the other wrote in stays whole, and is reported", (_, base, without) => {
  const changed = base.replace("two", "deux");
  for (const merged of [mergeText(base, without, changed), mergeText(base, changed, without)])
    expect(merged).toEqual({ text: changed, conflicts: [expect.any(Number)] });
});

test("nodes that both sides add stay whole, also without a base; and a conflict leaves one line ID", () => {
  const [start, x, y] = [node("S", "Hi #line:1"), node("X", "x"), node("Y", "y")];
  for (const base of [start, undefined])
    expect(mergeText(base, start + x, start + y)).toEqual({ text: start + x + y, conflicts: [] });
  expect(mergeText(start, start.replace("Hi", "Ho"), start.replace("Hi", "Ha")).text).toBe(
    node("S", `${CONFLICT_MARK}\nHo #line:1\nHa`),
  );
});

test("every line that either side wrote is there once, and none that nobody touched is lost", () => {
  const edits = fc.array(fc.constantFrom("keep", "keep", "change", "delete", "add"), { minLength: 8, maxLength: 8 });
  const side = (name, all) =>
    all.flatMap(
      (edit, at) => ({ keep: [`b${at}`], change: [`${name}${at}`], delete: [], add: [`b${at}`, `${name}${at}`] })[edit],
    );
  const join = (lines) => lines.map((line) => `${line}\n`).join("");
  fc.assert(
    fc.property(edits, edits, (mine, yours) => {
      const [ours, theirs] = [side("o", mine), side("t", yours)];
      const merged = mergeText(join(mine.map((_, at) => `b${at}`)), join(ours), join(theirs)).text.split("\n");
      const wanted = new Set(
        [...ours, ...theirs].filter((line) => line[0] !== "b" || (ours.includes(line) && theirs.includes(line))),
      );
      expect(merged.filter((line) => line && line !== CONFLICT_MARK).sort()).toEqual([...wanted].sort());
    }),
    runs,
  );
});

test("the edits between two texts make the one of the other, and split no character", () => {
  const any = fc.array(fc.constantFrom("a", "b", "\n", "😀", "😁", "🨀")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(any, any, (before, after) => {
      const edits = editsBetween(before, after);
      expect(applyEdits(before, edits)).toBe(after);
      for (const edit of edits)
        expect(
          [edit.text, before.slice(0, edit.start), before.slice(edit.end)].every((part) => part.isWellFormed()),
        ).toBe(true);
    }),
    runs,
  );
});

const lines = (list) => `${list.split("|").join("\n")}\n`;

test.each([
  ["moved and reworded", "a #line:1|b|c|d", "b|c|d|a #line:1", "A #line:1|b|c|d", "b|c|d|A #line:1"],
  ["tagged and reworded", "a one|b", "a one #line:1|b #line:2", "a two // why|b", "a two #line:1 // why|b #line:2"],
  ["tagged and cut", "a|b", "a #line:1|b #line:2", "b", "b #line:2"],
  ["moved and cut", "a #line:1|b|c|d", "b|c|d|a #line:1", "b|c|d", "b|c|d"],
  [
    "reworded beside a cut and a new line",
    "a one|b two three|c",
    "b two three four|c",
    "a one|new|b two three|c",
    "new|b two three four|c",
  ],
  ["indented and reworded", "a #line:1|b", "-> x|  a #line:1|b", "A #line:1|b", "-> x|  A #line:1|b"],
])("a line that is %s is one line", (_, base, one, other, merged) => {
  for (const [ours, theirs] of [
    [one, other],
    [other, one],
  ])
    expect(mergeText(lines(base), lines(ours), lines(theirs))).toEqual({ text: lines(merged), conflicts: [] });
});

test.each([
  ["tagged", "a|b", "a #line:1|b", "a #line:2|b", "a #line:1|b"],
  ["moved", "a #line:1|b|c|d|e", "b|c|a #line:1|d|e", "b|c|d|e|a #line:1", "b|c|a #line:1|d|e"],
  ["reworded, and one moved", "a #line:1|b|c|d", "b|c|d|x #line:1", "y #line:1|b|c|d", "b|c|d|!|x #line:1|y"],
  ["added", "b|c", "x #line:1|b|c", "b|c|y #line:1", "x #line:1|b|c|!|y"],
])("a line that both sides have %s keeps one ID", (_, base, ours, theirs, merged) => {
  expect(mergeText(lines(base), lines(ours), lines(theirs)).text.replace(CONFLICT_MARK, "!")).toBe(lines(merged));
});
