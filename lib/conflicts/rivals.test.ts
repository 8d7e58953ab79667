import { expect, test } from "vitest";
import { node } from "../../engine/src/testing/scripts";
import { until } from "../../server/testing/harness";
import { writeEdits } from "../model/files";
import { readSettings, writeSettings } from "../model/settings";
import {
  clickAfter,
  fix,
  goOffline,
  meet,
  press,
  problemsOf,
  remove,
  rename,
  replaceAll,
  scriptsOf,
  settled,
} from "../testing/gestures";
import { twoWriters } from "../testing/writers";

const story = (title = "Shop", word = "recieve") =>
  node("Start", `I ${word} you, and you ${word} me.\n<<jump ${title}>>`) + node(title, `Again?\n<<jump ${title}>>`);
const textOf = (writer) => scriptsOf(writer)["Story.yarn"];

/** Each does their part without the other. */
async function apart(first, second) {
  const { ada, ben } = await twoWriters(story());
  await goOffline(ben);
  await first(ada);
  await second(ben);
  await meet(ada, ben);
  return { ada, ben };
}

async function expectBoth({ ada, ben }, text) {
  await settled(ada, ben);
  await until(() => [ada, ben].map(textOf)).toEqual([text, text]);
}

const retype = (word, by) => (writer) => (clickAfter(writer, word), press(writer, by, word.length));
const renaming = (to) => (writer) => rename(writer, "Shop", to);
const mending = (writer) => replaceAll(writer, "recieve", "receive");
const backspacing = (writer) => (clickAfter(writer, "recie"), press(writer, "\b\bei"));

test.each([
  ["the same rename", renaming("Market"), renaming("Market"), story("Market")],
  ["two renames", renaming("Market"), renaming("Bazaar"), story("Bazaar")],
  [
    "two renames in a row, and one",
    async (ada) => (await rename(ada, "Shop", "Inn"), rename(ada, "Inn", "Pub")),
    renaming("Bazaar"),
    story("Bazaar"),
  ],
  [
    "a rename, and one that is undone",
    renaming("Market"),
    async (ben) => (await rename(ben, "Shop", "Inn"), ben.history.undo()),
    story("Market"),
  ],
  ["the same Replace all", mending, mending, story("Shop", "receive")],
  ["a Replace all, and the same by hand", mending, retype("recieve", "receive"), story("Shop", "receive")],
  ["a Replace all, and the same by Backspace", mending, backspacing, story("Shop", "receive")],
  ["the same by Backspace", backspacing, backspacing, story().replace("recieve", "receive")],
  [
    "the same deletion, undone",
    ...Array(2).fill(async (each) => (await remove(each, "Shop"), each.history.undo())),
    story(),
  ],
])("%s: one wins everywhere", async (_, first, second, result) => {
  const writers = await apart(first, second);
  await expectBoth(writers, result);
  expect(await problemsOf(writers.ada)).toEqual([]);
});

test("both are told which rename was kept, and the story starts at the node of that name", async () => {
  const starting = (to) => async (writer) => {
    await rename(writer, "Shop", to);
    writeSettings(writer.doc, { startNode: "Market" });
  };
  const { ada, ben } = await apart(starting("Market"), starting("Bazaar"));
  await until(() => readSettings(ada.doc).startNode).toBe("Bazaar");
  for (const { conflicts } of [ada, ben])
    expect(conflicts.notices.getState()).toMatchObject({ kept: "Bazaar", lost: "Market" });
});

test("a writer who was away while their rename lost is told on their return", async () => {
  const { ada, ben } = await twoWriters(story());
  await goOffline(ben);
  await rename(ada, "Shop", "Market");
  await goOffline(ada);
  await rename(ben, "Shop", "Bazaar");
  await settled(ben);
  await expectBoth({ ada, ben }, story("Bazaar"));
  expect(ada.conflicts.notices.getState()).toMatchObject({ kept: "Bazaar", lost: "Market" });
});

test("undoing a rename that another has built on changes nothing, and theirs can still be undone", async () => {
  const writers = await twoWriters(story());
  const { ada, ben } = writers;
  await rename(ada, "Shop", "Market");
  await meet(ada, ben);
  await rename(ben, "Market", "Bazaar");
  await meet(ada, ben);
  ada.history.undo();
  await meet(ada, ben);
  await expectBoth(writers, story("Bazaar"));
  expect(ada.conflicts.notices.getState()).toEqual({ type: "replaced", kept: "Bazaar", lost: "Shop", isUndo: true });
  ben.history.undo();
  await expectBoth(writers, story("Market"));
  ben.history.redo();
  await expectBoth(writers, story("Bazaar"));
});

test("two wordings that were typed are both shown, once, and either can be picked", async () => {
  const writers = await apart(retype("Again", "Back so soon"), retype("Again", "You, here"));
  await until(async () => (await problemsOf(writers.ada)).length).toBe(1);
  const [problem] = await problemsOf(writers.ada);
  expect([problem.message, textOf(writers.ada)]).toEqual([
    expect.stringContaining("“You, here” or “Back so soon”"),
    expect.stringContaining("\nYou, here?\n"),
  ]);
  await settled(writers.ada, writers.ben);
  for (const { conflicts } of [writers.ada, writers.ben])
    expect(conflicts.notices.getState()).toEqual({ type: "noted" });
  await fix(writers.ada, problem, 1);
  await expectBoth(writers, story().replace("Again", "Back so soon"));
});

test("a note that two tabs write at once is there once", async () => {
  const { ada, ben } = await apart(retype("Again", "Back"), retype("Again", "You"));
  for (const writer of [ada, ben]) await goOffline(writer);
  for (const { conflicts } of [ada, ben]) conflicts.takeTurn();
  expect([ada, ben].map((writer) => textOf(writer).includes("CONFLICT"))).toEqual([true, true]);
  await settled(ada, ben);
  expect(textOf(ada).match(/CONFLICT|Back|You\?/g)).toEqual(["CONFLICT", "Back", "You?"]);
});

test("two passages for one word both stay, under a note that does not come back", async () => {
  const { ada, ben, join } = await twoWriters(story());
  await goOffline(ben);
  await retype("Again?", "One.\nTwo.")(ada);
  await retype("Again?", "Three.\nFour.")(ben);
  await meet(ada, ben);
  await until(async () => (await problemsOf(ada)).map(({ code }) => code)).toEqual(["SK0016"]);
  await fix(ada, (await problemsOf(ada))[0]);
  await meet(ada, ben);
  const later = await join("Cy");
  expect([
    textOf(later)
      .match(/One|Two|Three|Four|CONFLICT/g)
      .sort(),
    later.conflicts.due.rivals.size,
  ]).toEqual([["Four", "One", "Three", "Two"], 0]);
});

test("a replacement that was undone is no rival of what is typed there later, when the project is next opened", async () => {
  const { ada, join } = await twoWriters(story());
  await retype("Again", "Once more")(ada);
  while (ada.history.manager.canUndo()) ada.history.undo();
  clickAfter(ada, "Again");
  await press(ada, " and again");
  await meet(ada);
  await expectBoth({ ada, ben: await join("Cy") }, story().replace("Again", "Again and again"));
});

test("words that two type side by side are no rivals", async () => {
  const adding = (words) => (writer) => (clickAfter(writer, "Again?"), press(writer, words));
  const { ada, ben } = await apart(adding(" Yes."), adding(" No."));
  await settled(ada, ben);
  expect(textOf(ada)).toMatch(/Again\?( Yes\. No\.| No\. Yes\.)\n/);
});

test("the same rename by a client that keeps no log counts once", async () => {
  const { ada, ben, stock } = await twoWriters(story());
  const other = await stock();
  await goOffline(other);
  const edits = await ada.engine.ask("renameNode", "Shop", "Market");
  other.doc.transact(() => writeEdits(other.text, edits));
  await rename(ada, "Shop", "Market");
  await meet(ada, ben, other);
  await expectBoth({ ada, ben }, story("Market"));
});
