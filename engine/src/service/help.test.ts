import { describe, expect, test } from "vitest";
import {
  completionsAt,
  dialogueWords,
  explainCompletion,
  findDefinitions,
  findReferences,
  foldingRanges,
  highlightLine,
  hoverAt,
  outline,
  readDefinitions,
  replaceMatches,
  search,
  startNodeOf,
  wordCounts,
} from "../index.ts";
import { at, contextOf, edited, filesOf, indexOf, node, textOf } from "../testing/scripts.ts";

const PATH = "story.yarn";
const REST = node(
  "Shop",
  "/// How one\n/// feels.\n<<enum Mood>>\n<<case Calm>>\n<<case Cross>> /// Stay away.\n<<endenum>>\n/// Coins in hand.\n<<declare $gold = 3>>\n<<declare $mood = Mood.Calm>>\n<<declare $rich = $gold > 9>>\nOld Tam: [wave]Wares[/wave]!\n<<bow deeply>>",
  "tags: town",
);
const context = contextOf({
  characters: [{ name: "Mira", displayName: "The Captain" }],
  definitions: readDefinitions(
    '{"commands": [{"yarnName": "shake", "documentation": "Rattles.", "parameters": [{"name": "time", "type": "number"}]}]}',
  ),
});
const place = (source) => at(filesOf(source)[0].text + REST);

describe("completion", () => {
  const labels = (source) => {
    const { project, offset } = place(source);
    return completionsAt(project, context, PATH, offset).items.map(({ label }) => label);
  };
  test.each([
    ["<<jump ‸", ["Start", "Shop"]],
    ['{visited("S‸")}', ["Start", "Shop"]],
    ["{$g‸}", ["$gold", "$mood", "$rich"]],
    ["<<set ‸", ["$gold", "$mood"]],
    ["<<set $gold ‸", ["to"]],
    ["<<if $mood == .‸", ["Calm", "Cross"]],
    ["{Mood.‸", ["Calm", "Cross"]],
    ["‸", ["Mira", "Old Tam"]],
    ["-> Old T‸", ["Old Tam"]],
    ["[b]x[i]y[/i][/‸", ["b"]],
    ["title: A\ncolor: ‸\n---\nx\n===\n", ["red", "orange", "yellow", "green", "blue", "purple"]],
    ["title: A\ntags: t‸\n---\nx\n===\n", ["town"]],
    ["Mira: In the middle of pro‸", []],
    ["The mi‸", []],
    ["// <<jump ‸", []],
    ['<<set $gold to "te‸', []],
    ["{1.‸", []],
  ])("%j offers just %j", (source, expected) => {
    expect(labels(source)).toEqual(expected);
  });

  test.each([
    ["<<‸", ["jump", "endif", "shake", "bow", "wait"]],
    ["Hi <<if ‸", ["$rich", "dice", "true", "Mood"]],
    ["[‸", ["b", "wave", "plural"]],
    ["title: A\nw‸\n---\nx\n===\n", ["when", "position"]],
    ["title: A\nwhen: ‸\n---\nx\n===\n", ["always", "$rich"]],
  ])("%j offers %j among others", (source, expected) => {
    expect(labels(source)).toEqual(expect.arrayContaining(expected));
  });

  const explained = (source) => {
    const { project, offset } = place(source);
    const { items } = completionsAt(project, context, PATH, offset);
    return items.map((item) => ({ label: item.label, ...explainCompletion(project, context, item) }));
  };
  const inHeader = (header) => `title: A\n${header}‸\n---\nx\n===\n`;
  test.each([
    ...["‸", "<<‸", "<<jump ‸", "<<if ‸", "<<if $gold ‸", "<<set $gold ‸", "<<declare $a = 1 as ‸", "{Mood.‸", "[‸"],
    ...["", "when: ", "color: ", "style: ", "tracking: ", "tags: "].map(inHeader),
  ])("all that %j offers has a description, and an example that uses it", (source) => {
    const items = explained(source);
    expect(items.length).toBeGreaterThan(0);
    expect(items.filter(({ label, summary, example }) => !summary || !example.includes(label))).toEqual([]);
  });

  test("an example follows the game's definitions and the variable's type", () => {
    expect(explained("<<‸").find(({ label }) => label === "shake")).toMatchObject({
      paragraphs: ["Rattles.", "It needs: time."],
      example: "<<shake 2>>",
    });
    expect(explained("{$‸}").map(({ example }) => example)).toEqual([
      "-> Buy it <<if $gold >= 5>>",
      "<<if $mood is Mood.Calm>>",
      "-> Open the door <<if $rich>>",
    ]);
  });
});

test.each([
  ["{$go‸ld}", ["$gold: number", "Coins in hand.", "Starts as 3"]],
  ["{$ri‸ch}", ["$rich: bool", "Always worked out as $gold > 9"]],
  ["<<jump Sh‸op>>", ["Shop", "A node in story.yarn", "Old Tam: Wares!"]],
  ["{$mood == .Cr‸oss}", ["Mood.Cross = 1", "Stay away."]],
  ["{Mo‸od.Calm}", ["enum Mood", "How one feels.", "One of Calm, Cross"]],
  ["{di‸ce(6)}", ["dice(sides: number): number", "A roll of a die: a whole number from 1 to its sides."]],
  ["<<sha‸ke 1>>", ["<<shake time: number>>", "Rattles."]],
  ["Mi‸ra: Hi", ["Mira", "Shown as The Captain"]],
])("hover on %j", (source, expected) => {
  const { project, offset } = place(source);
  const { signature, paragraphs } = hoverAt(project, context, PATH, offset);
  expect([signature, ...paragraphs]).toEqual(expected);
});

test("finds definitions and references across files", () => {
  const files = { "a.yarn": node("Start", "{$gold}\n<<jump Gone>>"), "b.yarn": REST };
  const lines = (places) => places.map(({ path, range }) => `${path}:${range.start.line + 1}`);
  const offset = files["a.yarn"].indexOf("gold");
  expect(lines(findDefinitions(indexOf(files), "a.yarn", offset))).toEqual(["b.yarn:11"]);
  expect(lines(findReferences(indexOf(files), "a.yarn", offset))).toEqual(["a.yarn:3", "b.yarn:11", "b.yarn:13"]);
  expect(findDefinitions(indexOf(files), "a.yarn", files["a.yarn"].indexOf("Gone"))).toEqual([]);
});

test("outlines and folds nodes, options and blocks", () => {
  const project = indexOf(
    `${node("A", "-> One\n    a\n    b\n-> Two\n<<if true>>\nc\n<<else>>\nd\n<<endif>>")}\n// next\n${node("B", "x", "when: once")}`,
  );
  expect(outline(project).map(({ title, detail, range }) => [title, detail, range.start.line, range.end.line])).toEqual(
    [
      ["A", "", 0, 11],
      ["B", "once", 14, 18],
    ],
  );
  expect(foldingRanges(project, PATH).map(({ start, end }) => `${start}-${end}`)).toEqual([
    "0-11",
    "14-18",
    "2-4",
    "6-7",
    "8-9",
  ]);
  expect(foldingRanges(project, PATH, 3)).toHaveLength(2);
});

test("searches plain text, and replaces all matches or one", () => {
  const source = node("Start", "Cat: A cat, a (cat) category. [cat]x[/cat] #cat\n<<cat>>");
  const query = { text: "cat", matchCase: false, wholeWords: false, dialogueOnly: false };
  const count = (change) => search(indexOf(source), { ...query, ...change }).total;
  expect([
    count({}),
    count({ matchCase: true }),
    count({ wholeWords: true }),
    count({ dialogueOnly: true }),
    count({ text: "(cat)" }),
    count({ text: "" }),
  ]).toEqual([8, 7, 7, 3, 1, 0]);
  const spoken = { ...query, wholeWords: true, dialogueOnly: true };
  expect(edited(source, (project) => replaceMatches(project, spoken, "$&dog"))).toContain(
    "Cat: A $&dog, a ($&dog) category. [cat]",
  );
  expect(
    edited(source, (project) => replaceMatches(project, spoken, "dog", search(project, spoken).matches[1])),
  ).toContain("A cat, a (dog)");
  expect(search(indexOf(source), query, 2)).toMatchObject({
    total: 8,
    matches: [{}, { before: "Cat: A ", match: "cat" }],
  });
});

test("counts the words that the player reads", () => {
  const counts = wordCounts(
    indexOf({
      "a.yarn":
        node("A", "Tam: It's a well-[b]known[/b] fact — {1}. #tag\n<<not counted>>\n-> Go on") +
        node("N", "a note", "style: note"),
      "b.yarn": node("B", "Tam: 今日は晴れ"),
    }),
  );
  expect(counts.total).toMatchObject({ words: 9, lines: 3 });
  expect(
    [counts.characters, counts.files, counts.nodes].map((rows) => rows.map(({ name, words }) => `${name} ${words}`)),
  ).toEqual([
    ["Tam 7", " 2"],
    ["a.yarn 6", "b.yarn 3"],
    ["A 6", "B 3"],
  ]);
});

test("gives the spell check whole words of dialogue and nothing else", () => {
  const source = node(
    "A",
    "Tamm: Don’t [wavy]go[/wavy] <color=red>far</color>, {$x}'s un[b]like[/b]ly R2 #tagg // notte\n<<commandd>>\nLater",
  );
  const words = dialogueWords(indexOf(source), PATH, 0, 3);
  expect(words.map(({ range }) => textOf(filesOf(source), { path: PATH, range }))).toEqual(["Don’t", "go", "far"]);
});

test("finds where a story starts", () => {
  const project = indexOf(
    node("Setup", "<<declare $a = 1>>") + node("Middle", "m") + node("Opening", "o\n<<jump Middle>>"),
  );
  expect([startNodeOf(project), startNodeOf(project, "Middle"), startNodeOf(indexOf({}))]).toEqual([
    "Opening",
    "Middle",
    undefined,
  ]);
});

test("colours a line", () => {
  const colours = (line, inBody) =>
    highlightLine(line, inBody)
      .tokens.map(({ start, kind }, index, all) => `${kind}:${line.slice(start, all[index + 1]?.start).trim()}`)
      .filter((token) => !/^\w+:$/.test(token));
  expect(colours("-> Tam: [b]Hi {$n} <<if true>> #line:a // c", true)).toEqual([
    "arrow:->",
    "speaker:Tam:",
    "markup:[b]",
    "text:Hi",
    "punctuation:{",
    "variable:$n",
    "punctuation:}",
    "punctuation:<<",
    "keyword:if",
    "literal:true",
    "punctuation:>>",
    "lineId:#line:a",
    "comment:// c",
  ]);
  expect(colours("title: Start", false)).toEqual(["headerKey:title:", "title:Start"]);
  expect([
    highlightLine("---", false).inBody,
    highlightLine("===", true).inBody,
    highlightLine("---", true).inBody,
  ]).toEqual([true, false, true]);
});
