import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyEdits, fixesOfDiagnostic, quickFixes, readDefinitions } from "../../index.ts";
import { filesOf, indexOf, node, play, textOf } from "../../testing/scripts.ts";

const OTHERS =
  node("Cellar", "In the cellar.", "tags: entry") +
  node("DarkRoom", "In the dark.", "tags: entry") +
  node(
    "Setup",
    '<<declare $key = true>>\n<<declare $gold = 1>>\n<<declare $name = "Tam">>\n{$key} {$gold} {$name}',
    "tags: entry",
  );
const isSlip = ({ code }) => code >= "SK0014" && code <= "SK0026";
const scriptOf = (source) => (source.includes("===") || source.includes("＝＝＝") ? source : node("Start", source));
const projectOf = (text, context) => indexOf({ "a.yarn": text, "b.yarn": OTHERS }, context);
const slipsIn = (source, context) => projectOf(scriptOf(source), context).diagnostics.filter(isSlip);

/** The script after one fix of its first slip. */
function fixed(source, pick = 0) {
  const text = scriptOf(source);
  const project = projectOf(text);
  const { edits } = fixesOfDiagnostic(project, project.diagnostics.find(isSlip)).at(pick);
  const mend = (path, before) =>
    applyEdits(
      before,
      edits.filter((edit) => edit.path === path),
    );
  return { "a.yarn": mend("a.yarn", text), "b.yarn": mend("b.yarn", OTHERS) };
}

function mends(code, cases) {
  test.each(cases)("%j", (source, meant) => {
    expect(slipsIn(source)[0]).toMatchObject({ code, severity: "warning" });
    const files = fixed(source);
    expect(files["a.yarn"]).toBe(scriptOf(meant));
    expect(indexOf(files).diagnostics.filter(({ severity }) => severity !== "info")).toEqual([]);
  });
}

const JUMP = "<<jump Cellar>>";
const IF_ELSE = "<<if $key>>\na\n<<elseif $gold > 1>>\nb\n<<else>>\nc\n<<endif>>";
const OPEN = `-> Open\n    ${JUMP}`;

describe("a mistyped keyword", () =>
  mends("SK0017", [
    ...[
      "Jump",
      "JUMP",
      "goto",
      "GoTo",
      "go to",
      "go-to",
      "go_to",
      "Jump to",
      "jump to",
      "jumpto",
      "jump:",
      "goto:",
    ].map((word) => [`<<${word} Cellar>>`, JUMP]),
    ...['"Cellar"', "“Cellar”", "'Cellar'", "[[Cellar]]", "cellar"].map((target) => [`<< goto ${target} >>`, JUMP]),
    ["<<go to dark room>>", "<<jump DarkRoom>>"],
    ["<<goto $name>> // far", "<<jump {$name}>> // far"],
    ["Bye. <<Jump Cellar>> #line:a", `Bye. #line:a\n${JUMP}`],
    ["<<Detour Cellar>>", "<<detour Cellar>>"],
    ["a\n<<STOP>>", "a\n<<stop>>"],
    ["a\n<<Return>>", "a\n<<return>>"],
    ["<<Wait 2>>", "<<wait 2>>"],
    ["<<Set $key TO True>>", "<<set $key to true>>"],
    ["<<Set gold = 2>>", "<<set $gold = 2>>"],
    ["<<$gold += 1>>", "<<set $gold += 1>>"],
    ["<<let $gold = 2>>", "<<set $gold = 2>>"],
    ["<<Declare $hp = 2>>\n{$hp}", "<<declare $hp = 2>>\n{$hp}"],
    ["<<If $key>>\na\n<<Else If $gold > 1>>\nb\n<<ELSE>>\nc\n<<EndIf>>", IF_ELSE],
    ...["else if", "elif", "elsif", "ElseIf"].map((word) => [IF_ELSE.replace("elseif", word), IF_ELSE]),
    ...["end if", "End If", "/if", "end", "end_if", "Endif"].map((word) => [IF_ELSE.replace("endif", word), IF_ELSE]),
    ["<<if($key)>>\na\n<<endif>>", "<<if ($key)>>\na\n<<endif>>"],
    ["<<if $key AND NOT $key>>\na\n<<endif>>", "<<if $key and not $key>>\na\n<<endif>>"],
    ["<<Once>>\na\n<<end once>>", "<<once>>\na\n<<endonce>>"],
    ["-> Pay <<If $gold = 1>> #line:a", "-> Pay <<if $gold == 1>> #line:a"],
    ["<<Enum Way>>\n<<Case Up>>\n<<End Enum>>\n{Way.Up}", "<<enum Way>>\n<<case Up>>\n<<endenum>>\n{Way.Up}"],
    ["Title: Start\n---\na\n===\n", "a"],
    ["title: Start\nWhen: $key\n---\na\n===\n", "title: Start\nwhen: $key\n---\na\n===\n"],
  ]));

describe("a way on, or a command, in a line of words", () =>
  mends("SK0018", [
    ...["-> Cellar", "->Cellar", "→ Cellar", "=> Cellar", "--> cellar", JUMP].map((way) => [`-> Open ${way}`, OPEN]),
    [
      "-> Open -> Dark room <<if $key>> #line:a\n-> Stay",
      "-> Open <<if $key>> #line:a\n    <<jump DarkRoom>>\n-> Stay",
    ],
    [
      "-> Open -> Cellar\n\tIt creaks.\n\t-> Wait\n\t\tNo.\nAfter.",
      `-> Open\n\tIt creaks.\n\t-> Wait\n\t\tNo.\n\t${JUMP}\nAfter.`,
    ],
    [`-> Open -> Cellar\n    ${JUMP}`, OPEN],
    ["Bye. <<jump Cellar>> #line:a", `Bye. #line:a\n${JUMP}`],
    [
      "-> Pay -> Cellar <<if $key>> <<set $gold to 0>>\n    Ta.",
      `-> Pay <<if $key>>\n    <<set $gold to 0>>\n    Ta.\n    ${JUMP}`,
    ],
    ["-> Leave <<stop>>", "-> Leave\n    <<stop>>"],
  ]));

describe("a variable in dialogue", () => {
  mends("SK0019", [
    ["Hello $name", "Hello {$name}"],
    ["$name: I have $gold, {$gold} and $5. #line:a", "{$name}: I have {$gold}, {$gold} and $5. #line:a"],
    ["-> It's $name's <<if $key>>", "-> It's {$name}'s <<if $key>>"],
    ["こんにちは＄nameさん", "こんにちは{$name}さん"],
    ["Hello $Name", "Hello {$name}"],
    ["Hello $stranger", "Hello {$stranger}"],
  ]);

  test("is declared with the type that its use gives it", () => {
    expect(fixed("(set: $coins to $gold + 1)")["b.yarn"]).toContain("<<declare $coins = 0>>");
    expect(play(fixed("Hello $name"))).toEqual(["Hello Tam"]);
  });
});

describe("lines after a way out", () =>
  mends("SK0022", [
    [`${JUMP}\nBye. #line:a`, `Bye. #line:a\n${JUMP}`],
    ["<<stop>> // done\n\nBye.\n<<set $gold to 2>>", "\nBye.\n<<set $gold to 2>>\n<<stop>> // done"],
    ["-> A\n    <<return>>\n    Bye.\n-> B", "-> A\n    Bye.\n    <<return>>\n-> B"],
    [`<<if $key>>\n${JUMP}\na\n<<else>>\nb\n<<endif>>`, `<<if $key>>\na\n${JUMP}\n<<else>>\nb\n<<endif>>`],
    [
      `${JUMP}\n<<if $key>>\n<<once>>\na\n<<endonce>>\n<<endif>>`,
      `<<if $key>>\n<<once>>\na\n<<endonce>>\n<<endif>>\n${JUMP}`,
    ],
    [`${JUMP}\n-> A\n    a`, `-> A\n    a\n${JUMP}`],
    [`<<if $key>>${JUMP}<<wave>><<endif>>`, `<<if $key>><<wave>>${JUMP}<<endif>>`],
    [`${JUMP}\nBack.\n<<jump DarkRoom>>`, "<<detour Cellar>>\nBack.\n<<jump DarkRoom>>"],
    [`<<stop>>\na\n${JUMP}`, `a\n${JUMP}`],
  ]));

describe("a reply that is not indented", () =>
  mends("SK0023", [
    [
      "-> Knock\nNora: Who's there? #line:a\n-> Leave\nYou go.",
      "-> Knock\n    Nora: Who's there? #line:a\n-> Leave\n    You go.",
    ],
    ["-> A\na\n\n-> B\nb\n\n-> C\nc\n\nAfter.", "-> A\n    a\n-> B\n    b\n-> C\n    c\n\nAfter."],
    ["-> A\na\n-> B", "-> A\n    a\n-> B"],
    ["-> A\na\n-> B\n\tb\n-> C", "-> A\n\ta\n-> B\n\tb\n-> C"],
    ["-> A\n  a\n-> B\nb\n-> C\n  c", "-> A\n  a\n-> B\n  b\n-> C\n  c"],
    [`-> A\n${JUMP}\n-> B\n<<jump DarkRoom>>`, `-> A\n    ${JUMP}\n-> B\n    <<jump DarkRoom>>`],
    [`-> A\na\n-> B\nb\n${JUMP}`, `-> A\n    a\n-> B\n    b\n${JUMP}`],
    ["Which?\n-> A\n1\n2\n3\n4\n-> B", "Which?\n-> A\n    1\n    2\n    3\n    4\n-> B"],
    ["-> X\n    -> A\n    a\n    -> B\n    b\n-> Y", "-> X\n    -> A\n        a\n    -> B\n        b\n-> Y"],
  ]));

describe("Twine", () =>
  mends("SK0024", [
    ...[
      "[[Open->Cellar]]",
      "[[Open|Cellar]]",
      "[[Cellar<-Open]]",
      "[[Open → cellar]]",
      "-> [[Open->Cellar]]",
      "* [[Open|Cellar]]",
      '(link-goto: "Open", "Cellar")',
      '(link: "Open")[(goto: "Cellar")]',
    ].map((link) => [link, OPEN]),
    ["[[Cellar]] #line:a", `-> Cellar #line:a\n    ${JUMP}`],
    ["[[Open->Cellar]]\n\n[[Dark room]]", `${OPEN}\n-> Dark room\n    <<jump DarkRoom>>`],
    [
      "A door. [[Open->Cellar]] or [[Hide|DarkRoom]] #line:a",
      `A door. #line:a\n${OPEN}\n-> Hide\n    <<jump DarkRoom>>`,
    ],
    ["You see a [[door->Cellar]] here.\nIt is cold.", `You see a door here.\nIt is cold.\n-> door\n    ${JUMP}`],
    ["[[Pay|Cellar][$gold to 0]]", `-> Pay\n    <<set $gold to 0>>\n    ${JUMP}`],
    ["(set: $gold to it + 1, $name to 'Bo, Jr')", '<<set $gold to $gold + 1>>\n<<set $name to "Bo, Jr">>'],
    ["(set: $name to “Bo”)Hello $name. #line:a", '<<set $name to "Bo">>\nHello {$name}. #line:a'],
    ["(put: (random: 1, 6) into $gold)", "<<set $gold to random_range(1, 6)>>"],
    ["(set: $coins to 5)", "<<set $coins to 5>>"],
    ...['(goto: "Cellar")', "(go-to: 'Cellar')", "(Goto: Cellar)"].map((macro) => [macro, JUMP]),
    ['(display: "Cellar")', "<<detour Cellar>>"],
    ["I have (print: $gold + 1) coins.", "I have {$gold + 1} coins."],
    ["(if: $gold is not 1)[Rich.] #line:a", "<<if $gold != 1>>\n    Rich. #line:a\n<<endif>>"],
    ["(if: $key)[\n  a\n]\n(else-if: $gold > 1)[b]\n(else:)[c]", IF_ELSE.replace(/^(?=\w$)/gm, "    ")],
    [
      "Nora: You are (if: $key)[in](else:)[out].",
      "<<if $key>>\n    Nora: You are in.\n<<else>>\n    Nora: You are out.\n<<endif>>",
    ],
    [
      "(if: $key)[[[Open->Cellar]]]\n(unless: $key)[[Cellar]]",
      `-> Open <<if $key>>\n    ${JUMP}\n-> Cellar <<if not $key>>\n    ${JUMP}`,
    ],
    ['Nora: (either: "Hi", "Yo")!', "=> Nora: Hi!\n=> Nora: Yo!"],
    ["a\n(set: $bag to (a: 1))", "a\n// TODO: <<set $bag to (a: 1)>>"],
    ["-> A\n    [[Cellar]]\n-> B", `-> A\n    -> Cellar\n        ${JUMP}\n-> B`],
  ]));

describe("a lookalike", () =>
  mends("SK0025", [
    ...["→", "–>", "—>", "−>", "‐>", "－＞", "ー＞", "-＞", "-->", "- >", "➔", "➡️", "⟶", "\uF0E0"].map((arrow) => [
      `${arrow} Go #line:a`,
      "-> Go #line:a",
    ]),
    ["→はい\n    a\n→\u3000いいえ", "-> はい\n    a\n-> いいえ"],
    ["⇒ Hi\n＝＞ Yo", "=> Hi\n=> Yo"],
    ["→ Open → Cellar", OPEN],
    ["→ A → Cellar\n    → B → DarkRoom", `-> A\n    -> B\n        <<jump DarkRoom>>\n    ${JUMP}`],
    ...[
      "＜＜jump Cellar＞＞",
      "« jump Cellar »",
      "«\u00A0jump Cellar\u202F»",
      "《jump Cellar》",
      "‹‹jump Cellar››",
      "≪jump Cellar≫",
      "<<jump Cellar»",
      "＜＜ｊｕｍｐ\u3000Ｃｅｌｌａｒ＞＞",
      "«Goto “Cellar”»",
      "< <jump Cellar> >",
      "« jump Cellar » #line:a",
    ].map((command) => [command, JUMP]),
    ["«if $key»\na\n«elseif $gold > 1»\nb\n«else»\nc\n«endif»", IF_ELSE],
    ["-> Pay ＜＜if ＄gold ≥ １＞＞ #line:a", "-> Pay <<if $gold >= 1>> #line:a"],
    ["＜＜wave Tam＞＞", "<<wave Tam>>"],
    ["<<set $gold to $gold – 1>>", "<<set $gold to $gold - 1>>"],
    ...["“Bo”", "„Bo“", "”Bo”", "‘Bo’", "'Bo'", "«Bo»", "「Bo」", '"Bo”', '“Bo"'].map((text) => [
      `<<set $name to ${text}>>`,
      '<<set $name to "Bo">>',
    ]),
    ["<<say “It’s late” ‘a b’ Tam’s>>", '<<say "It’s late" "a b" Tam’s>>'],
    ['<<if $name == "a” or $name == "b”>>\na\n<<endif>>', '<<if $name == "a" or $name == "b">>\na\n<<endif>>'],
    ["<<jump “Cellar”>>", JUMP],
    ["“Hi,” said {“Bo”}.", '“Hi,” said {"Bo"}.'],
    ["Hi ｛＄name｝", "Hi {$name}"],
    ["／／ note\na", "// note\na"],
    ...["太郎", "山田太郎", "おばあさん", "アレクサンダー", "小明", "Nora", "{$name}", "민수"].map((name) => [
      `${name}：こんにちは #line:a`,
      `${name}: こんにちは #line:a`,
    ]),
    ["太郎：12:30に", "太郎: 12:30に"],
    ["title：Start\n---\na\n===\n", "a"],
    ["title: Start\n—\na\n===\n", "a"],
    ["title: Start\n---\na\n＝＝＝\n", "a"],
  ]));

describe("a direction mark or control character", () =>
  mends("SK0026", [
    ...[..."\u200E\u200F\u061C\u202A\u202B\u202C\u202D\u202E\u2066\u2067\u2068\u2069"].map((mark) => [
      `${mark}-> כן`,
      "-> כן",
    ]),
    ["-> A\n\u200F    שלום", "-> A\n    \u200Fשלום"],
    ["-\u200F> A", "-> A"],
    ["\u200F<<jump \u202BCellar\u202C>>\u200F", JUMP],
    ["\u200F→ A", "-> A"],
    ["\u200Ftitle: Start\n---\na\n===\n", "a"],
    ["title: Start\n---\na\n\u200F===\n", "a"],
    ...[..."\v\f\u0085\u2028\u2029"].map((char) => [`Nora: a #line:a${char}Tom: b`, "Nora: a #line:a\nTom: b"]),
    ["-> A\n    a\vb\v", "-> A\n    a\n    b"],
    ["-> Open the\vdoor\v-> Stay", "-> Open the door\n-> Stay"],
    ["<<jump\vCellar>>", JUMP],
    ["Nora: Hello\vthere #line:a", "Nora: Hello there #line:a"],
    ["a\0b\u001Bc\u007F\u009F", "abc"],
  ]));

describe("a special space", () =>
  mends("SK0014", [
    ["-> A\n\u3000\u3000→ B", "-> A\n    -> B"],
    ["\u200B-> A", "-> A"],
    ["<<jump\u00A0Cellar>>", JUMP],
  ]));

describe("dialogue above the ---", () =>
  mends("SK0015", [
    ...["Nora: Hello.", "Nora: Hello", "太郎: はい", "It rains. #line:a", "-> Go"].map((line) => [
      node("Start", "Tom: Hi.", line),
      `${line}\nTom: Hi.`,
    ]),
    [node("Start", "", "Nora: one"), "Nora: one"],
    [
      node("Start", "Three.", "Nora: One.", "position: 1,2", "Two."),
      node("Start", "Nora: One.\nTwo.\nThree.", "position: 1,2"),
    ],
  ]));

test.each([
  "<<Jump Player 3>>\n<<Stop music>>\n<<Set Sprite happy>>\n<<settle>>\n<<iffy>>\n<<end>>\n<<call_mum>>\n<<go north>>\n<<Case closed>>",
  "<<jump_scare Tam>>\n<<if_ready>>\n<<stop >>\n<<wait 1>>\n<<gotoé>>\n<<print hello>>",
  "It costs $5, or US$ 6, or 7 $USD. Ke$ha said $#@! // $name",
  "« Bonjour »\n« Stop »\n« if only »\n« set me free »\n« Jump now »\n« Go to bed »\n《红楼梦》\n＜＜第一章＞＞\nIl dit « jump Cellar »",
  "(note: he lies)\n(set: a kitchen)\n(if: only)\n\\[\\[x\\]\\]\n[nomarkup][[x]][/nomarkup]",
  "第一个功能：按B键\n分两种情况：如果\n注意：小心\n太郎: 理由：ない\n持ち物は次の通り：剣\n方式有三种：",
  "— Bonjour.\n- Hi.\n* sigh *\n> ls\nA → B\nFile -> Save\n-> 1 -> 2\n-> Up -> down -> left",
  '\u200Fשלום\u200F!\n-> \u200Fכן\n<<say "a\u200F\u00A0“b”" It’s>>\nمی\u200Cخواهم\n“Hi,” she said.',
  "-> Yes\n-> No\nNora: Anyway.\n-> A\n-> B\nNora: Bye.",
  "-> Hello\nNora: Tea?\n-> Yes\n-> No",
  "Psst.\n    -> Yes?\nWant one?\n    -> Sure.\nHere.",
  `<<if $key>>\n${JUMP}\n<<endif>>\n<<detour Cellar>>\na\n${JUMP}\n// later\n<<declare $late = 1>>\n<<stop>>`,
  node("Start", "Ask about [[Cellar]] and $name", "style: note"),
  node("Start", "a", "Author: Ann Lee", "Location: The Inn.", "Priority: 3", "objective: Find it."),
])("leaves %j alone", (source) => {
  expect(slipsIn(source)).toEqual([]);
});

test("a command that the game defines is no slip, and the cast settles who is a speaker", () => {
  const definitions = readDefinitions(
    '{"commands": [{"yarnName": "goto", "parameters": [{"name": "place"}]}, {"yarnName": "wave"}]}',
  );
  expect(slipsIn("<<goto Cellar>>", { definitions })).toEqual([]);
  expect([slipsIn("« wave »").length, slipsIn("« wave »", { definitions }).length]).toEqual([0, 1]);
  expect(slipsIn("第一个功能：好", { characters: [{ name: "第一个功能" }] })).toHaveLength(1);
});

test.each(["Hello $name #line:a", "-> File -> Save", "→ North", "-> A\na\n-> B"])(
  "%j can be kept as written",
  (source) => {
    const files = fixed(source, -1);
    expect(indexOf(files).diagnostics).toEqual([]);
    expect(play(files, 0)).toEqual(play({ "a.yarn": scriptOf(source), "b.yarn": OTHERS }, 0));
  },
);

test("a link's fix does not move a mistyped option below it away from its reply", () => {
  expect(fixed("[[Open->Cellar]]\n→ Stay\n    Good.")["a.yarn"]).toBe(scriptOf(`${OPEN}\n→ Stay\n    Good.`));
});

test("marks the slip itself, and says what to write", () => {
  const source = scriptOf("<<GoTo Cellar>>\nHi $name!\n-> Open -> Cellar #line:a");
  const found = slipsIn(source);
  expect(found.map((each) => textOf([{ path: "a.yarn", text: source }], each))).toEqual(["GoTo", "$name", "-> Cellar"]);
  expect(found[0].message).toBe("Yarn does not know “GoTo”. Its word for that is jump. Write <<jump Cellar>>.");
});

test("a node with no --- is offered one, above its first speaker", () => {
  const [{ text }] = filesOf("title: Start\nposition: 1,2\nNora: Hi.\nBye.\n===\n");
  const [{ edits }] = quickFixes(indexOf(text), "story.yarn", 0, text.length);
  expect(applyEdits(text, edits)).toBe(node("Start", "Nora: Hi.\nBye.", "position: 1,2"));
});

test("whatever is typed, fixes do not overlap, split a character or lose a speaker's line ID", () => {
  const piece = fc.constantFrom(
    ..."<< >> « » ＜＜ [[ ]] [ ] ( ) (if: (else:) (set: $key -> → | Jump goto If else end Cellar 太郎 ： “ ” { } 😀 \v \u200F \\ to 1".split(
      " ",
    ),
    " ",
    " ",
    "\n",
    "\n",
    "\n    ",
    JUMP,
    "[[Cellar]]",
    "(if: $key)[",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 24, size: "max" }), (pieces) => {
      const text = node("Start", `${pieces.join("")}\nNora: Bye. #line:a`);
      const project = projectOf(text);
      for (const found of project.diagnostics.filter(isSlip)) {
        const fixes = fixesOfDiagnostic(project, found);
        expect(fixes).not.toEqual([]);
        for (const fix of fixes) {
          const edits = fix.edits
            .filter(({ path }) => path === "a.yarn")
            .toSorted((a, b) => a.start - b.start || a.end - b.end);
          expect(edits.every(({ start, end }, index) => start <= end && start >= (edits[index - 1]?.end ?? 0))).toBe(
            true,
          );
          const mended = applyEdits(text, edits);
          expect([mended === text, mended.isWellFormed(), mended.split("#line:a").length]).toEqual([false, true, 2]);
        }
      }
    }),
    { seed: 1, numRuns: 300 * Number(process.env.SKEIN_RUNS ?? 1) },
  );
});
