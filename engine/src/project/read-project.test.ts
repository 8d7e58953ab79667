import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { compileContent, exportProject, readDefinitions, readProject, StoryError } from "../index.ts";
import { node, play } from "../testing/scripts.ts";

const entries = (files, isLoose = false) =>
  Object.entries(files).map(([path, content]) => ({
    path,
    isLoose,
    bytes: typeof content === "string" ? strToU8(content) : content,
  }));
const zipOf = (files) => zipSync(Object.fromEntries(entries(files).map(({ path, bytes }) => [path, bytes])));
const paths = (list) => list.map(({ path }) => path);
const A = node("Start", "Hi");

test("refuses loose files by name and cause, and takes the rest", () => {
  const result = readProject(
    entries(
      {
        "a.YARN": A,
        "b.txt": node("B", "Yo"),
        "c.yarn": "Dear diary",
        "d.yarn": Uint8Array.of(0, 1),
        "e.yarn": "",
        "f.ysls.json": "{",
      },
      true,
    ),
  );
  expect(paths(result.scripts)).toEqual(["a.YARN", "b.yarn", "e.yarn"]);
  expect(result.refused.map(({ path, reason }) => `${path} ${reason.slice(0, 20)}`)).toEqual([
    "c.yarn It is not a Yarn scr",
    "d.yarn It is not a text fil",
    "f.ysls.json It is not valid JSON",
  ]);
});

test.each([2, 3, 4])("follows the globs of a version %i project file", (projectFileVersion) => {
  const project = {
    projectFileVersion,
    sourceFiles: ["**/*.yarn", "../Shared (old)/*.yarn"],
    excludeFiles: ["**/*~/*", "./drafts"],
    baseLanguage: "de",
    definitions: projectFileVersion < 4 ? "g.ysls.json" : ["*.ysls.json"],
  };
  const result = readProject(
    entries({
      "game/Talk/Main.yarnproject": `\uFEFF// ours\n${JSON.stringify(project).replace(/}$/, ",}")}`,
      "game/Talk/a.yarn": A,
      "game/Talk/deep/B.Yarn": node("B", "b"),
      "game/Talk/Samples~/c.yarn": A,
      "game/Talk/drafts/old/d.yarn": "not even Yarn",
      "game/Talk/g.ysls.json": "{}",
      "game/Shared (old)/e.yarn": node("E", "e"),
      "game/other.yarn": A,
      "game/other.ysls.json": "{}",
    }),
  );
  expect(paths(result.scripts)).toEqual(["Shared (old)/e.yarn", "Talk/a.yarn", "Talk/deep/B.Yarn"]);
  expect([paths(result.definitions), result.refused, result.settings.name, result.settings.baseLanguage]).toEqual([
    ["Talk/g.ysls.json"],
    [],
    "Main",
    "de",
  ]);
  expect(paths(result.skipped)).toEqual(["game/Talk/Samples~/c.yarn", "game/other.yarn"]);
});

test("names what is wrong with a project file, reads an old one as a script, and takes all scripts where there are several", () => {
  const reasonFor = (json) => readProject(entries({ "p.yarnproject": json })).refused[0].reason;
  expect(reasonFor('{"projectFileVersion": 9}')).toContain("reads versions 2 to 4");
  expect(reasonFor('{"projectFileVersion": 3, "sourceFiles": "a"}')).toBe(
    '"sourceFiles" is missing or wrong: it should be an array.',
  );
  expect(paths(readProject(entries({ "Old.yarnproject": node("Program", "<<declare $a = 1>>") })).scripts)).toEqual([
    "Old.yarn",
  ]);
  const none = '{"projectFileVersion": 3, "sourceFiles": []}';
  expect(readProject(entries({ "a.yarnproject": none, "b.yarnproject": none, "a.yarn": A }))).toMatchObject({
    scripts: [{ path: "a.yarn" }],
    notices: [{ reason: expect.stringContaining("several") }],
  });
});

test("reads a zip, skips its clutter, and lets no path leave the project", () => {
  const zip = zipOf({
    "story/é.yarn": A,
    "story\\win.yarn": node("B", "b"),
    "story/cover.png": "x",
    "__MACOSX/story/._é.yarn": "\0",
    "../evil.yarn": A,
  });
  const result = readProject(entries({ "My story.zip": zip }, true));
  expect([paths(result.scripts), paths(result.skipped), result.settings.name]).toEqual([
    ["win.yarn", "é.yarn"],
    ["story/cover.png"],
    "My story",
  ]);
  expect(result.refused).toEqual([
    { path: "../evil.yarn", reason: expect.stringContaining("cannot lead out of the project") },
  ]);
  expect(readProject(entries({ "a.zip": zip.slice(0, 60) }, true)).refused[0].reason).toContain("not a zip");
});

test("reads definitions, old and new", () => {
  const modern = {
    functions: [
      {
        yarnName: "sum",
        documentation: "Adds.",
        parameters: [{ name: "all", type: "number", isParamsArray: true }],
        return: { type: "number" },
      },
    ],
  };
  const old = {
    Functions: [
      {
        YarnName: "sum",
        Documentation: "Adds.",
        Parameters: [{ Name: "all", Type: "Number", IsParamsArray: true }],
        ReturnType: "Number",
      },
    ],
    Commands: null,
  };
  expect(readDefinitions(JSON.stringify(old))).toEqual(readDefinitions(JSON.stringify(modern)));
  const project = readProject(
    entries({ "a.yarn": node("Start", '{sum(1, 2)} {sum("a")}'), "g.ysls.json": JSON.stringify(old) }),
  );
  expect(compileContent(project).diagnostics.map(({ code }) => code)).toEqual(["YS0050"]);
});

test("a project's zip brings it back whole, and keeps the settings that Skein does not use", () => {
  const original = {
    projectFileVersion: 3,
    authorName: "A studio",
    localisation: { de: { strings: "de.csv" } },
    editorOptions: { yarnScriptEditor: { characters: [{ name: "Tam", colour: "#112233" }], saliencyStrategy: "best" } },
  };
  const first = readProject(
    entries({
      "Quay.yarnproject": JSON.stringify(original),
      "act 1/a.yarn": `\uFEFF${A.replaceAll("\n", "\r\n")}`,
      "g.ysls.json": "{}",
    }),
  );
  const zip = exportProject(first, "zip");
  const second = readProject([{ ...zip, isLoose: true }]);
  expect({ ...second, settings: { ...second.settings, original: "" } }).toEqual({
    ...first,
    settings: { ...first.settings, original: "" },
  });
  expect(JSON.parse(strFromU8(unzipSync(zip.bytes)["Quay.yarnproject"]))).toMatchObject(original);
});

test("exports the node list with every header, and joins scripts into one that plays", () => {
  const project = readProject(
    entries({
      "a.yarn": node("Start", "<<jump B>>", "position: 5,-7", "color: green", "tags: x y").trimEnd(),
      "b.yarn": `#filetag\n${node("B", "One\n\nTwo", "when: once", "when: true")}`,
    }),
  );
  expect(JSON.parse(strFromU8(exportProject(project, "json").bytes))).toEqual([
    { title: "Start", tags: "x y", body: "<<jump B>>", position: { x: 5, y: -7 }, colorID: 2, color: "green" },
    { title: "B", tags: "", body: "One\n\nTwo", position: { x: 0, y: 243 }, colorID: 0, when: ["once", "true"] },
  ]);
  expect(play(strFromU8(exportProject(project, "yarn").bytes))).toEqual(["One", "Two"]);
});

test("exports the text of a story with errors, but compiles none", () => {
  const project = readProject(entries({ "a.yarn": node("Start", "<<if") }));
  expect(strFromU8(exportProject(project, "yarn").bytes)).toBe(node("Start", "<<if"));
  for (const format of ["story", "yarnc"]) expect(() => exportProject(project, format)).toThrow(StoryError);
});

test("a definition's name and type may be typed loosely", () => {
  for (const type of [" Number ", "number.", "ｎｕｍｂｅｒ"])
    expect(
      readDefinitions(JSON.stringify({ functions: [{ yarnName: " price ", return: { type } }] })).functions,
    ).toMatchObject([{ name: "price", returns: "number" }]);
});
