import { expect, test } from "vitest";
import { checkMutations, converted } from "../../testing/importing.ts";
import { transcript } from "../../testing/scripts.ts";
import { dialogueManager } from "./index.ts";

const play = (source, ...choices) => converted(dialogueManager, source).play(...choices);

/** How often each transcript comes up in 600 runs. */
function tally(source) {
  const running = converted(dialogueManager, source).dialogue();
  const counts = {};
  for (let run = 0; run < 600; run += 1) {
    running.start("Start");
    const said = transcript(running).join("+");
    counts[said] = (counts[said] ?? 0) + 1;
  }
  return counts;
}

const LIGHTHOUSE = `using Keep
# The night watch
~ start
set oil = 2
Ness: [#tired, #mood=low] We have {{Keep.oil}} [if oil == 1]can[else]cans[/if]. [ID:stock]
- Light the lamp [if oil > 0] [ID:light]
	do Lamp.light("north side", oil)
	$> oil -= 1

- Sell it [if oil > 5 /] => END
- Ask about the wreck =>< wreck
- Sleep => END
if oil == 2:
	Ness: Still dark.
elif oil == 1
	Ness: There she shines.
else
	Ness: Dry.

~ dawn
match oil * 2
	when 0, 2
		Ness: [b]Low[/b].[wait=1]
	when > 3
		Ness: Plenty.
	else
		%2 Ness: [[Odd|Strange]].
		% => start
=> END

~ wreck
Ness: Years ago.
=> wreck_end

~ wreck_end
Ness: Nobody drowned.
`;

test("responses, conditions, mutations, and falling through to the next title", () => {
  const opening = ["Ness: We have 2 cans.", "[Light the lamp|(Sell it)|Ask about the wreck|Sleep]"];
  expect(play(LIGHTHOUSE, 0)).toEqual([
    ...opening,
    '<<Lamp.light "north side" 2>>',
    "Ness: There she shines.",
    "Ness: Low.",
  ]);
  expect(play(LIGHTHOUSE, 2)).toEqual([
    ...opening,
    "Ness: Years ago.",
    "Ness: Nobody drowned.",
    "Ness: Still dark.",
    "Ness: Plenty.",
  ]);
  expect(play(LIGHTHOUSE, 3)).toEqual(opening);
});

test("IDs, tags, markup and comments are kept", () => {
  const { yarn, todos } = converted(dialogueManager, LIGHTHOUSE);
  for (const kept of [
    "// The night watch\ntitle: start",
    "#tired #mood=low #line:stock",
    "#line:light",
    "[b]Low[/b].[wait=1 /]",
    "<<jump dawn>>",
  ])
    expect(yarn).toContain(kept);
  expect(todos).toEqual([]);
});

test("END returns from a snippet, and END! does not", () => {
  const source = (end) => `~ start\n=>< aside\nBack\n=> END\n~ aside\nOne\n~ more\nTwo => ${end}\nNever`;
  expect(play(source("END"))).toEqual(["One", "Two", "Back"]);
  expect(play(source("END!"))).toEqual(["One", "Two"]);
  expect(play('~ start\nset to = "b"\n=>< {{to}}\nBack\n=> END\n~ b\n=> c\n~ c\nC')).toEqual(["C", "Back"]);
});

test("while loops nest, can be left, and work inside a snippet", () => {
  const loops =
    "while a < 3\n\tset a += 1\n\tset b = 0\n\tif a > 1\n\t\twhile b < a\n\t\t\tdo b += 1\n\t\t\t{{a}}.{{b}}\n\t\t\tif a == 3\n\t\t\t\t=> END\n\tRound\nNever";
  const said = ["Round", "2.1", "2.2", "Round", "3.1"];
  expect(play(loops)).toEqual(said);
  expect(play(`~ start\n=>< count\nBack\n=> END\n~ count\n${loops}`)).toEqual([...said, "Back"]);
});

test("a title inside a response goes on after the responses", () => {
  const source = "~ start\n- Knock\n    ~ door\n    Who is it?\n- Ring => door\nDone";
  for (const choice of [0, 1]) expect(play(source, choice)).toEqual(["[Knock|Ring]", "Who is it?", "Done"]);
});

test("random lines come up by weight, and a blank line parts their groups", () => {
  for (const source of ["%3 a\n% b", "%1.5 a\n%0.5 b", "%3 [if true] a\n%9 [if false] x\n%\n\tb"]) {
    const { a, b } = tally(source);
    expect(a + b).toBe(600);
    expect(Math.abs(a - 450)).toBeLessThan(40);
  }
  expect(Object.keys(tally("% a\n% b\n\n% [[c|d]]")).sort()).toEqual(["a+c", "a+d", "b+c", "b+d"]);
  expect(tally("% [if no] a\nb")).toEqual({ b: 600 });
});

test("text keeps its escapes, further rows and inline mutations", () => {
  const source =
    'set Bag["who"] = "Ann"\n{{Bag?.who}}: Time: up [sighs]\n\tand away\n\\if so\\: go[set n = 2][if n > 0][do wave()][/if]\n{{n}} => {{n}} is so';
  expect(play(source)).toEqual(["Ann: Time: up [sighs]", "Ann: and away", "if so: go", "<<wave>>", "2 => 2 is so"]);
});

test("imports lead to the right file, though titles clash", () => {
  const files = {
    "game/main.dialogue": 'import "res://game/bits/common.dialogue" as bits\n~ start\n=>< bits/start\nBack',
    "game/bits/common.dialogue": "~ start\nShared\n~ more\nMore\n=> END",
  };
  expect(play(files)).toEqual(["Shared", "More", "Back"]);
});

test("what Yarn cannot express is reported with its line", () => {
  const source =
    '~ start\nset bag = [1]\nif "a" in bag\n\tA: Hi\n| B: Hi\n=> gone/start\nset n = n / 2\nif n == Mood.CALM\n\t{{bag[0]}}';
  const found = converted(dialogueManager, source).todos.map(({ line, text }) => [line, text]);
  expect(found.sort()).toEqual([
    [2, "set bag = [1]"],
    [3, '"a" in bag'],
    [5, "| B: Hi"],
    [6, "gone/start"],
    [7, "n = n / 2"],
    [8, "Mood.CALM"],
    [9, "{{bag[0]}}"],
  ]);
});

test("a file nested too deeply is refused with the line", () => {
  expect(() => play(Array.from({ length: 99 }, (_, at) => `${"\t".repeat(at)}- a`).join("\n"))).toThrow(
    "Line 81 is nested",
  );
});

test("other formats are not claimed", () => {
  for (const text of ["title: A\n---\n=> Hi\n===", "== a\n* b\n  -> a", '{"a": 1}', ":: Start\n~ a"])
    expect(dialogueManager.recognises(text)).toBe("no");
});

test("no mutation crashes it", () => checkMutations(dialogueManager, `${LIGHTHOUSE}while oil > 0\n\tset oil -= 1\n`));
