import { describe, expect, test } from "vitest";
import { checkPlaythroughs, follow, readTestplan, retrace, Run, watchValue, writeTestplan } from "../index.ts";
import { node, storyOf } from "../testing/scripts.ts";

const lenient = (source) => storyOf(source, { assumeFunctions: true });
const stepsOf = (plan) => readTestplan(plan).steps;

/** The steps of a play from Start: a number chooses, and "." goes on by one event. */
function played(source, ...moves) {
  const run = new Run(lenient(source), { answer: () => 7 });
  run.give({ type: "start", node: "Start" });
  for (const move of moves) {
    if (move === ".") run.next();
    else run.give(typeof move === "number" ? { type: "choose", index: move } : move);
  }
  return run;
}

describe("test plans", () => {
  test("what is written reads back the same, with what the format lacks in comments", () => {
    const set = { type: "set", name: "$name", value: 'A "b" #c' };
    const run = played(
      'Say `hi` \\#1 to {$name + ""}, {luck() + 1}.\n<<wave 2>>\n-> No <<if false>>\n-> Yes',
      { type: "seed", seed: 4 },
      set,
      ".",
      ".",
      ".",
      1,
      ".",
      { type: "start", node: "Start" },
    );
    const plan = writeTestplan(run.steps);
    expect(plan).toBe(
      'node: Start\n# skein seed: 4\nset: $name = "A \\"b\\" #c"\n# skein value: luck = 7\nline: `Say `hi` #1 to A "b" #c, 8.`\n' +
        "command: `wave 2`\noption: `No` [disabled]\noption: `Yes`\nselect: 2\nstop\n---\nnode: Start\n",
    );
    expect(stepsOf(plan)).toEqual(run.steps);
  });

  test("a run begins at Start, keeps its variables after ---, and * is any text", () => {
    const plan = "set: $n = 1 # a note\nline: `2` #mood\nstop\n---\nline: *\nstop\n---\nline: `4`";
    expect(follow(new Run(storyOf("<<set $n += 1>>\n{$n} #mood")), stepsOf(plan))).toBeUndefined();
  });

  test.each([
    ["line: hello", "Line 1 cannot be read. Its text goes between"],
    ["\nselect: first", "Line 2 cannot be read. It needs a whole number"],
    ["set: $a = yes", "A value is a number"],
    ["saliency: worst", "The strategies are"],
    ["wave: 2", "A step is"],
  ])("refuses %j by its cause", (plan, message) => expect(() => readTestplan(plan)).toThrow(message));

  const checked = (source, text) => checkPlaythroughs(storyOf(source), [{ path: "a", text }]);

  test("a line's tags are not compared, since Yarn Spinner's own plans name tags that their lines lack", () => {
    const source = "One. #calm\nTwo. #loud\nThree.";
    expect(
      checked(source, "line: `One.` #angry\nline: `Two.`\nline: `Three.` #line:3").results[0].failure,
    ).toBeUndefined();
    expect(checked(source, "line: `Once.` #calm").results[0].failure).toMatchObject({ line: 1 });
  });

  test.each([
    ["", { message: expect.stringContaining("tests nothing") }],
    ["# Later.\nnode: Start\nset: $n = 1", { message: expect.stringContaining("tests nothing") }],
    ["line: *\nwave: 2", { message: expect.stringContaining("A step is"), line: 2 }],
  ])("%j fails", (plan, failure) => expect(checked("{$n + 1}", plan).results[0].failure).toMatchObject(failure));

  test("a run that stops with an error still covers the line before it", () => {
    const { results, uncovered } = checked("One.\nTwo {1 % 0}.", "line: `One.`\nline: *");
    expect([results[0].failure.line, uncovered.map(({ line }) => line)]).toEqual([2, [4]]);
  });

  test("gives the first difference, and the lines that no run covers", () => {
    const story = storyOf("Hello.\n-> Left\n    Mud.\n-> Right\n    Sand.");
    const text = "line: `Hello.`\noption: `Left`\noption: `Right`\nselect: 1\nline: `Dust.`\nstop";
    const { results, uncovered } = checkPlaythroughs(story, [{ path: "a", text }]);
    expect(results[0].failure).toMatchObject({
      message: 'Expected the line "Dust.", but got the line "Mud.".',
      line: 5,
      location: { line: 5 },
    });
    expect(uncovered.map((line) => line.text)).toEqual(["Mud.", "Right", "Sand."]);
  });
});

describe("keeping the place after an edit", () => {
  const before = "One.\n-> Go left\n    Mud.\n    More mud.\n    Deep mud.\n-> Go right\n    Sand.";
  const after = (source, run = played(before, ".", ".", 0, ".", ".")) => {
    const { steps, lost } = retrace(new Run(lenient(source)), run.steps);
    return lost ?? steps.flatMap((step) => step.text ?? []).join(" ");
  };

  test.each([
    [
      "lines are added",
      before.replace("One.", "Zero.\nOne.").replace("    Mud.", "    Rain.\n    Mud."),
      "Zero. One. Rain. Mud. More mud.",
    ],
    ["the line is reworded", before.replace("More mud", "Clay"), "One. Mud. Clay."],
    ["an option is put in front", before.replace("-> Go left", "-> Stay\n-> Go left"), "One. Mud. More mud."],
    ["the option is reworded", before.replace("Go left", "Wade in"), "One. Mud. More mud."],
    ["the option is gone", before.replace(/-> Go left[^>]*-/, "-"), 'The option "Go left" is gone.'],
    [
      "the option is closed",
      before.replace("Go left", "Go left <<if false>>"),
      'The option "Go left" is no longer available.',
    ],
    ["the options are gone", "One.", 'Where "Go left" was chosen, there is now the end.'],
  ])("%s", (_, source, expected) => expect(after(source)).toBe(expected));

  test("keeps values from the game, and variables set while options wait", () => {
    const source = "{luck() + 0}\n-> Pay <<if $gold > 1>>\n    Paid {$gold}.";
    const run = played(source, ".", ".", { type: "set", name: "$gold", value: 3 }, ".", 0, ".");
    expect(after(`Hello.\n${source}`, run)).toBe("Hello. 7 Paid 3.");
  });
});

test("single steps stop at each statement that runs, and at none that is skipped", () => {
  const source =
    node("Start", "<<set $a to 1>>\n<<if $a > 5>>\n<<set $a to 9>>\n<<endif>>\n<<detour B>>\nDone.") +
    node("B", "<<set $a to 2>>");
  const run = played(source);
  const stops = [];
  while (!run.step()) stops.push(run.dialogue.callStack.map(({ line }) => line).join(">"));
  expect(stops).toEqual(["4", "7", "7>12", "8"]);
  expect(run.changes.get("$a")).toMatchObject({ before: 1, location: { line: 12 } });
});

test("a watch gives a value or says why not, and changes nothing", () => {
  const run = played('<<declare $rich = $gold > 1>>\n<<set $gold to 2>>\n{luck("a") + 1}', ".");
  const { length } = run.log;
  const watched = [
    "$gold * 2 + 1",
    "$rich and true",
    'luck("a")',
    'luck("b")',
    "dice(6)",
    '$gold + "a"',
    "$nope",
    "1 +",
  ];
  expect(watched.map((source) => Object.values(watchValue(run, source))[0])).toEqual([
    "5",
    "true",
    "7",
    'The game has not been asked for luck("b").',
    "dice() is different each time.",
    "+ cannot join a number and a string.",
    "The story has no $nope, or it has no value yet.",
    expect.stringContaining("value"),
  ]);
  expect(run.log).toHaveLength(length);
});
