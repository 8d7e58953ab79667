import { expect, test } from "vitest";
import { exported } from "../testing/exporting.ts";
import { node } from "../testing/scripts.ts";

const nodesOf = (source) => JSON.parse(exported(source, "yarn1").text);
const bodiesOf = (source) => Object.fromEntries(nodesOf(source).map(({ title, body }) => [title, body.split("\n")]));
const linesOf = (source) => bodiesOf(source).Start;

test("an imported Yarn Classic story gets its titles, links, colours and positions back", () => {
  const story =
    node(
      "Start",
      '// The opening\nAda: Coming?\n<<if $paid and visited("Old_Mill")>>\nAgain.\n<<endif>>\n-> Yes\n    <<jump Old_Mill>>\n-> No\n    <<jump Far_end>>',
      "tags: dock night",
      "position: -4,90",
      "colorID: 7",
    ) +
    node("Old_Mill", "-> Back\n    <<jump Start>>", "original_title: Old.Mill", "position: 300,0", "colorID: 0") +
    node("Far_end", "<<jump The_End>>", "original_title: Far.end", "position: 0,0", "color: green") +
    node("The_End", "<<return>>", "original_title: The End", "position: 1,2") +
    node("Declarations", "<<declare $paid = false>>");
  expect(nodesOf(story)).toEqual([
    {
      title: "Start",
      tags: "dock night",
      body: '// The opening\nAda: Coming?\n<<if $paid and visited("Old.Mill")>>\nAgain.\n<<endif>>\n[[Yes|Old.Mill]]\n[[No|Far.end]]',
      position: { x: -4, y: 90 },
      colorID: 7,
    },
    { title: "Old.Mill", tags: "", body: "[[Back|Start]]", position: { x: 300, y: 0 }, colorID: 0 },
    { title: "Far.end", tags: "", body: "[[The End]]", position: { x: 0, y: 0 }, colorID: 2, color: "green" },
    { title: "The End", tags: "", body: "<<stop>>", position: { x: 1, y: 2 }, colorID: 0 },
  ]);
});

test("options stay options where a link would fail or be followed unasked", () => {
  const end = node("The_End", "Bye.", "original_title: The End");
  expect(linesOf(node("Start", "-> Go\n    <<jump Start>>"))).toEqual(["-> Go", "    [[Start]]"]);
  expect(linesOf(node("Start", "-> Go\n    <<jump The_End>>\n-> Stay\n    <<jump Start>>") + end)).toEqual([
    ...["-> Go", "    [[The End]]"],
    ...["-> Stay", "    [[Start]]"],
  ]);
});

test("nothing follows a jump or a stop, since bondage.js would come back to it", () => {
  expect(bodiesOf("<<if $a>>\n<<stop>>\n<<endif>>\nOn.\n-> Go\n    <<jump Start>>\n-> Sit\n-> Nap\nLater.")).toEqual({
    Start: [
      ...["<<if $a>>", "<<stop>>", "<<else>>", "On."],
      ...["[[Go|Start]]", "[[Sit|Start_2]]", "[[Nap|Start_2]]", "<<endif>>"],
    ],
    Start_2: ["Later."],
  });
});

test.each([
  ["$n != 2", "not ($n == 2)"],
  ["$n <= 2", "not ($n > 2)"],
  ["-$n < 0.25", "0 - $n < 2.5 * 0.1"],
  ["$n / 2 > 1", "$n * 0.5 > 1"],
  ["$a or $b and $a == false", "($a or $b) and not $a"],
])("%s is written %s", (condition, written) => {
  expect(linesOf(`<<if ${condition}>>\nYes.\n<<endif>>`)).toContain(`<<if ${written}>>`);
});

test("declarations, enums, smart variables and -= become plain assignments", () => {
  const enumeration = "<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>";
  const body = `${enumeration}\n<<declare $gold = 5>>\n<<declare $rich = $gold > 9>>\n<<set $gold -= 2>>\n<<set $mood to Mood.Cross>>\nHo. <<if $rich>>\n// Done`;
  expect(linesOf(body)).toEqual([
    ...["<<if not ($gold or $gold == 0)>>", "<<set $gold to 5>>", "<<endif>>", "// Done"],
    ...["<<set $gold to $gold - 2>>", "<<set $mood to 1>>", "<<if $gold > 9>>", "Ho.", "<<endif>>"],
  ]);
});

test("once has a variable, and a detour has a way back", () => {
  expect(bodiesOf(node("Start", "<<detour Aside>>\nBack.") + node("Aside", "Psst. <<once>>"))).toMatchObject({
    Start: expect.arrayContaining(["<<set $skein_detour to 1>>", "[[Aside]]"]),
    Start_2: ["Back."],
    Aside: ["<<if not $skein_once>>", "<<set $skein_once to true>>", "Psst.", "<<endif>>", "[[skein_return]]"],
    skein_return: expect.arrayContaining(["<<if $skein_detour == 1>>", "[[Start_2]]"]),
  });
});

test("what trips the lexer is padded or split", () => {
  expect(linesOf("?\n\\[\\[not a link\\]\\]\n-> Ask\n    -> Deeper\n// Why\n<<declare $x = 1>>")).toEqual([
    ...["// Why", "? ", "[\u2060[not a link]]"],
    ...["-> Ask", "    <<set $skein_pass to true>>", "    -> Deeper", "        <<set $skein_pass to true>>"],
  ]);
});

test("a value with few possibilities is spelled out", () => {
  expect(linesOf("<<declare $lit = false>>\nLit: {$lit}")).toEqual([
    ...["<<if $lit>>", "Lit: True", "<<else>>", "Lit: False", "<<endif>>"],
  ]);
  expect(linesOf('<<set $n to 1>>\n[plural value={$n} one="A coin" other="Coins"/]')).toEqual([
    ...["<<set $n to 1>>", "<<if $n == 1>>", "A coin", "<<else>>", "Coins", "<<endif>>"],
  ]);
});

test("what does not fit is reported with its line", () => {
  const body =
    "Hi. #line:a\nHo. #line:b\n<<set $n to dice(6)>>\nYou have {$n}.\n<<set $n /= 3>>\n<<wait 2>>\n<<detour Start>>\n<<stop>>\nNever.";
  expect(exported(body, "yarn1").notes).toEqual(
    [
      /^3: .*line IDs/,
      /^5: .*no function dice/,
      /^6: .*\{\$n\} stays as written/,
      /^7: .*cannot divide/,
      /^8: .*milliseconds/,
      /^9: .*loses the way back/,
      /^11: Play never gets here/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(exported("Hi.", "yarn1").notes).toEqual([]);
});
