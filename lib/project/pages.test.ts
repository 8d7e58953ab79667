import { expect, test } from "vitest";
import { until } from "../../server/testing/harness";
import { twoWriters } from "../testing/writers";
import { addToCast, changeCharacter, mergeCharacters } from "./cast-edits";
import { followTitle, renameSymbol } from "./rename";

const SCRIPT = 'title: Start\n---\n<<declare $bird = "Alfie">>\n{$bird}: Hi.\nAl: Ho.\nAll: Hm.\n===\n';
const textOf = (writer) => writer.openFile.text.toString();
const castOf = (writer) => writer.store.getState().settings.characters;

test("a variable's edit lands in its place while another writer types above it", async () => {
  const { ada, ben } = await twoWriters(SCRIPT);
  let attempts = 0;
  await ada.edit(async () => {
    const edits = await ada.engine.ask("changeVariable", "$bird", { value: "Bo" });
    if (attempts++ === 0) {
      ben.openFile.text.insert(0, "// Ben\n");
      await until(() => textOf(ada)).toContain("Ben");
    }
    return edits;
  });
  await until(() => textOf(ben)).toBe(`// Ben\n${SCRIPT.replace("Alfie", "Bo")}`);
});

test("renames keep the cast and the lines together, in one undo step", async () => {
  const { ada } = await twoWriters(SCRIPT);
  changeCharacter(ada, "{$bird}", { description: "Tall" });
  await renameSymbol(ada, { kind: "variable", name: "$bird" }, "crow");
  expect(castOf(ada)).toMatchObject([{ name: "{$crow}", description: "Tall" }]);
  ada.history.undo();
  expect([textOf(ada), castOf(ada)[0].name]).toEqual([SCRIPT, "{$bird}"]);

  await renameSymbol(ada, { kind: "character", name: "Al" }, "the one who was here");
  expect((await ada.engine.ask("linesOfCharacter", "the one who was here", 9)).total).toBe(1);
  addToCast(ada, ["All"]);
  await mergeCharacters(ada, "All", "{$bird}");
  expect(textOf(ada)).toContain("{$bird}: Hm.");
  expect(castOf(ada).map(({ name }) => name)).toEqual(["{$bird}", "the one who was here"]);
});

test("a page stays while its own edits are undone, and gives way to any other that is", async () => {
  const { ada } = await twoWriters(SCRIPT);
  const page = () => ada.view.getState().page?.of;
  await renameSymbol(ada, { kind: "character", name: "Al" }, "Bo");
  ada.view.setState({ page: { of: "variables" } });
  await ada.edit(() => ada.engine.ask("addVariable", "x", "bool"));
  for (const direction of ["undo", "redo", "undo"]) ada.history[direction]();
  expect(page()).toBe("variables");
  ada.history.undo();
  expect([page(), textOf(ada)]).toEqual([undefined, SCRIPT]);

  for (const leave of [() => ada.open(ada.openFile.id), () => ada.revealLine({ path: "Story.yarn", line: 3 })]) {
    ada.view.setState({ page: { of: "cast" } });
    leave();
    expect(page()).toBeUndefined();
  }
});

test("jumps follow a retyped title, unless it is no name or another node's", async () => {
  const { ada } = await twoWriters("title: Start\n---\n<<jump Top>>\n===\ntitle: Top\n---\nHi.\n===\n");
  const { text } = ada.openFile;
  const retype = (from, to) => {
    const at = text.toString().lastIndexOf(`title: ${from}`) + "title: ".length;
    text.delete(at, from.length);
    text.insert(at, to);
    return followTitle(ada, "Top", to);
  };
  expect([await retype("Top", "Start"), await retype("Start", "9"), await retype("9", "Roof")]).toEqual([
    false,
    false,
    true,
  ]);
  expect(text.toString()).toContain("<<jump Roof>>");
});
