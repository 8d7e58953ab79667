import { describe, expect, test } from "vitest";
import { node } from "../../engine/src/testing/scripts";
import { until } from "../../server/testing/harness";
import { TYPING } from "../project/undo";
import {
  clickAfter,
  fileWith,
  fix,
  gesture,
  goOffline,
  meet,
  move,
  press,
  problemsOf,
  remove,
  rename,
  scriptsOf,
} from "../testing/gestures";
import { twoWriters } from "../testing/writers";

const START = node("Start", "<<detour Shop>>\n<<jump End>>");
const shop = (body = "Nora: Fine wares.\nNora: All cheap.") => node("Shop", body, "position: 1,2");
const [END, FAR] = [node("End", "Bye."), node("Far", "Away.")];
const PEARS = "Nora: Fine wares.\nNora: We have pears.\nNora: All cheap.";

const setUp = () => twoWriters(START + shop() + END, { "b.yarn": FAR });
const moved = (text) => ({ "Story.yarn": START + END, "b.yarn": `${FAR}\n${text}` });

async function expectAll(writers, scripts) {
  await meet(...writers);
  for (const writer of writers) await until(() => scriptsOf(writer)).toEqual(scripts);
}

describe.each(["writer", "mover"])("while the %s is offline", (away) => {
  test.each([
    ["a new line", "wares.", "\nNora: We have pears.", PEARS],
    ["words in a line", "Fine", " 🍐 old", "Nora: Fine 🍐 old wares.\nNora: All cheap."],
    ["a first line", "1,2\n---\n", "-> Hi\n", "-> Hi\nNora: Fine wares.\nNora: All cheap."],
    ["a changed word", "cheap", "\b\b\b\b\bdear", "Nora: Fine wares.\nNora: All dear."],
    ["a deleted line", "cheap.", "\b".repeat(17), "Nora: Fine wares."],
  ])("%s goes with its node", async (_, after, keys, body) => {
    const { ada, ben } = await setUp();
    await goOffline(away === "writer" ? ben : ada);
    clickAfter(ben, after);
    await press(ben, keys);
    await move(ada, "Shop", "b.yarn");
    await expectAll([ada, ben], moved(shop(body)));
    await press(ben, "‸");
    expect(scriptsOf(ben)["b.yarn"].replace("‸", "")).toBe(moved(shop(body))["b.yarn"]);
    expect([ben.openFile.path, await problemsOf(ada)]).toEqual(["b.yarn", []]);
  });
});

test("a writer goes on in mid-word where the node went", async () => {
  const { ada, ben } = await setUp();
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We h");
  await meet(ada, ben);
  const release = ben.connection.hold();
  await move(ada, "Shop", "b.yarn");
  await press(ben, "ave p");
  release();
  await until(() => ben.openFile.path).toBe("b.yarn");
  await press(ben, "ears.");
  await expectAll([ada, ben], moved(shop(PEARS)));
  expect(ben.conflicts.notices.getState()).toEqual({
    type: "moved",
    title: "Shop",
    path: "b.yarn",
    client: ada.doc.clientID,
  });
});

test("words that went with their node are not listed as deleted", async () => {
  const { ada, ben, get } = await setUp();
  const before = await get("/deletions");
  await goOffline(ben);
  clickAfter(ben, "Fine");
  await press(ben, " old");
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We have pears.\nNora: And plums.");
  await move(ada, "Shop", "b.yarn");
  await meet(ada, ben);
  expect([scriptsOf(ada)["b.yarn"].includes("plums"), await get("/deletions")]).toEqual([true, before]);
});

test("a rename and a drag go with the node too", async () => {
  const { ada, ben } = await setUp();
  await goOffline(ben);
  await rename(ben, "Shop", "Market");
  await gesture(ben, "moveNodes", "Story.yarn", [{ id: "Market", x: 7, y: 8 }]);
  await move(ada, "Shop", "b.yarn");
  const scripts = Object.entries(moved(shop().replace("1,2", "7,8")));
  await expectAll(
    [ada, ben],
    Object.fromEntries(scripts.map(([path, text]) => [path, text.replace("Shop", "Market")])),
  );
});

test("words follow a move that is undone, and a node that was moved, renamed and added to", async () => {
  const { ada, ben } = await setUp();
  await move(ada, "Shop", "b.yarn");
  await meet(ada, ben);
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We have pears.");
  await meet(ada, ben);
  ada.history.undo();
  await expectAll([ada, ben], { "Story.yarn": START + shop(PEARS) + END, "b.yarn": FAR });

  await goOffline(ben);
  await press(ben, " Ripe.");
  await move(ada, "Shop", "b.yarn");
  await rename(ada, "Shop", "Market");
  clickAfter(ada, "cheap.");
  await press(ada, "\nNora: Really.");
  await meet(ada, ben);
  await until(() => scriptsOf(ada)["b.yarn"]).toContain(
    "Market\nposition: 1,2\n---\nNora: Fine wares.\nNora: We have pears. Ripe.\nNora: All cheap.\nNora: Really.\n===",
  );
});

test("Undo and Redo reach what a writer did in a node that another has moved since", async () => {
  const { ada, ben } = await setUp();
  await rename(ben, "Shop", "Market");
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We have pears.");
  await meet(ada, ben);
  await move(ada, "Market", "b.yarn");
  await meet(ada, ben);
  const latest = scriptsOf(ada);
  for (const step of ["undo", "undo", "redo", "undo"]) await ben.history[step]();
  await expectAll([ada, ben], moved(shop()));
  for (const step of ["redo", "redo"]) await ben.history[step]();
  await expectAll([ada, ben], latest);
});

test.each([false, true])(
  "the words of a client that cannot carry them arrive once (two tabs act at once: %s)",
  async (isAtOnce) => {
    const { ada, ben, stock } = await setUp();
    const other = await stock();
    await goOffline(other);
    const { text } = fileWith(other, "wares.");
    text.insert(text.toString().indexOf("Nora: All"), "Nora: We have pears.\n");
    await move(ada, "Shop", "b.yarn");
    await meet(ada, ben);
    await meet(ada, ben, other);
    if (isAtOnce) {
      for (const writer of [ada, ben]) await goOffline(writer);
      for (const { conflicts } of [ada, ben]) conflicts.takeTurn();
    }
    await expectAll([ada, ben, other], moved(shop(PEARS)));
  },
);

test("words glued to the next title are parted from it by a tab that never saw their node", async () => {
  const { ada, ben, stock, join } = await setUp();
  const other = await stock();
  await goOffline(other);
  const { text } = fileWith(other, "wares.");
  text.insert(text.toString().indexOf("\nNora: All"), "\nNora: We have pears.");
  await remove(ada, "Shop");
  await meet(ada, ben);
  for (const writer of [ada, ben]) await goOffline(writer);
  const later = await join("Cy");
  await expectAll([later, other], { "Story.yarn": `${START}\nNora: We have pears.\n${END}`, "b.yarn": FAR });
  expect((await problemsOf(later)).map(({ code }) => code)).toContain("SK0015");
});

test("words in a deleted node are kept, pointed at, and put in with one fix once it is back", async () => {
  const { ada, ben } = await setUp();
  await goOffline(ben);
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We have pears.");
  await remove(ada, "Shop");
  await expectAll([ada, ben], {
    "Story.yarn": `${START}// STRAY from Shop, after “Nora: Fine wares.”: Nora: We have pears.\n${END}`,
    "b.yarn": FAR,
  });
  expect(ben.conflicts.notices.getState()).toEqual({ type: "stray", title: "Shop", isDeleted: true });
  await press(ben, "\b, too.\n-> Buy");
  await meet(ada, ben);
  ada.history.undo();
  const [problem, ...others] = await problemsOf(ada);
  expect([problem.code, others]).toEqual(["SK0015", []]);
  await fix(ada, problem);
  const body = "Nora: Fine wares.\nNora: We have pears, too.\n-> Buy\nNora: All cheap.";
  await expectAll([ada, ben], { "Story.yarn": START + shop(body) + END, "b.yarn": FAR });
});

test.each([
  ["nothing", "", ""],
  ["on", " And pears.", "// STRAY from Shop, in place of “Nora: Fine wares.”: Nora: Fine wares. And pears.\n"],
  [
    "Backspace",
    "\b!\nNora: Pears.",
    "// STRAY from Shop, in place of “Nora: Fine wares.”: Nora: Fine wares!\n// STRAY from Shop: Nora: Pears.\n",
  ],
])("a writer who types %s after their node was deleted does not spoil the others", async (_, keys, marks) => {
  const { ada, ben } = await setUp();
  clickAfter(ben, "wares.");
  await remove(ada, "Shop");
  await meet(ada, ben);
  await press(ben, keys);
  await expectAll([ada, ben], { "Story.yarn": START + marks + END, "b.yarn": FAR });
});

test("words written while a node was deleted and brought back are in it", async () => {
  const { ada, ben } = await setUp();
  await goOffline(ben);
  clickAfter(ben, "wares.");
  await press(ben, "\nNora: We have pears.");
  await remove(ada, "Shop");
  ada.history.undo();
  await expectAll([ada, ben], { "Story.yarn": START + shop(PEARS) + END, "b.yarn": FAR });
});

test("a caret goes with a node that is cut and pasted", async () => {
  const { ada, ben } = await setUp();
  clickAfter(ben, "wares.");
  ada.doc.transact(() => ada.openFile.text.delete(START.length, shop().length), TYPING);
  await meet(ada, ben);
  ada.doc.transact(() => ada.fileAt("b.yarn").text.insert(FAR.length, `\n${shop()}`), TYPING);
  await meet(ada, ben);
  await press(ben, "\nNora: We have pears.");
  await expectAll([ada, ben], moved(shop(PEARS)));
});

test("a new node that was typed straight after a moved one stays whole, and so does the next", async () => {
  const { ada, ben } = await setUp();
  await goOffline(ben);
  clickAfter(ben, "cheap.\n===");
  await press(ben, `\n${node("Inn", "Beds.").trimEnd()}`);
  await move(ada, "Shop", "b.yarn");
  await expectAll([ada, ben], { ...moved(shop()), "Story.yarn": `${START}\n${node("Inn", "Beds.")}${END}` });
});

test("where both changed the same words of a moved node, the line of the one who did not move it is pointed at", async () => {
  const { ada, ben } = await setUp();
  await goOffline(ben);
  clickAfter(ben, "cheap");
  await press(ben, "dear", 5);
  await move(ada, "Shop", "b.yarn");
  clickAfter(ada, "cheap");
  await press(ada, "gone", 5);
  await expectAll(
    [ada, ben],
    moved(`// STRAY from Shop, in place of “Nora: All .”: Nora: All dear.\n${shop().replace("cheap", "gone")}`),
  );
});
