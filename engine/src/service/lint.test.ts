import { describe, expect, test } from "vitest";
import { quickFixes, readDefinitions } from "../index.ts";
import { edited, filesOf, indexOf, node, textOf } from "../testing/scripts.ts";

const warned = (source, context = {}) =>
  indexOf(source, context).diagnostics.map((found) => `${found.code} ${textOf(filesOf(source), found)}`);

describe("a quick fix mends its problem", () => {
  test.each([
    ["See https://a.org/b now", "Keep the address", "See https:\\/\\/a.org/b now"],
    ["-> A\n    a\n\n-> B", "Take out the blank line", "-> A\n    a\n-> B"],
    ["-> A\n    a\n\n    b", "Take out the blank line", "-> A\n    a\n    b"],
    ["{true or false and true}", "Add the brackets that Yarn assumes", "{(true or false) and true}"],
    ["<<declare $gold = 1>>\n<<give $gold 1>>", "Add braces", "<<declare $gold = 1>>\n<<give {$gold} 1>>"],
    ["<<declare $a = 1>>\n<<Set $a to 2>>", "Change to set", "<<declare $a = 1>>\n<<set $a to 2>>"],
    ["-> A\n\u00A0\u00A0a", "Use a plain space", "-> A\n  a"],
    ["<<wave\u200B Tam>>", "Take it out", "<<wave Tam>>"],
    ["{1\u00A0+ 1}", "Use a plain space", "{1 + 1}"],
    ["{“a”}", "Use straight quotes", '{"a"}'],
    ['{"a”}', "Use straight quotes", '{"a"}'],
    [
      "<<if true>>\na\n<<else if false>>\nb\n<<endif>>",
      "Change to elseif",
      "<<if true>>\na\n<<elseif false>>\nb\n<<endif>>",
    ],
    ["-> A\n    <<if true>>\n    a\n-> B", "Add <<endif>>", "-> A\n    <<if true>>\n    a\n    <<endif>>\n-> B"],
    ["<<if true>>\na", "Add <<endif>>", "<<if true>>\na\n<<endif>>"],
    ["<<wave", "Close the command", "<<wave>>"],
    ["a\n<<set $n += 1>>", "Declare $n", "<<declare $n = 0>>\na\n<<set $n += 1>>"],
    [
      "<<declare $gold = 1>>\n{$gold} {$who}",
      "Declare $who",
      '<<declare $gold = 1>>\n<<declare $who = "">>\n{$gold} {$who}',
    ],
    ["<<declare $gold = 1>>\n{$glod + 1}", "Change to $gold", "<<declare $gold = 1>>\n{$gold + 1}"],
    ["a\n<<jump Strat>>", "Change to Start", "a\n<<jump Start>>"],
    [
      "<<jump Cave>>",
      "Create the node Cave",
      `${node("Start", "<<jump Cave>>")}\n${node("Cave", "Write something here.")}`,
    ],
    [
      '{string(visited("Start"))}',
      "Count visits to Start",
      node("Start", '{string(visited("Start"))}', "tracking: always"),
    ],
  ])("%j: %s", (source, title, result) => {
    const [{ text }] = filesOf(source);
    const mended = edited(
      text,
      (project) => quickFixes(project, "story.yarn", 0, text.length).find((fix) => fix.title === title).edits,
    );
    expect(mended).toBe(filesOf(result)[0].text);
    expect(warned(mended)).toEqual([]);
  });
});

test("leaves alone what only looks like a trap", () => {
  expect(
    warned(
      "Note: // a comment\n-> A\n\nText between.\n-> B\n    -> C\n\n{true and (false or true) and true}\nBonjour\u00A0! It costs $5.\n<<give {1}>>\n<b>Bold</b>",
    ),
  ).toEqual([]);
});

test("warns of the first node of each part that nothing reaches", () => {
  const source =
    node("Start", '<<set $to = "Named">>\n<<jump {$to}>>') +
    node("Named", "n") +
    node("Lost", "<<jump Behind>>") +
    node("Behind", "b") +
    node("Loop1", "<<jump Loop2>>") +
    node("Loop2", "<<jump Loop1>>") +
    node("Door", "d", "tags: entry") +
    node("Memo", "m", "style: note") +
    node("Setup", '<<declare $to = "">>');
  expect(warned(source)).toEqual(["YS0009 Lost", "YS0009 Loop1"]);
  expect(warned(source, { startNode: "Lost" })).toEqual(["YS0009 Start", "YS0009 Loop1"]);
});

test("only hints where the game clearly starts conversations itself", () => {
  const severities = (source) => [...new Set(indexOf(source).diagnostics.map(({ severity }) => severity))];
  expect(severities(node("Start", "a") + node("B", "b"))).toEqual(["warning"]);
  expect(severities(node("A", "a") + node("B", "b"))).toEqual(["info"]);
  expect(severities(["Start", ..."ABCDEF"].map((title) => node(title, "x")).join(""))).toEqual(["info"]);
});

test("flags unknown speakers in strict mode, and commands once the game has defined some", () => {
  const source = 'Tam: a\nTamm: b\n{"X"}: c\n<<walk Tam>>\n<<walk Tam 1 2>>\n<<wakl>>\n<<wait 1>>';
  const definitions = readDefinitions(
    '{"commands": [{"yarnName": "walk", "parameters": [{"name": "who"}, {"name": "speed", "defaultValue": "1"}]}]}',
  );
  expect(warned(source, { characters: [{ name: "Tam" }] })).toEqual([]);
  expect(warned(source, { characters: [{ name: "Tam" }], strictCast: true, definitions })).toEqual([
    "YS0016 Tamm",
    "YS0061 <<walk Tam 1 2>>",
    "YS0060 wakl",
  ]);
});
