import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { transcript } from "../../testing/scripts.ts";
import { clyde } from "./index.ts";

const play = (source, ...choices) => converted(clyde, source).play(...choices);

/** What is said on each of several runs that share their variables. */
function runs(source, count, seed = 1) {
  const { dialogue, start } = converted(clyde, source);
  const running = dialogue({ seed });
  return Array.from({ length: count }, () => {
    running.start(start);
    return transcript(running).join("+");
  });
}

const FERRY = `-- The last crossing
{ set coins = 2, name = 'Ida' }
Pilot: Evening, %name%. $greet #calm #night
Pilot: The river is high
  and rising.
Pilot: Anything to ask?
  * The fare
    -> the fare <-
  *= Ida: Is it safe? { trigger gulp }
    Pilot: Mostly.
    * Mostly?
      Pilot: Sit down.
    + Good.
    <-
  * { coins > 5 } Buy the boat
    -> END
  > Cast off { set coins -= 1 }
    ( once
      - Pilot: Hold on. $hold
    )
Pilot: That leaves you %coins%.
-> far bank
Never said.

== the fare
Pilot: One coin.
<-

== far bank
"Sign: #1 landing"
`;

test("options are used up, lead back to their list, and fall back", () => {
  expect(play(FERRY, 0, 1, 0)).toEqual([
    "Pilot: Evening, Ida.",
    "Pilot: The river is high and rising.",
    "Pilot: Anything to ask?",
    "[The fare|Ida: Is it safe?|(Buy the boat)|Cast off]",
    "Pilot: One coin.",
    "Pilot: Anything to ask?",
    "[(The fare)|Ida: Is it safe?|(Buy the boat)|Cast off]",
    "<<gulp>>",
    "Ida: Is it safe?",
    "Pilot: Mostly.",
    "[Mostly?|Good.]",
    "Pilot: Sit down.",
    "Pilot: Hold on.",
    "Pilot: That leaves you 1.",
    "Sign: #1 landing",
  ]);
  expect(play(FERRY, 3).slice(4)).toEqual(["Pilot: Hold on.", "Pilot: That leaves you 1.", "Sign: #1 landing"]);
});

test("IDs, tags and comments are kept", () => {
  const { yarn, todos } = converted(clyde, FERRY);
  expect(yarn).toContain("// The last crossing\n");
  expect(yarn).toContain("Pilot: Evening, {$name}. #calm #night #line:greet\n");
  expect(todos).toEqual([]);
});

test("a sticky option stays, and a list with nothing left is passed over", () => {
  expect(play("+ Again\n  <-\n* Once\n  <-\n+ Out\nDone", 0, 1, 2)).toEqual([
    "[Again|Once|Out]",
    "[Again|Once|Out]",
    "[Again|(Once)|Out]",
    "Done",
  ]);
  expect(play("Well?\n  *\n    Only\n    <-\nDone", 0)).toEqual(["Well?", "[Only]", "Only", "Done"]);
  expect(play("* Only\n  <-\nDone", 0)).toEqual(["[Only]", "Done"]);
  expect(play("%OPTIONS_COUNT% left\n  * A\n    <-\n  + Leave { OPTIONS_COUNT > 1 }\nDone", 0)).toEqual([
    "2 left",
    "[A|Leave]",
    "Done",
  ]);
});

test("a block comes back only by <-, even from a list that loops", () => {
  const source = "-> shop\nHome\n== shop\nHello\n+ Look\n  <-\n+ Stay\n  { set stays }\n+ Go\n{ not stays } <-\nClosed";
  expect(play(source, 0, 2).at(-1)).toBe("Home");
  expect(play(source, 0, 1).at(-1)).toBe("Closed");
});

test("variations in order", () => {
  const items = "\n  - a\n  - b\n  -\n    c\n    d\n)";
  expect(runs(`( cycle${items}`, 4)).toEqual(["a", "b", "c+d", "a"]);
  expect(runs(`( once${items}`, 4)).toEqual(["a", "b", "c+d", ""]);
  expect(runs(`( sequence${items}`, 4)).toEqual(["a", "b", "c+d", "c+d"]);
  expect(runs(`(${items}`, 4)).toEqual(["a", "b", "c+d", "c+d"]);
  expect(runs("( cycle\n- a\n- x { no }\n- ( cycle\n  - b\n  - c\n  )\n- { no } y\n)", 4)).toEqual([
    "a",
    "b",
    "a",
    "c",
  ]);
});

test.each(["", "\n- x { no }"])("shuffles show each item before any repeats %j", (extra) => {
  const shuffle = (mode, count) => runs(`( shuffle ${mode}\n- a\n- b\n- c${extra}\n)`, count);
  const cycle = shuffle("cycle", 30);
  const rounds = Array.from({ length: 10 }, (_, at) => cycle.slice(at * 3, at * 3 + 3));
  for (const round of rounds) expect(round.toSorted()).toEqual(["a", "b", "c"]);
  expect(new Set(rounds.map(String)).size).toBeGreaterThan(1);
  expect(shuffle("once", 4).toSorted()).toEqual(["", "a", "b", "c"]);
  const sequence = shuffle("sequence", 5);
  expect([new Set(sequence).size, new Set(sequence.slice(2)).size]).toEqual([3, 1]);
  expect(new Set(shuffle("", 40))).toEqual(new Set("abc"));
});

test("logic takes effect from left to right", () => {
  const source = `no { lit } { set lit }
yes { set lit = true } { when lit }
{ set n ?= 0, n ?= 4, a = b = 3,
  a ^= 2, @hp = 7 % 2 * 2 }
{ a is 9 AND b isnt 9 } -- both hold
  Cook:
    %n% %a% %@hp%
    It costs \\$5\\: cheap
{ lit or lit and false } no
{ match b
  1: no
  3:
    Cook: three
    { trigger ring("big bell", b + 1) }
  default: -> END
}`;
  expect(play(source)).toEqual([
    "yes",
    "Cook: 0 9 3",
    "Cook: It costs $5: cheap",
    "Cook: three",
    '<<ring "big bell" 4>>',
  ]);
});

test("links lead into other files, whose variations are their own", () => {
  const files = {
    "talk/main.clyde": "@link inn\n@link old = ../old/inn\n( once\n- Hm\n)\n-> @inn.greet\n-> @old\nBack",
    "talk/inn.clyde": "== greet\n( cycle\n- New\n- x\n)\n<-",
    "old/inn.clyde": "( cycle\n- Old\n- x\n)\n<-",
  };
  expect(play(files)).toEqual(["Hm", "New", "Old", "Back"]);
});

test("what Yarn cannot express is reported with its line", () => {
  const { todos } = converted(clyde, '"Two\nrows"\nHi $hi&pronoun\n{ set a = 2 ^ b }\n-> @gone.away\nOh { a');
  expect(todos.map(({ line, text }) => [line, text])).toEqual([
    [3, "$hi&pronoun"],
    [4, "a = 2 ^ b"],
    [5, "@gone.away"],
    [6, "{ a"],
  ]);
});

test("broken and overdeep files are refused with the line", () => {
  expect(() => play("a\n( cycle\n- b")).toThrow("The ( on line 2 is never closed.");
  expect(() => play(Array.from({ length: 99 }, (_, at) => `${" ".repeat(at)}* a`).join("\n"))).toThrow(
    "Line 81 is nested",
  );
});

test("other formats are not claimed", () => {
  for (const text of ["title: A\n---\n-> Go\n===", "~ start\nA: b", '{"a": 1}', ":: Start\n== a\n-> b"])
    expect(clyde.recognises(text)).toBe("no");
});

test("no mutation crashes it", () => checkMutations(clyde, `${FERRY}{ match coins\n  1: One\n  default: <-\n}\n`));
