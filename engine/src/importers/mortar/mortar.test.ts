import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { transcript } from "../../testing/scripts.ts";
import { mortar } from "./index.ts";

const FERRY = `enum Tide { low, high }
let tide: Tide
let coins: Number = 3
pub const BOAT: String = "Heron"
let water: branch<tide> [
  low, "mud"
  high, "waves", events: [ 2, tint("#0af") ]
]
event Bell { index: 4, action: ring("brass bell").shake(2, 0.5), duration: 1.5 }
timeline Launch { run Bell; wait 2; now run Bell }

// Where it begins.
node Start {
  text: $"The {BOAT} sits in {water}."
  choice: [
    "Pay" when coins > 2 -> Deck,
    ("Bribe").when(is_rich) -> Deck;
    "Think" -> [
      "Wait" -> break
      'Give up' -> return
    ]
  ]
  tide = Tide.high
  text: $"Now there are {water}."
} -> Home

nd Deck {
  coins = 1
  run Launch
  if coins == 0 { text: "Broke." } else if (tide != Tide.high && coins < 2) { text: "Nearly: \\"broke\\"." }
  else { text: "Rich." }
}
node Home { text: "Home." choice: [ "Sleep" -> return ] text: "Never." }
fn shake(power: Number, time: Number)
`;
const OPENING = ["The Heron sits in mud.", "[Pay|(Bribe)|Think]"];
const markers = ({ attributes }) =>
  attributes.map(({ name, position, properties }) => [name, position, { ...properties }]);

test("a jump leaves by its own way, and a timeline runs with its waits", () => {
  const bell = ['<<ring "brass bell">>', "<<shake 2 0.5>>"];
  const { play, todos, yarn } = converted(mortar, FERRY);
  expect(play(0)).toEqual([...OPENING, ...bell, "<<wait 1.5>>", "<<wait 2>>", ...bell, 'Nearly: "broke".']);
  expect(todos).toEqual([]);
  expect(yarn).toContain("// Where it begins.\ntitle: Start");
  expect(yarn).toContain("<<declare $tide = Tide.low>>");
});

test("break goes on below the choices, and return goes to the default exit or ends", () => {
  const { play } = converted(mortar, FERRY);
  expect(play(2, 0).slice(2)).toEqual(["[Wait|Give up]", "Now there are waves.", "Home.", "[Sleep]"]);
  expect(play(2, 1, 0).slice(2)).toEqual(["[Wait|Give up]", "Home.", "[Sleep]"]);
});

test("events stand at their characters, and placeholders take up no index", () => {
  const { dialogue } = converted(
    mortar,
    `let who: String = "Io"
     event Nod { index: 1 action: nod() }
     node A {
       text: $"😀 {who} waves"
       with events: [ 2, tint("#f00"), 4.5, shake(1, 2) 99, end() ]
       with Nod
       text: "Old" events: [ 0, hum(true) ]
     }
     fn shake(power: Number, time: Number)`,
  );
  const playing = dialogue();
  const line = playing.next();
  expect(line.text).toBe("😀 Io waves");
  const found = markers(line);
  const first = found[0][1];
  expect(found.map(([name, position, properties]) => [name, position - first, properties])).toEqual([
    ["nod", 0, { trimwhitespace: false }],
    ["tint", 3, { tint: "#f00", trimwhitespace: false }],
    ["shake", 5, { at: 4.5, power: 1, time: 2 }],
    ["end", 9, { at: 99 }],
  ]);
  expect(markers(playing.next())).toEqual([["hum", 0, { hum: true }]]);
});

test("two branches in one text keep their events, even when defined below it", () => {
  const { dialogue } = converted(
    mortar,
    `let is_late: Bool = true
     node A { text: $"{hour}, {hour}!" hour: branch [ is_late, "Night", events: [ 1, tint("#0 0") ] ] }`,
  );
  const line = dialogue().next();
  expect(line.text).toBe("Night, Night!");
  expect(markers(line)).toEqual([1, 8].map((position) => ["tint", position, { tint: "#0 0" }]));
});

test("the game's functions keep their declared types", () => {
  const { dialogue } = converted(
    mortar,
    'node A { if awake() { text: $"{greet("you")} {gold()}" } }\nfn gold() -> Number\nfn awake() -> Bool',
  );
  const functions = { awake: () => true, gold: () => 7, greet: (who) => `Hi ${who}` };
  expect(transcript(dialogue({ functions }))).toEqual(["Hi you 7"]);
});

test("what cannot be expressed is reported with its line", () => {
  const { todos, play } = converted(
    mortar,
    'let n: Number\nevent E { action: f() }\nnode A {\n text: "a"\n with run E with n\n dance 3\n run Gone\n text: "b"\n}',
  );
  expect(todos.map(({ line, text }) => [line, text])).toEqual([
    [5, "run E with n"],
    [6, "dance 3"],
    [7, "run Gone"],
  ]);
  expect(play()).toEqual(["a", "b"]);
});

test("broken and oversized files are refused with the cause", () => {
  const read = (text) => () => mortar.read({ path: "a", text }, []);
  expect(read('node A {\n text: "a }')).toThrow("line 2 is never closed");
  expect(read(`node A { ${"if a { ".repeat(5000)}`)).toThrow("more than 80 deep");
  expect(
    read(`event E { action: f()${`.f("${"a".repeat(3000)}")`.repeat(3)} } node A { ${"run E ".repeat(2000)} }`),
  ).toThrow("20 times");
});

test("other text is not taken for Mortar", () => {
  for (const text of ["title: A\n---\ntext: 'a'\n===", 'const node = { text: "a" };', "digraph { node [a=b] }"])
    expect(mortar.recognises(text)).toBe("no");
});

test("no mutation crashes it", () => checkMutations(mortar, FERRY));
