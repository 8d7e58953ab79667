import fc from "fast-check";
import { expect, test } from "vitest";
import { exported, playTwee } from "../testing/exporting.ts";
import { node, started } from "../testing/scripts.ts";
import { runs } from "../testing/tour.ts";

const FERRY =
  node(
    "Start",
    `<<enum Tide>>
<<case Low>>
<<case High>>
<<endenum>>
<<declare $coins = 3>>
<<declare $tide = Tide.Low>>
<<declare $broke = $coins <= 1>>
Ada: [b]You have[/b] {$coins} [plural value={$coins} one="coin" other="coins"/]. {$broke}
=> Gulls.
=> Spray. <<if $tide == .High xor $broke>>
=> A bell. <<once>>
-> Pay {$coins % 2} <<if not $broke>>
    <<set $coins -= 1>>
    -> Thank her <<once>>
        <<set $tide to .High>>
    -> Grumble <<if $tide == .Low>>
        <<detour {"Cab" + "in"}>>
    <<ring {$coins}>>
-> Look inside
    <<detour Cabin>>
-> Leave <<if visited_count("Start") > 2 and has_any_content("Bark")>>
    <<stop>>
Round {visited_count("Start")}.
<<jump Start>>`,
  ) +
  node(
    "Cabin",
    '<<once>>\nDark.\n<<else>>\nStill dark.\n<<endonce>>\n<<detour Bark>>\n-> Out\n    <<return>>\n-> Deeper\n    <<detour Cabin>>\n-> Run <<if visited("Cabin")>>\n    <<jump Start>>\nThe door shuts.',
  ) +
  node("Bark", "First.", "when: once") +
  node("Bark", "Poor you.", "when: $broke") +
  node("Bark", "Hm.", "when: $coins > 2");

test("a story plays as it does in Yarn, along any path", () => {
  const { text } = exported(FERRY, "twee");
  fc.assert(
    fc.property(fc.array(fc.nat(5), { minLength: 12, maxLength: 12 }), (path) => {
      const [dialogue, choices, expected] = [started(FERRY), [...path], []];
      for (let event = dialogue.next(); event.type !== "end"; event = dialogue.next()) {
        if (event.type !== "options") expected.push(event.type === "line" ? event.text : `<<${event.text}>>`);
        else {
          const open = event.options.filter(({ available }) => available);
          if (open.length > 0) expected.push(`[${open.map((option) => option.text).join("|")}]`);
          if (open.length > 0 && choices.length === 0) break;
          dialogue.choose(open.length > 0 ? event.options.indexOf(open[choices.shift() % open.length]) : null);
        }
      }
      const left = [...path];
      expect(playTwee(text, (links) => left.shift() % links.length)).toEqual(expected);
    }),
    runs(40),
  );
});

test("titles, tags, positions and links are kept, and declarations go to StoryInit", () => {
  const story =
    node("Dock", "Well?\n-> Go on\n    <<jump Old_Mill>>", "tags: night", "position: 5,6") +
    node("Old_Mill", "Flour.", "original_title: Old Mill {2}") +
    node("Declarations", "<<declare $gold = 2>>");
  const { text, path, notes } = exported(story, "twee", { name: "Ferry" });
  expect([path, notes]).toEqual(["Ferry.twee", []]);
  expect(text.slice(text.indexOf(":: StoryInit"))).toBe(
    ':: StoryInit\n<<set $gold to 2>>\n\n:: Dock [night] {"position":"5,6"}\nWell?\n[[Go on|Old Mill {2}]]\n\n' +
      ':: Old Mill \\{2\\} {"position":"0,256"}\nFlour.\n',
  );
  expect(JSON.parse(/:: StoryData\n([^}]*})/.exec(text)[1])).toMatchObject({
    ifid: expect.stringMatching(/^[\dA-F]{8}-[\dA-F]{4}-4[\dA-F]{3}-8[\dA-F]{3}-[\dA-F]{12}$/),
    format: "SugarCube",
    start: "Dock",
  });
});

test("text never becomes markup, code or a passage", () => {
  const body = "\\:\\: Fake\n* $5 \\<\\<run 1\\>\\> ''a'' _b \\[\\[c\\]\\]\n-> 1+1\n-> a|b\n-> location";
  const { text } = exported(body, "twee");
  expect(text).toContain("\n&#58;: Fake\n&#42; &#36;5 &#60;&#60;run 1&#62;&#62; &#39;'a&#39;' &#95;b &#91;&#91;c");
  expect(text).toContain('[["1+1"|Start_2]]\n[["a\\u007cb"|Start_3]]\n[["location"|Start_4]]');
  expect(playTwee(text, () => undefined)).toEqual([":: Fake", "* $5 <<run 1>> ''a'' _b [[c]]", "[1+1|a|b|location]"]);
});

test("what does not fit is reported with its line", () => {
  const story = node("StoryInit", "[wave]Hi[/wave] #mood\n<<shake 2>>\n<<set $größe to luck() + 1>>", "tags: script");
  const { text, notes } = exported(story, "twee");
  expect(notes.toSorted()).toEqual(
    [
      /^1: The tag script/,
      /^1: The title/,
      /^4: .*line tags/,
      /^4: \[wave/,
      /^5: <<shake/,
      /^6: \$größe/,
      /^6: luck/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(text).toContain(":: StoryInit_2 [yarn-script]");
  expect(playTwee(text, () => undefined)).toEqual(["Hi", "<<shake 2>>"]);
});
