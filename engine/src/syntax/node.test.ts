import { describe, expect, test } from "vitest";
import { compile } from "../index.ts";
import { filesOf, marked, node, play } from "../testing/scripts.ts";

describe("one mistake gives one message, on the text that is wrong", () => {
  test.each([
    ["<<wave\nNext.", "YS0006 <<wave"],
    ["<<if 1 + >>\nA\n<<else>>\nB\n<<endif>>", "YS0005 >>"],
    ["<<if true\nA\n<<endif>>", "YS0006 <<if true"],
    ["<<if true>>\nA", "YS0007 <<if true>>"],
    ["<<once>>\n<<if true>>\nA\n<<endonce>>", "YS0007 <<if true>>"],
    ["A\n<<endif>>", "YS0005 <<endif>>"],
    ["A\n<<else>>\nB\n<<endif>>", "YS0005 <<else>>"],
    ["<<if true>>\nA\n<<else if false>>\nB\n<<else>>\nC\n<<endif>>", "YS0005 else if"],
    ["<<if true>>\nA\n<<else>>\nB\n<<elseif false>>\nC\n<<endif>>", "YS0005 <<elseif false>>"],
    ["<<if 1 = 1>>\nA\n<<endif>>", "YS0005 ="],
    ["-> A\n    <<if true>>\n    one\n\n    two\n    <<endif>>", "YS0007 <<if true>>"],
    ["<<if true>>\n-> A\n    one\n    <<endif>>", "YS0005 <<endif>>"],
    ["<<declare $a = >>\n{$a}", "YS0005 >>"],
    ["<<set $a to “x”>>\n{$a}", "YS0005 “x”"],
    ["<<set $a to True>>", "YS0005 True"],
    ["<<set gold to 1>>", "YS0005 gold"],
    ["<<set $a\u00A0to 1>>", "YS0005 \u00A0"],
    ['<<set $a to "open>>', 'YS0005 "open>>'],
    ["<<jump $where>>", "YS0005 $where"],
    ["<<jump Two Words>>", "YS0006 Two Words"],
    ["<<enum A>>\n<<case B>>\nText\n<<case C>>\n<<endenum>>", "YS0007 <<enum A>>"],
    ["Hello {$name", "YS0005 {"],
    ["a \\q b", "YS0005 \\q"],
    ["You are #1 in line", "YS0005 #1 in line"],
    ["Hello <<wave>>", "YS0020 <<wave>>"],
    ["Hello #tag <<if true>>", "YS0005 <<if true>>"],
    ["<<wave>> #tag", "YS0005 #tag"],
    ["->\n    ok", "YS0005 ->"],
    ["<<compare a > b>>", "YS0005 >"],
    ["Hi #line:a #line:b", "YS0062 #line:b"],
    ["<<wave>> Hello", "YS0019 Hello"],
    ["<<wave>>>", "YS0064 >"],
    ["wave>>", "YS0021 >>"],
    ["set $a to 1", "YS0022 set $a to 1"],
    ["<wave twice>", "YS0048 <wave twice>"],
    ["An [b]open tag", "YS0063 An [b]open tag"],
    ["<<stop >>", "SK0003 stop "],
    ["title: Two Words\n---\nA\n===\n", "YS0027 Two Words"],
    ["title: Start\nA line.\nAnother.\n===\n", "YS0004 Start"],
    ["title: Start\n---\nA\n", "YS0004 Start"],
    ["title: Start\n---\nA\n=====\n", "YS0005 =="],
    ["Title: Start\n---\nA\n===\n", "YS0051 Title: Start"],
    ["title: Start\nwhen: 1 +\n---\nA\n===\n", "YS0005 +"],
    [`title: Start\n---\nA\n${node("Next", "B")}`, "SK0002 title: Next"],
    [`${node("Start", "A")}stray words\n${node("Next", "B")}`, "YS0005 stray words"],
    [`${node("Start", "A")}#late\n${node("Next", "B")}`, "YS0005 #late"],
  ])("%j", (source, expected) => {
    expect(marked(source)).toEqual([expected]);
  });
});

test("half-typed text in one node hides nothing in the next", () => {
  expect(marked(node("A", '<<if {"open\n-> [') + node("B", "<<jump Nowhere>>\n{1 + true}"))).toEqual(
    expect.arrayContaining(["YS0012 Nowhere", "YS0050 1 + true"]),
  );
});

test("counts columns in UTF-16 units, whatever the line endings and the mark", () => {
  const text = node("Start", "One\n😀 {oops}");
  for (const saved of [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`, text.replaceAll("\n", "\r")]) {
    expect(compile([{ path: "a.yarn", text: saved }]).diagnostics.map(({ range }) => range)).toEqual([
      { start: { line: 3, character: 4 }, end: { line: 3, character: 8 } },
    ]);
  }
});

test("ends a group of options where Yarn Spinner does", () => {
  expect(play("-> A\n\n-> B", 0)).toEqual(["[A]", "[B]"]);
  expect(play("-> A\n    one\n    \n-> B")).toEqual(["[A|B]"]);
  expect(play("-> A\n    one\n// aside\n\n-> B")).toEqual(["[A|B]"]);
  expect(play("-> A\n    one\n// aside\n    two\n-> B", 0)).toEqual(["[A]", "one", "two", "[B]"]);
  expect(play("-> A\n    -> A1\n    \n    -> A2\n-> B", 0, 0)).toEqual(["[A|B]", "[A1]", "[A2]"]);
  expect(play("Ask\n    -> A\n\t\tone\n    -> B\nafter", 0)).toEqual(["Ask", "[A|B]", "one", "after"]);
});

test("reads several commands on a line, comments, and tags", () => {
  expect(play("<<if true>><<wave>><<endif>> // done\nA / B < C // note")).toEqual(["<<wave>>", "A / B < C"]);
  const { lines } = compile(filesOf("Hi #a#b/c #line:x // d\n-> Go")).story;
  expect(lines[0]).toEqual({
    id: "line:x",
    text: "Hi",
    tags: ["a", "b/c", "lastline"],
    path: "story.yarn",
    node: "Start",
    line: 3,
  });
});

test("takes a file with no node, and one with only comments", () => {
  expect(compile(filesOf({ "a.yarn": "", "b.yarn": "// later\n\n" }))).toMatchObject({
    diagnostics: [],
    story: { nodes: [] },
  });
});

describe("past a limit comes one clear error", () => {
  const many = 50_000;
  const smart = (count, body) =>
    Array.from({ length: count }, (_, at) => `<<declare $v${at} = ${at ? body(`$v${at - 1}`) : "1"}>>`).join("\n");
  test.each([
    ["brackets", `{${"(".repeat(many)}1${")".repeat(many)}}`],
    ["nots", `{${"not ".repeat(many)}true}`],
    ["calls", `{${"int(".repeat(many)}1${")".repeat(many)}}`],
    ["a long sum", `{1${" + 1".repeat(many)}}`],
    ["ifs", `${"<<if true>>\n".repeat(many)}A\n${"<<endif>>\n".repeat(many)}`],
    ["options", Array.from({ length: 500 }, (_, depth) => `${" ".repeat(depth)}-> A`).join("\n")],
    ["smart variables that double", `${smart(12, (name) => `${name} + ${name}`)}\n{$v11}`],
    ["a chain of smart variables", `${smart(600, (name) => `${name} + 1`)}\n{$v599}`],
    ["a chain of smart variables in brackets", `${smart(900, (name) => `((((((((((${name}))))))))))`)}\n{$v899}`],
  ])("%s", (_, source) => {
    const { diagnostics, story } = compile(filesOf(source));
    expect(story).toBeUndefined();
    expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(["SK0001"]));
  });

  test("a file that is too long", () => {
    expect(compile([{ path: "big.yarn", text: " ".repeat(64_000_001) }]).diagnostics).toMatchObject([
      { code: "SK0001", path: "big.yarn" },
    ]);
  });

  test("just within the limits, it compiles and plays", () => {
    expect(play(`${"<<if true>>\n".repeat(100)}{1${" + 1".repeat(499)}}\n${"<<endif>>\n".repeat(100)}`)).toEqual([
      "500",
    ]);
  });
});
