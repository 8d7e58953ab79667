import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, compileProject, editorLint, fileGraph, Project } from "../index.ts";
import { contextOf, filesOf, indexOf, node } from "../testing/scripts.ts";
import { mutate, mutation, runs, TOUR } from "../testing/tour.ts";

test("the story that these tests mutate is sound to begin with", () => {
  expect(compile(filesOf(TOUR)).story.nodes.length).toBeGreaterThan(6);
});

test("no mutated script crashes the compiler, and every range lies in its file", () => {
  fc.assert(
    fc.property(fc.array(mutation, { minLength: 1, maxLength: 8 }), (mutations) => {
      const files = { ...TOUR };
      for (const each of mutations) files[each.path] = mutate(files[each.path], each);
      const { diagnostics, story } = compile(filesOf(files));
      expect(diagnostics.filter(({ code }) => code === "YS0041")).toEqual([]);
      expect(story === undefined).toBe(diagnostics.some(({ severity }) => severity === "error"));
      for (const { path, range } of diagnostics) {
        const lines = files[path].split("\n");
        for (const { line, character } of [range.start, range.end])
          expect(character >= 0 && character <= lines[line].length).toBe(true);
        expect(range.end.line - range.start.line || range.end.character - range.start.character).toBeGreaterThanOrEqual(
          0,
        );
      }
    }),
    runs(1500),
  );
});

test("after any edits, the incremental result equals a fresh one", () => {
  const step = fc.oneof(
    { weight: 5, arbitrary: mutation },
    { weight: 1, arbitrary: fc.record({ restore: fc.constantFrom(...Object.keys(TOUR)) }) },
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), (steps) => {
      const files = { ...TOUR };
      const [plain, linted] = [new Project(), new Project({}, editorLint(contextOf()))];
      const set = (path, text) => [plain, linted].forEach((project) => project.setFile(path, (files[path] = text)));
      for (const [path, text] of Object.entries(TOUR)) set(path, text);
      for (const each of steps) {
        const path = each.restore ?? each.path;
        set(path, each.restore ? TOUR[path] : mutate(files[path], each));
        expect(compileProject(plain.index)).toEqual(compile(filesOf(files)));
        const fresh = indexOf(files);
        expect(linted.index.diagnostics).toEqual(fresh.diagnostics);
        expect(fileGraph(linted.index, path)).toEqual(fileGraph(fresh, path));
      }
    }),
    runs(200),
  );
});

test("an edit parses again only the node that it is in", () => {
  const project = new Project();
  project.setFile("a.yarn", TOUR["b.yarn"]);
  const before = project.index.nodes.map(({ syntax }) => syntax);
  project.setFile("a.yarn", TOUR["b.yarn"].replace("Rich!", "Rich!\nVery."));
  expect(project.index.nodes.map(({ syntax }, index) => syntax === before[index])).toEqual([true, true, false, true]);
});

test("follows files that are removed and reordered, and options that change", () => {
  const project = new Project();
  project.setFile("a.yarn", node("Start", "{price() + 1} #line:x"));
  project.setFile("b.yarn", node("Other", "Again #line:x"));
  const found = () => project.index.diagnostics.map(({ path, code }) => `${path} ${code}`);
  expect(found()).toEqual(["b.yarn YS0018"]);
  project.reorder(["b.yarn", "a.yarn"]);
  expect(found()).toEqual(["a.yarn YS0018"]);
  project.removeFile("b.yarn");
  expect(found()).toEqual([]);
  project.configure({ functions: { price: { parameters: [], returns: "string" } } });
  expect(found()).toEqual(["a.yarn YS0050"]);
});

test("finds a repeated ID among thousands, as lines come and go", () => {
  const lines = (from, count) => Array.from({ length: count }, (_, at) => `Line #line:${from + at}`).join("\n");
  const project = new Project();
  project.setFile("a.yarn", node("A", lines(0, 5000)));
  project.setFile("b.yarn", node("B", lines(4999, 3000)));
  expect(project.index.diagnostics).toMatchObject([{ path: "b.yarn", message: expect.stringContaining("#line:4999") }]);
  project.setFile("a.yarn", node("A", lines(7998, 6000)));
  expect(project.index.diagnostics).toMatchObject([{ message: expect.stringContaining("#line:7998") }]);
  expect(["line:0", "line:4999", "line:13997"].map((id) => project.index.lineIds.has(id))).toEqual([false, true, true]);
});

test("compile never throws, whatever it is given", () => {
  for (const files of [
    undefined,
    [null],
    [{ path: "a.yarn", text: new Uint8Array(1) }],
    [
      { path: "a", text: "" },
      { path: "a", text: "" },
    ],
  ]) {
    expect(compile(files)).toMatchObject({ story: undefined, diagnostics: [{ severity: "error" }] });
  }
});
