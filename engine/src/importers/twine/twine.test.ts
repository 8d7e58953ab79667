import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { transcript } from "../../testing/scripts.ts";
import { twine } from "./index.ts";

const HARLOWE = `:: StoryTitle
The Lamp

:: StoryData
{"format": "Harlowe", "start": "Lamp room"}

:: Setup [startup]
(set: $oil to 2, $name to "Ida")

:: Lamp room [top dark] {"position":"100,250","size":"100,100"}
(if: visits is 1)[You are ''new'' here, $name.](else:)[Back again.]
The can is (if: $oil > 1 and < 5)[heavy](else-if: $oil is 0 or 1)[light](else:)[odd] today.
Take the [[stairs->Cellar]] down.
(if: $oil > 1)[(set: $oil to it - 1)[[Gallery<-Pour]]]
(display: "Exits")

:: Exits
[[Wait|Lamp room]]

:: Cellar
(link: "Search")[(set: $oil += 5)A flask! [[Gallery]]]
(link-goto: "Up", "Lamp room")

:: Gallery
(unless: (history:) contains "Cellar")[(go-to: "Lamp room")]
Oil: (print: $oil * 2)
`;

const SUGARCUBE = `:: StoryInit
<<set $coins to random(3, 3); $pc = { name: "Bo", rank: 1 }>>

:: Start
/* the market */
$pc.name has <<= $coins>> //coins//.
<<if $coins gte 3>>[[Buy|Stall][$coins -= 3; $pc.rank++]]<<elseif visited("Stall")>>Broke.<</if>>
<<link "Beg" "Start">><<set $coins++>><</link>>

:: Stall
<<switch $pc.rank>><<case 1>>Low.<<case 2 3>>High.<<default>>Top.<</switch>>
<<greet "Ana">>
<<include [[Sign]]>>
<<return "Leave">>

:: Sign
No refunds.

:: Widgets [widget]
<<widget "greet">>Hello, _args[0].<</widget>>
`;

const HTML = `<!DOCTYPE html><html><script>const tag = '<tw-storydata name="no">';</script>
<tw-storydata name="Tea &amp; Toast" startnode="2" format="SugarCube"><style type="text/twine-css">${"b {}\n".repeat(90)}</style><script type="text/twine-javascript"></script>
<tw-passagedata pid="1" name="End" tags="" position="1,2">Done.</tw-passagedata>
<tw-passagedata pid="2" name="Top" tags="a b" position="30.5,40">&lt;&lt;set $n to 2&gt;&gt;It&#39;s $n.
&lt;&lt;audio &quot;x&quot; play&gt;&gt;[[On-&gt;End]]</tw-passagedata></tw-storydata></html>`;

const played = (body, ...choices) => converted(twine, `:: Start\n${body}\n:: A\nIn A.\n:: B b\nIn B.`).play(...choices);

test("plays Harlowe, with conditions as they stood where each link was shown", () => {
  const { play, todos, yarn, drafts } = converted(twine, HARLOWE);
  expect(play(1)).toEqual([
    ...["You are new here, Ida.", "The can is heavy today.", "Take the stairs down.", "[stairs|Pour|Wait]"],
    ...["Back again.", "The can is light today.", "Take the stairs down.", "[stairs|(Pour)|Wait]"],
  ]);
  expect(play(0, 0, 1).slice(4)).toEqual([
    "[Search|(Gallery)|Up]",
    "A flask! Gallery",
    "[(Search)|Gallery|Up]",
    "Oil: 12",
  ]);
  expect(todos).toEqual([]);
  expect(drafts[0].name).toBe("The Lamp");
  expect(yarn).toContain("tags: top dark\nposition: 100,250");
  expect(yarn).toContain("[b]new[/b]");
});

test("plays SugarCube, with setters, objects, widgets and a way back", () => {
  const { play, yarn } = converted(twine, SUGARCUBE);
  expect(play(0, 0)).toEqual([
    ...["Bo has 3 coins.", "[Buy|Beg]", "High.", "Hello, Ana.", "No refunds.", "[Leave]"],
    ...["Bo has 0 coins.", "Broke.", "[(Buy)|Beg]"],
  ]);
  expect(play(1).slice(2)).toEqual(["Bo has 4 coins.", "[Buy|Beg]"]);
  expect(yarn).toContain("// the market");
});

test("reads a published page, and reports a long stylesheet briefly", () => {
  const { play, todos, drafts } = converted(twine, HTML);
  expect(play(0)).toEqual(["It's 2.", "[On]", "Done."]);
  expect(drafts[0].name).toBe("Tea & Toast");
  expect(todos.map(({ line }) => line)).toEqual([2, 95]);
  expect(todos[0].text).toMatch(/^(b \{\}\n){8}… and \d+ more characters$/);
});

test("reads a page from Twine 1, and reports its pictures", () => {
  const page = String.raw`<html><div id="storeArea"><div tiddler="StoryTitle" tags="">Moor</div>
<div tiddler="fog" tags="Twine.image">data:image/png;base64,AAAA</div>
<div tiddler="Start" tags="a" twine-position="10,20">&lt;&lt;set $n = 2&gt;&gt;Up\sn $n\n[[On|End]]</div><div tiddler="End">Bye.</div></div></html>`;
  const { play, todos, drafts, yarn } = converted(twine, page);
  expect(twine.recognises(page)).toBe("sure");
  expect(play(0)).toEqual(["Up\\n 2", "[On]", "Bye."]);
  expect(todos.map(({ line, text }) => `${line} ${text}`)).toEqual(["2 fog: data:image/png;base64,AAAA"]);
  expect(drafts[0].name).toBe("Moor");
  expect(yarn).toContain("tags: a\nposition: 10,20");
});

test("keeps the stories of an archive apart", () => {
  const { dialogue } = converted(twine, HTML + HTML.replace("Tea &amp; Toast", "Jam").replace("Done.", "Over."));
  expect(transcript(dialogue({}, "Jam_Top"), [0]).at(-1)).toBe("Over.");
});

test("joins a story that is spread over files", () => {
  const { play } = converted(twine, {
    "a.twee": ':: StoryData\n{"format":"SugarCube","start":"x [1]"}\n:: StoryInit\n<<set $n to 4>>',
    "b.twee": ":: x \\[1\\]\n$n (note: four)",
  });
  expect(play()).toEqual(["4 (note: four)"]);
});

test.each([
  ['(set: $to to "B b")(goto: $to)', ["In B."]],
  ["(set: $a to 1)(if: $a is 1)[(set: $a to 2)]\nMid.\n(else:)[No.]", ["Mid."]],
  ['(if: $who is 0)[Nobody.](set: $who to "Al")', ["Nobody."]],
  ['(live: 2s)[(goto: "B b")][[A]]', ["[Wait|A]"]],
  ["<<timed 2s>><<goto 'B b'>><</timed>>[[A]]", ["[Wait|A]"]],
  ["You (if: true)[win(set: $a to 1)] today.", ["You win today."]],
  ["{One\ntwo} \\\nthree `[[x]]`", ["One two three [[x]]"]],
  ['(put: 2 into _n)(print: (cond: _n > 1, "big", "small")) (round: 2.5)', ["big 3"]],
  ['(display: "A")\nSay (display: "A") again', ["In A.", "Say In A. again"]],
  ["Go (if: true)[by [[A]]] now.", ["Go by A now.", "[A]"]],
  ["<<goto 'A'>><<set $x to 1>><<if $x is 1>><<goto 'B b'>><<endif>>", ["In B."]],
  [
    "<<nobr>>a\nb<</nobr>><br>$$5 at http://x.example/y_z &amp; <b>c\nd</b>",
    ["a b", "$5 at http://x.example/y_z & c", "d"],
  ],
  ["(set: $año to 1, $été to 5)(set: $año to it + 1)$año $été", ["2 5"]],
  ["<<timed 1s>>One<<next>>Two<</timed>>", ["One", "Two"]],
  ['<<set $n to 2, $s to $n > 3 ? "a?" : $n > 1 ? "b:" : "c">><<= $s + ($n ? $n is 1 ? "x" : "y" : "z")>>', ["b:y"]],
  [
    '<<if ndef $n>><<set $n to 4>><</if>><<if def $n and typeof $m === "undefined">><<= `n is ${$n}`>><</if>>',
    ["n is 4"],
  ],
  [
    '<<set $p to {\n a: "http://x", // who\n b: {c: 3} /* how, many */\n}>><<set $p["b"].c++>>$p.a $p.b.c',
    ["http://x 4"],
  ],
  [
    '<<textbox "$who" "Sam" "A">><<cycle "$c">><<option "One" 1>><<option "Two" 2 selected>><</cycle>>$who $c',
    ["Sam 2", "[Enter]"],
  ],
  ['<<checkbox "$a" 1 2 checked>><<radiobutton "$b" "x" checked>><<radiobutton "$b" "y">>$a $b', ["2 x"]],
  [
    '(set: $who to (prompt: "Name?", "Sam"))$who likes (cycling-link: bind $c, "tea", "jam"), only $c.',
    ["Sam likes tea, only tea."],
  ],
  [
    '(set: $p to (dm: "name", "Al", "hp", 3))(set: $p\'s hp to it - 1)(if: hp of $p > 1 and < 3)[$p\'s name: (print: $p\'s "hp")]',
    ["Al: 2"],
  ],
  ['(display: "A")\n(print: (count: (history:), "B b"))', ["In A.", "0"]],
])("plays %j", (body, expected) => expect(played(body)).toEqual(expected));

test.each(['(set: $a to "x" + (either: "a", "b", "c"))$a', 'x<<print either("a", "b", "c")>>'])(
  "draws from %j",
  (body) => {
    const { dialogue } = converted(twine, `:: Start\n${body}`);
    const seen = Array.from({ length: 40 }, (_, seed) => transcript(dialogue({ seed }))[0]);
    expect(new Set(seen)).toEqual(new Set(["xa", "xb", "xc"]));
  },
);

test("shows what a link puts on the page, and offers the links in it", () => {
  const body = '<<link "Look">>unseen<<if true>><<append "#x">>A cat. [[Pet|A]]<</append>><</if>>unseen<</link>>';
  expect(played(body, 0, 1)).toEqual(["[Look|(Pet)]", "A cat. Pet", "[Look|Pet]", "In A."]);
});

test("a container widget shows its contents", () => {
  const source =
    ':: Start\n<<say "Al">>Pay $$1.<</say>> Go.\n:: W [widget]\n<<widget "say" container>>_args[0] says _contents<</widget>>';
  expect(converted(twine, source).play()).toEqual(["Al says Pay $1. Go."]);
});

test.each([
  [
    '(set: $bag to (a: "map", "old key"))(set: $bag to it + (a: "rope"))(set: $bag -= (a: "map"))',
    '(if: $bag contains "rope" and "old key" is in $bag and $bag does not contain "map")[Packed.]',
    '(set: $bag to (a:))(if: "rope" is not in $bag)[Empty.]',
  ],
  [
    `<<set $bag = ["map", 'old key']>><<run $bag.push("rope")>><<set $bag.delete("map")>>`,
    '<<if $bag.includes("rope") && $bag.contains("old key") && !$bag.includes("map")>>Packed.<</if>>',
    '<<set $bag to []>><<if not $bag.includes("rope")>>Empty.<</if>>',
  ],
])("a list of names is a variable for each, and other uses of it are reported (%#)", (...rows) => {
  const { play, todos } = converted(twine, `:: Start\n${rows.join("\n")}\n$bag`);
  expect(play()).toEqual(["Packed.", "Empty."]);
  expect(todos.map(({ line, text }) => `${line} ${text}`)).toEqual(["5 $bag"]);
});

test("reports what Yarn cannot do, as it was written", () => {
  const source = ':: Start\nHi.\n(set: $bag to (a: 1))\n(font: "Serif")[Kept.]\n[[Lost]]\n:: Code [script]\nrun();';
  const { todos, play } = converted(twine, source);
  expect(todos.map(({ line, text }) => `${line} ${text}`)).toEqual([
    "7 run();",
    "3 $bag to (a: 1)",
    '4 (font: "Serif")',
    "5 Lost",
  ]);
  expect(play()).toEqual(["Hi.", "Kept.", "[Lost]"]);
});

test("a list in a datamap is found inside spoken words", () => {
  const body = `(set: $p to (dm: "bag", (a: "key")))"I (if: $p's bag contains "key")[have](else:)[lost] it."`;
  expect(played(body)).toEqual(['"I have it."']);
});

test("a list without its commas or its end is reported", () => {
  const { todos } = converted(
    twine,
    `:: Start\n<<set $a to [${'"x"  '.repeat(60)}>><<if $a.includes("x")>>Yes.<</if>>`,
  );
  expect(todos.map(({ text }) => text.slice(0, 7))).toEqual(["$a to [", "$a.incl"]);
});

test("refuses deep nesting and includes that multiply", () => {
  expect(() => played("(if: true)[".repeat(200))).toThrow("Line 2: this is nested more than 80 deep.");
  const doubling = Array.from(
    { length: 30 },
    (_, n) => `:: P${n}\n${"word ".repeat(99)}${`(display: "P${n + 1}")`.repeat(2)}`,
  );
  expect(() => converted(twine, doubling.join("\n"))).toThrow("over 40 times its size");
});

test("claims no other format", () => {
  const others = [
    "title: A\n---\n[[B]]\n===",
    "<html><p>Hi</p></html>",
    'x = "<tw-storydata ><tw-passagedata >"',
    ":: build\n@echo off",
  ];
  expect(others.map(twine.recognises)).toEqual(["no", "no", "no", "maybe"]);
});

test.each(Object.entries({ HARLOWE, SUGARCUBE, HTML }))("survives mutations of %s", (_, sample) =>
  checkMutations(twine, sample),
);
