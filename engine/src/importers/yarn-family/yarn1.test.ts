import { describe, expect, test } from "vitest";
import { writeClassicJson } from "../../exporters/classic-json.ts";
import { checkMutations, converted } from "../../testing/importing.ts";
import { node } from "../../testing/scripts.ts";
import { jenny, yarn1, yarnPygame } from "./index.ts";

const json = (bodies) =>
  JSON.stringify(
    Object.entries(bodies).map(([title, body]) => ({ title, tags: "", body, position: { x: 1, y: 2 }, colorID: 0 })),
    undefined,
    "\t",
  );
const reported = ({ todos }) => todos.map(({ line, text }) => `${line} ${text}`);
const read = (importer, text) => () => importer.read({ path: "story", text }, []);

const MILL = `title: Start
tags: outdoors cold
colorID: 3
position: 10,-20
---
[[Go in|Mill.Door]] #line:in
<<if $flour is null>>
    [[Ask for flour|The miller]]
<<endif>>
<<if not visited("The miller")>>[[Leave|End]]<<endif>>
// The wheel never stops.
Ada: It turns.<<sound creak>>Ada: Slowly. #line:slow #calm
===
title: Mill.Door
---
-> Knock
\t<<set $knocks to $knocks + 1>>

-> Shout <<if $knocks gte 1>>
\tNobody comes.
[plural {$knocks} one="% knock" other="% knocks"] so far.[[Start]]
===
title: The miller
---
<<set $flour = "rye">>Miller: Take this {$flour}.
[[Start]]
===
title: End
---
<<stop>>
Never shown.
===
`;

describe("Yarn 1", () => {
  const menu = ["Ada: It turns.", "<<sound creak>>", "Ada: Slowly."];

  test("links are offered at the node's end, and variables start empty", () => {
    const { play } = converted(yarn1, MILL);
    const all = "[Go in|Ask for flour|Leave]";
    expect(play(2)).toEqual([...menu, all]);
    expect(play(1)).toEqual([...menu, all, "Miller: Take this rye.", ...menu, "[Go in|(Ask for flour)|(Leave)]"]);
    expect(play(0, 0)).toEqual([...menu, all, "[Knock|(Shout)]", "1 knock so far.", ...menu, all]);
  });

  test("headers, IDs, tags and comments are kept", () => {
    const { yarn, todos } = converted(yarn1, MILL);
    expect(yarn).toContain("title: Start\ntags: outdoors cold\nposition: 10,-20\ncolorID: 3\n");
    expect(yarn).toContain("title: Mill_Door\noriginal_title: Mill.Door\n");
    expect(yarn).toContain("-> Go in #line:in\n");
    expect(yarn).toContain('-> Leave <<if not visited("The_miller")>>\n');
    expect(yarn).toContain("// The wheel never stops.\n");
    expect(yarn).toContain("Ada: Slowly. #calm #line:slow\n");
    expect(todos).toEqual([]);
  });

  test("a link keeps the condition and text it had when it was passed", () => {
    const Start =
      "<<if $n == 0>>[[Was {$n}|Start]]<<endif>>\n<<set $n to 5>>\n-> A\n  [[Extra|Start]]\n-> B\n[[Last|Start]]";
    const { play } = converted(yarn1, json({ Start }));
    expect(play(0, 0, 1)).toEqual([
      "[A|B]",
      "[Was 0|Extra|Last]",
      "[A|B]",
      expect.stringMatching(/^\[\(.*\)\|\(Extra\)\|Last\]$/),
    ]);
  });

  test("BBCode and HTML become markup, and other brackets stay text", () => {
    const Start = "[color=#ff0000]Red[/color] <b>bold</b> [sighs] at 12:30, see http://a.b #1\n<<wait 500>>";
    const { yarn, play } = converted(yarn1, `{"header": {}, "nodes": ${json({ Start })}}`);
    expect(yarn).toContain('[color="\\#ff0000"]Red[/color] [b]bold[/b]');
    expect(play()).toEqual(["Red bold [sighs] at 12:30, see http://a.b #1", "<<wait 0.5>>"]);
  });

  test.each(["[[Go|Start]]", "<<detour Start>>"])("the file's header is kept beside %s", (Start) => {
    const header = '{"language": "fi", "documentHeader": "By us\\nDraft", "pluginStorage": {"a": [1]}}';
    expect(converted(yarn1, `{"header": ${header}, "nodes": ${json({ Start })}, "rev": 2}`).yarn).toContain(
      '// header.language: fi\n// header.documentHeader: By us\n// Draft\n// header.pluginStorage: {"a":[1]}\n// rev: 2\n',
    );
  });

  test("a speaker with a mood needs no space after the colon", () => {
    expect(converted(yarn1, json({ Start: "Ann(sad):Oh." })).yarn).toContain("\nAnn(sad): Oh.\n");
  });

  test("what does not fit is reported with its line", () => {
    const text = node("Start", "<<set $a to [1]>>\n<<jump Mae>>\n<<endif>>\n[[Go|Nowhere]]");
    expect(reported(converted(yarn1, text))).toEqual([
      "3 <<set $a to [1]>>",
      "4 <<jump Mae>>",
      "5 <<endif>>",
      "6 Nowhere",
    ]);
    expect(reported(converted(yarn1, json({ Start: "Hi", B: "Hi\n<<else>>" })))).toEqual(["15 <<else>>"]);
  });

  test("damaged JSON is claimed if its bodies are Yarn", () => {
    const damaged = (body) => yarn1.recognises(`[{"title": "A", "body": "${body}"},]`);
    expect(["[[Go|A]]", "<<set $a to 1>>", "An article."].map(damaged)).toEqual(["sure", "sure", "no"]);
  });

  test("bad files are refused with the cause", () => {
    expect(read(yarn1, '[{"title": "A"}]')).toThrow('The node A has no "body"');
    expect(read(yarn1, '[{"title"')).toThrow("It is not valid JSON: it ends too soon, on line 1.");
    expect(read(yarn1, node("A", "<<if true>>\n".repeat(200)))).toThrow("Line 83 is nested more than 80 deep");
  });

  test("Skein's own JSON comes back unchanged", () => {
    const rich = [
      node(
        "Start",
        "<<declare $n = 1>>\n=> A <<once>> #line:a\n=> <b>B</b> // [[x|y]]\n\n<<detour Bark>>",
        "tags: a b",
        "position: 1,2",
        "color: red",
      ),
      node("Bark", "  Woof.\n", "position: 3,4", "colorID: 6", "when: $n > 0", "when: once"),
      node("Bark", "", "position: 5,6", "when: always", "cluster: dogs"),
    ];
    const plain = [node("Start", "-> A\n\n-> B\n<<run fast>>", "position: 0,0")];
    const faulty = [node("Start", "<<if>>\n{$unknown}", "position: 0,0")];
    for (const text of [rich, plain, faulty].map((nodes) => nodes.join("\n"))) {
      const exported = writeClassicJson([{ path: "story.yarn", text }]);
      expect(yarn1.recognises(exported)).toBe("sure");
      expect(read(yarn1, exported)().verbatim).toBe(text);
    }
    expect(converted(yarn1, writeClassicJson([{ path: "a.yarn", text: rich.join("\n") }])).yarn).toBe(rich.join("\n"));
  });

  test("no mutated script crashes it", () => checkMutations(yarn1, MILL));
});

test.each([
  ["a link", node("A", "[[Go|B]]"), "sure maybe maybe"],
  ["a command in mid-line", node("A", "Hi<<wave>> there"), "sure maybe maybe"],
  ["a dotted title", node("A.B", "Hi"), "sure maybe maybe"],
  ["Classic JSON", json({ A: "Hi" }), "sure maybe maybe"],
  ["Python", json({ A: "<<run x=5>>\n[[Go|A]]" }), "maybe sure maybe"],
  ["a visit", node("A", "<<visit B>>"), "maybe maybe sure"],
  ["declarations alone", "<<character Wren>>\n<<declare $a = 1>>", "maybe maybe sure"],
  [
    "Yarn 3",
    node("A", "// [[Go|B]]\n<<run away>>\n<<character Bo>>\nHi \\[[b]x[/b]\\] <<if $a>>"),
    "maybe maybe maybe",
  ],
  ["front matter", "---\ntitle: Notes\n---\nSee [[a|b]].\n", "no no no"],
  ["source code", `const script = \`\n${node("A", "[[Go|B]]")}\`;`, "no no no"],
  ["Twee", ":: Start\n<<set $a to 1>>\n[[Go|B]]\n", "no no no"],
  ["other JSON", '{"name": "a", "body": "b"}', "no no no"],
])("recognition of %s", (_, text, expected) => {
  expect([yarn1, yarnPygame, jenny].map((importer) => importer.recognises(text)).join(" ")).toBe(expected);
});
