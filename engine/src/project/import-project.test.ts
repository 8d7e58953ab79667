import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { compile, importProject } from "../index.ts";
import { node } from "../testing/scripts.ts";

const entries = (files, isLoose = false) =>
  Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content), isLoose }));
const paths = (files) => files.map(({ path }) => path);
const TWEE = ":: Start\nHello.\n[[Next]]\n\n:: Next\nBye.\n";

test("a game's folder yields its dialogue, in several formats that compile together, and skips the rest", () => {
  const result = importProject(
    entries({
      "Game/Assets/Talk/inn.YARN": node("Start", "<<declare $gold = 1>>"),
      "Game/Assets/Talk/店 one.Dialogue": "~ start\nAnn: Hi.\nset gold = 2\n=> END\n",
      "Game/Assets/tale.twee": TWEE,
      "Game/Assets/config.json": '{ "title": "x" }',
      "Game/Assets/odd.json": Uint8Array.of(0, 1, 2),
      "Game/Assets/scene.yaml": "%YAML 1.1\n--- !u!1 &1\nGameObject:\n  m_Name: x\n",
      "Game/Library/cache.json": JSON.stringify([{ title: "Start", body: "x" }]),
    }),
  );
  expect(paths(result.scripts)).toEqual(["Assets/Talk/inn.YARN", "Assets/Talk/店 one.yarn", "Assets/tale.yarn"]);
  expect([result.refused, result.skipped.length, result.converted.map(({ format }) => format)]).toEqual([
    [],
    4,
    ["dialogue-manager", "twine"],
  ]);
  expect(compile(result.scripts).story).toBeDefined();
});

test("a format is told from the content, whatever the file is called, and in a zip too", () => {
  const expected = importProject(entries({ "tale.twee": TWEE }, true)).scripts;
  const utf16 = Buffer.from(`\uFEFF${TWEE.replaceAll("\n", " \r").trimEnd()}`, "utf16le");
  const zip = zipSync({ "tale.twee": Buffer.from(TWEE), "__MACOSX/._tale.twee": Uint8Array.of(0) });
  for (const files of [
    { "tale.txt": TWEE },
    { "tale.clyde": TWEE },
    { "tale.yarn": TWEE },
    { "tale.twee": utf16 },
    { "a.zip": zip },
  ])
    expect(importProject(entries(files, true)).scripts).toEqual(expected);
});

test("a Yarn 1 script without links goes with its neighbours, and Yarn 3 stays as it is", () => {
  const newer = node("C", "<<jump A>>  // kept");
  const { converted, scripts } = importProject(
    entries({ "p/a.yarn": node("A", "[[B]]"), "p/b.yarn": node("B", "Hi."), "p/c.yarn": newer }),
  );
  expect([paths(converted), scripts[2].text]).toEqual([["a.yarn", "b.yarn"], newer]);
});

test("one of several project files can be picked", () => {
  const project = (name) => JSON.stringify({ projectFileVersion: 3, sourceFiles: [name] });
  const files = entries({
    "a.yarnproject": project("a.yarn"),
    "b.yarnproject": project("b.yarn"),
    "a.yarn": node("A", "a"),
    "b.yarn": node("B", "b"),
  });
  expect(importProject(files).projectFiles).toEqual(["a.yarnproject", "b.yarnproject"]);
  expect(paths(importProject(files, { projectFile: "b.yarnproject" }).scripts)).toEqual(["b.yarn"]);
});

test("clashes with the project: both are kept under new names, or the file is replaced or skipped", () => {
  const existing = [{ path: "A.yarn", text: node("Start", "Old.") }];
  const added = (onClash) =>
    importProject(entries({ "a.yarn": node("Start", "New.\n<<jump Start>>") }, true), { existing, onClash });
  expect(added("keep").scripts).toMatchObject([{ path: "a 2.yarn", text: node("Start_2", "New.\n<<jump Start_2>>") }]);
  expect(added("replace")).toMatchObject({ scripts: [{ path: "a.yarn" }], clashes: { paths: ["A.yarn"], nodes: [] } });
  expect(added("skip").scripts).toEqual([]);
});
