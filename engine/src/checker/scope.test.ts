import { describe, expect, test } from "vitest";
import { compile, Dialogue } from "../index.ts";
import { filesOf, marked, node, storyOf, transcript } from "../testing/scripts.ts";

const MOOD = "<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>\n";
const TOWN = '<<enum Town>>\n<<case Port = "port">>\n<<case Calm = "calm">>\n<<endenum>>\n';

test("infers types across files, in any order, through variables and functions", () => {
  const files = {
    "a.yarn": node("Start", "{$a} {$b} {reward($c)}\n<<set $a to $b>>"),
    "b.yarn": node("Other", "<<set $b to reward($c)>>\n<<if $a > 1 and $c>>\nA\n<<endif>>"),
  };
  for (const source of [files, Object.fromEntries(Object.entries(files).reverse())]) {
    const story = storyOf(source);
    expect(Object.fromEntries(story.variables.map(({ name, initial }) => [name, initial]))).toEqual({
      $a: 0,
      $b: 0,
      $c: false,
    });
    expect(story.functions).toEqual([{ name: "reward", parameters: ["bool"], returns: "number" }]);
  }
});

test("infers an enum from a bare case, and a variable from the function that takes it", () => {
  const { variables } = storyOf(`${MOOD}${TOWN}<<set $m = .Cross>>\n<<set $m = .Calm>>\n{visited($where)}`);
  expect(variables).toEqual([
    { name: "$m", type: "number", enumName: "Mood", initial: 0 },
    { name: "$where", type: "string", initial: "" },
  ]);
});

test("takes an enum where its value's type is wanted, and any number of a function's further arguments", () => {
  const functions = { sum: { parameters: [], rest: "number", returns: "number" } };
  expect(marked(`${TOWN}${MOOD}{visited(Town.Port)} {sum()} {sum(1, Mood.Cross, 3)}`, { functions })).toEqual([]);
  expect(marked('{sum(1, "a")}', { functions })).toEqual(['YS0050 "a"']);
});

describe("one mistake gives one message", () => {
  test.each([
    ["<<set $x = 3>>\n{$x} {$x}", "YS0003 $x"],
    ["{$who} {$who}\n{$who + $who}", "YS0029 $who"],
    ["{$a + $b}", "YS0028 $a"],
    ["{mystery()} {mystery()}", "YS0029 mystery"],
    ['<<declare $n = 1>>\n{"a" + $n + "b"}', 'YS0050 "a" + $n'],
    ['<<declare $n = 1>>\n<<set $n = "a">>\n{$n + 1}', 'YS0050 "a"'],
    ['{"a" < "b"}', 'YS0050 "a"'],
    ["{true + false}", "YS0050 true + false"],
    ["<<if 1>>\nA\n<<endif>>", "YS0050 1"],
    ["<<jump {1}>>", "YS0050 1"],
    ['<<declare $s = "">>\n<<set $s -= "a">>', "YS0050 $s"],
    ["{dice()}", "YS0014 dice()"],
    ["{f(1) + 1} {f(1, 2)}", "YS0014 f(1, 2)"],
    ["<<declare $a = 1>>\n<<declare $a = true>>\n{$a + 1}", "YS0039 $a"],
    ["<<declare $a = 1 as string>>\n{$a}", "YS0053 1"],
    ["<<declare $a = 1 as numbr>>\n{$a}", "YS0050 numbr"],
    ["<<declare $a = 1 + 1>>\n<<set $a = 3>>", "YS0030 $a"],
    ["<<declare $a = $b>>\n<<declare $b = $c>>\n<<declare $c = $a>>\n{$a}", "YS0045 $a"],
    ["<<declare $unused = 1>>", "YS0010 $unused"],
    [`${MOOD}{Mood.Crass}`, "YS0038 Crass"],
    [`${MOOD}<<set $m = Mod.Calm>>\n{$m}`, "YS0038 Mod"],
    [`${MOOD}${TOWN}<<set $m = .Calm>>`, "YS0028 .Calm"],
    [`${MOOD}${TOWN}{Mood.Calm == Town.Calm}`, "YS0050 Mood.Calm == Town.Calm"],
    [`${MOOD}${MOOD}A`, "YS0040 Mood"],
    ["<<enum E>>\n<<case A = 1>>\n<<case B>>\n<<case C>>\n<<endenum>>", "YS0035 B"],
    ["<<enum E>>\n<<case A = 1>>\n<<case B = 1>>\n<<endenum>>", "YS0035 1"],
    ["A #line:x\nB #line:x", "YS0018 #line:x"],
    ["A #shadow:x", "YS0042 #shadow:x"],
    ["A #line:x\nB #shadow:x", "YS0044 B"],
    ['{visited("Nowhere")}', "SK0005 Nowhere"],
    ['{string(visited("Start"))}', "SK0006 Start"],
    [node("Start", "A", 'when: not visited("Start")'), "SK0006 Start"],
    [node("Start", "A") + node("Start", "B"), "YS0011 Start"],
    [node("Start", "A", "when: always") + node("Start", "B"), "YS0031 Start"],
    [node("Start", "A", "when: always", "subtitle: x").repeat(2), "YS0032 x"],
    [node("Start", "// later"), "YS0033 Start"],
  ])("%j", (source, expected) => {
    expect(marked(source)).toEqual([expected]);
  });
});

test("says what to do", () => {
  const messages = compile(
    filesOf(node("Start", "<<declare $gold = 1>>\n{$gold + $glod}\n<<jump Shpo>>") + node("Shop", "A")),
  ).diagnostics.map(({ message }) => message);
  expect(messages).toEqual([
    "$glod is not declared, so it starts as 0. Did you mean $gold?",
    "There is no node called Shpo. Did you mean Shop?",
  ]);
});

test("can assume that a function which is only shown gives text", () => {
  expect(marked("Hello, {name()}.", { assumeFunctions: true })).toEqual(["SK0004 name"]);
  expect(storyOf("Hello, {name()}.", { assumeFunctions: true }).functions).toEqual([
    { name: "name", parameters: [], returns: "string" },
  ]);
});

test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is an ordinary name", (name) => {
  const source =
    node(
      "Start",
      `<<enum E>>\n<<case ${name}>>\n<<endenum>>\n<<declare $${name} = 1>>\n<<detour ${name}>>\n<<${name} a>>\n{visited("${name}")} {${name}() + $${name}} {E.${name}}`,
    ) + node(name, `[${name} ${name}=1]in[/${name}] #line:${name}`, `${name}: header`);
  const story = JSON.parse(JSON.stringify(storyOf(source)));
  const dialogue = new Dialogue(story, { functions: Object.fromEntries([[name, () => 2]]) });
  dialogue.start("Start");
  expect(Object.entries(dialogue.next().attributes[0].properties)).toEqual([[name, 1]]);
  dialogue.restore(JSON.parse(JSON.stringify(dialogue.snapshot())));
  expect(transcript(dialogue)).toEqual([`<<${name} a>>`, "True 3 0"]);
  expect(dialogue.header(name, name)).toBe("header");
  expect(() => new Dialogue(storyOf("A")).start(name)).toThrow(`There is no node called ${name}`);
});
