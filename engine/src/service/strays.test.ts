import { expect, test } from "vitest";
import { conflictMark, fixesOfDiagnostic, nodeFrames, strayMark } from "../index.ts";
import { edited, filesOf, indexOf, node, textOf } from "../testing/scripts.ts";

const START = node("Start", "<<detour Shop>>\n<<jump End>>");
const SHOP = node("Shop", "Nora: Wares. #line:w\n-> Buy\n-> Leave\n<<return>>");
const END = node("End", "Bye.");

const problemsOf = (source) => indexOf(source).diagnostics.filter(({ severity }) => severity !== "info");
const pointedAt = (source, code) =>
  problemsOf(source).flatMap((found) => (found.code === code ? textOf(filesOf(source), found) : []));
const fixesOf = (project, code) =>
  fixesOfDiagnostic(
    project,
    project.diagnostics.find((found) => found.code === code),
  );
const fixed = (source, code, title) =>
  edited(source, (project) => fixesOf(project, code).find((fix) => fix.title === title).edits);

test.each([
  ["a line that reads as a header", "Nora: We have pears.\n", "Nora: We have pears."],
  ["one with no full stop", "Nora: Hi\n", "Nora: Hi"],
  ["a speaker in lower case", "nora: Pears!\n", "nora: Pears!"],
  ["Japanese", "太郎: はい\n", "太郎: はい"],
  ["a line glued to the next title", "Nora: We have pears.", "Nora: We have pears."],
  ["narration glued to the next title", "It rains", "It rains"],
])("%s is pointed at, and one fix leaves the neighbour as it was", (_, words, marked) => {
  const source = { "a.yarn": START + words + END, "b.yarn": SHOP };
  expect(pointedAt(source, "SK0015")).toEqual([marked]);
  expect(fixed(source, "SK0015", "Put the words in a new node")["a.yarn"]).toBe(START + node("Stray", marked) + END);
});

test("words that are an error already get the fixes, and no second problem", () => {
  const source = { "a.yarn": `${START}-> Pears\n    Yum.\n${END}`, "b.yarn": SHOP };
  expect(pointedAt(source, "SK0015")).toEqual([]);
  expect(fixed(source, "YS0005", "Put the words in End")["a.yarn"]).toBe(
    START + node("End", "Bye.\n-> Pears\n    Yum."),
  );
});

test("words after the last node become a node, and a line above the --- goes below it", () => {
  expect(fixed(`${END}Nora: Pears.`, "SK0015", "Put the words in a new node")).toBe(
    END + node("Stray", "Nora: Pears."),
  );
  expect(fixed(node("Start", "Nora: Two", "Nora: One"), "SK0015", "Put the words in Start")).toBe(
    node("Start", "Nora: One\nNora: Two"),
  );
});

test("a game's own headers are left alone", () => {
  const headers = ["Author: Someone Else", "description: The first scene.", "subtitle: A", "weight: 2"];
  expect(
    problemsOf({ "a.yarn": `#file_tag\n// A note.\nmood: dark\n${node("Start", "Nora: Hi.", ...headers)}` }),
  ).toEqual([]);
});

test.each([
  [{ text: "Nora: Pears." }, "Nora: Wares. #line:w\nNora: Pears.\n-> Buy\n-> Leave\n<<return>>"],
  [{ text: "-> Haggle" }, "Nora: Wares. #line:w\n-> Buy\n-> Leave\n-> Haggle\n<<return>>"],
  [
    { text: "Nora: Fine wares, Wares. #line:w", place: { relation: "in place of", line: "Nora: Wares. #line:w" } },
    "Nora: Fine wares, Wares. #line:w\n-> Buy\n-> Leave\n<<return>>",
  ],
  [
    { text: "Nora: Goods. #line:w", place: { relation: "in place of", line: "Nora: Wares. #line:w" } },
    "Nora: Wares. #line:w\nNora: Goods.\n-> Buy\n-> Leave\n<<return>>",
  ],
])("the marked line %j goes where its node went, and takes no word from it", (line, body) => {
  const source = { "a.yarn": `${START}${strayMark("Shop", line)}\n${END}`, "b.yarn": SHOP };
  expect(problemsOf(source).map(({ code }) => code)).toEqual(["SK0015"]);
  expect(fixed(source, "SK0015", "Put the words in Shop")).toEqual({
    "a.yarn": START + END,
    "b.yarn": node("Shop", body),
  });
});

test("each marked line goes to its own place, and one without a place follows the one above", () => {
  const lines = [
    { text: "First.", place: { relation: "after", line: "---" } },
    { text: "    Coins.", place: { relation: "after", line: "-> Buy" } },
    { text: "    More coins." },
  ];
  const marks = lines.map((line) => `${strayMark("Shop", line)}\n`).join("");
  expect(fixed(START + marks + SHOP + END, "SK0015", "Put the words in Shop")).toBe(
    START + SHOP.replace("---\n", "---\nFirst.\n").replace("Buy\n", "Buy\n    Coins.\n    More coins.\n") + END,
  );
});

test("marked lines whose node is gone become a node that leaves its title free", () => {
  const marks = ["-> Pears", "    Yum."].map((text) => `${strayMark("Shop", { text })}\n`).join("");
  expect(fixed(START + marks + END, "SK0015", "Put the words in a new node")).toBe(
    START + node("Shop_words", "-> Pears\n    Yum.") + END,
  );
});

test("a conflict shows both wordings, and either can be picked", () => {
  const line = "    Nora: A market. #line:a";
  const script = (text) => node("Start", `-> Ask\n${text}\n-> Leave`);
  const source = script(conflictMark(line, { line: "    Nora: A bazaar. #line:a" }) + line);
  expect(problemsOf(source)).toMatchObject([
    { code: "SK0016", message: expect.stringContaining("“market” or “bazaar”") },
  ]);
  expect(fixed(source, "SK0016", "Keep “market”")).toBe(script(line));
  expect(fixed(source, "SK0016", "Change to “bazaar”")).toBe(script("    Nora: A bazaar. #line:a"));
  expect(fixed(script(conflictMark(line) + line), "SK0016", "Take the note out")).toBe(script(line));
});

test("frames give each whole node's parts, and pass over the rest", () => {
  const text = `// Note\ntags: a\ntitle: A\nwhen: always\n ---\ntitle: no\n===\n---\nx\n===\ntitle: Open\n---\n`;
  const [{ title, isMember, start, delimiters, bodyStart, end }, ...others] = nodeFrames(text);
  expect([title, isMember, others, delimiters.map((at) => text.slice(at, at + 3))]).toEqual([
    "A",
    true,
    [],
    ["tit", "---", "==="],
  ]);
  expect([text.slice(start, start + 4), text.slice(bodyStart, end)]).toEqual(["tags", "title: no\n===\n"]);
});
