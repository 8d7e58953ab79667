import fc from "fast-check";
import { expect, test } from "vitest";
import {
  applyEdits,
  cutPassage,
  isMoreThanALine,
  missingParts,
  Project,
  putBack,
  ScriptWords,
  withoutClashes,
} from "../../index.ts";
import { node } from "../../testing/scripts.ts";

const PEARS = "Nora: We have pears. #line:pears\nNora: And plums. #line:plums\n";
const shop = (middle = PEARS, title = "Shop") => node(title, `Nora: Welcome. #line:hi\n${middle}Nora: Goodbye.`);
const [START, END] = [node("Start", "Ann: A grey morning."), node("End", "Ann: Home again.")];
const STORY = [START, shop(), END].join("\n");

function indexOf(files) {
  const project = new Project();
  for (const [path, text] of Object.entries(files)) project.setFile(path, text);
  return project.index;
}

/** Puts what was `removed` from a script back into `now`, where ‸ marks the place that it has left. */
function back(removed, now, script = STORY) {
  const start = script.indexOf(removed);
  const passage = cutPassage(script, { start, end: start + removed.length });
  const offset = now.a.includes("‸") ? now.a.indexOf("‸") : undefined;
  const files = { ...now, a: now.a.replace("‸", "") };
  const { edits, notes } = putBack(indexOf(files), passage, { path: "a", offset });
  for (const path of Object.keys(files))
    files[path] = applyEdits(
      files[path],
      edits.filter((edit) => edit.path === path),
    );
  expect(indexOf(files).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(missingParts(passage, new ScriptWords(Object.values(files)))).toEqual([]);
  return { ...files, ...(notes.length > 0 && { notes }) };
}

test("a line or so is a correction, and neither IDs nor a card's place count", () => {
  const texts = ["Ann: Hi. #line:a\n", "position: 1,2\nposition: 3,4\n", "\n\n===\n", "A\nB", "word ".repeat(17)];
  expect(texts.map(isMoreThanALine)).toEqual([false, false, false, true, true]);
});

test("any stretch of a script goes back exactly, while its surroundings are as they were", () => {
  const place = fc.nat(STORY.length);
  fc.assert(
    fc.property(place, place, (a, b) => {
      const [start, end] = [Math.min(a, b), Math.max(a, b)];
      fc.pre(isMoreThanALine(STORY.slice(start, end)));
      const now = STORY.slice(0, start) + STORY.slice(end);
      const { edits } = putBack(indexOf({ a: now }), cutPassage(STORY, { start, end }), { path: "a", offset: start });
      expect(applyEdits(now, edits)).toBe(STORY);
    }),
    { seed: 1, numRuns: 300 * Number(process.env.SKEIN_RUNS ?? 1) },
  );
});

test("lines follow their node to another file and another title", () => {
  expect(back(PEARS, { a: `${START}‸\n${END}`, b: shop("") }).b).toBe(shop());
  expect(back(PEARS, { a: `${START}‸\n${END}`, b: shop("", "Market") }).b).toBe(shop(PEARS, "Market"));
  expect(back(PEARS, { a: shop("‸Nora: New.\n", "Market") }).a).toBe(shop(`${PEARS}Nora: New.\n`, "Market"));
});

test("lines whose node is gone get one, between the others", () => {
  expect(back(PEARS, { a: `${START}‸\n${END}` })).toEqual({
    a: [START, node("Shop", PEARS.trim()), END].join("\n"),
    notes: ["Shop is gone, so it was made again for these lines."],
  });
});

test("half lines come back whole, beside what has been written since, and double no ID", () => {
  expect(back("pears. #line:pears\nNora: And ", { a: shop("Nora: We have ‸no plums. #line:plums\n") })).toEqual({
    a: shop("Nora: We have no plums. #line:plums\nNora: We have pears. #line:pears\nNora: And plums.\n"),
    notes: ["Lines whose IDs are in use elsewhere came back without them."],
  });
});

test("a node never lands inside another, and gives way to one that has its title", () => {
  const other = node("Shop", "Tom: Under ‸new management.");
  expect(back(shop(), { a: `${other}\n${END}` })).toEqual({
    a: [other.replace("‸", ""), shop(PEARS, "Shop_restored"), END].join("\n"),
    notes: ["There is another Shop now, so this one is called Shop_restored."],
  });
  expect(back(shop(), { a: "title: Open\n---\nNo end‸" }).a).toBe(`${node("Open", "No end")}\n${shop()}`);
});

test("a member of a group keeps its title", () => {
  const [one, two] = ["Hello.", "Good day."].map((line) => node("Greet", line, "when: always"));
  expect(back(two, { a: one }, `${one}\n${two}`)).toEqual({ a: `${one}\n${two}` });
});

test("of several nodes, only those that are missing come back", () => {
  expect(back(STORY, { a: "‸", b: `${END}\n${START}` }).a).toBe(shop());
  expect(() => back(STORY, { a: "‸", b: STORY })).toThrow("back in the project already");
});

test("a variable that has been declared again is not declared twice", () => {
  const lines = "<<declare $gold = 1>>\nNora: Pears.\n";
  const other = node("Setup", "<<declare $gold = 2>>");
  expect(back(lines, { a: shop("‸"), b: other }, shop(lines)).a).toBe(shop(`// ${lines}`));
});

test("a file that comes back leaves out the nodes that have moved", () => {
  expect(withoutClashes(indexOf({ b: END }), STORY).text).toBe(`${START}\n${shop()}`);
});

test("lines that a script has twice are missed, and put back, when one copy goes", () => {
  const script = shop(`Ann: Hm.\nTom: Well?\nAnn: So.\nAnn: Hm.\nTom: Well?\n`);
  const removed = "Ann: Hm.\nTom: Well?\n";
  expect(back(removed, { a: script.replace(removed, "‸") }, script)).toEqual({ a: script });
});

test("two nodes that a deletion has run together are parted again", () => {
  const removed = STORY.slice(STORY.indexOf("Ann: A grey"), STORY.indexOf("Nora: We have"));
  expect(back(removed, { a: STORY.replace(removed, "Ann: New.\n‸") }).a).toBe(
    STORY.replace("Ann: A", "Ann: New.\nAnn: A"),
  );
});

test("half of a block does not break its node", () => {
  const script = shop("<<if true>>\nNora: Pears.\nNora: Plums.\n<<endif>>\n");
  expect(back("Nora: Plums.\n<<endif>>\n", { a: shop("Nora: Pears!\n‸") }, script)).toEqual({
    a: shop("Nora: Pears!\nNora: Plums.\n// <<endif>>\n"),
    notes: [expect.stringContaining("came back as comments")],
  });
});
