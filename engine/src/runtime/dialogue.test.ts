import { describe, expect, test, vi } from "vitest";
import { compile, Dialogue, DialogueError, loadStory, MissingFunctionError } from "../index.ts";
import { filesOf, node, started, storyOf, transcript } from "../testing/scripts.ts";

test("gives lines, commands, options and the end, each with its details", () => {
  const dialogue = started('Old Tam: [b]Hi[/b] #calm #line:hi\n<<give "two words" 3>>\n-> You: Go #line:go');
  expect(dialogue.next()).toEqual({
    type: "line",
    id: "line:hi",
    text: "Old Tam: Hi",
    character: "Old Tam",
    speech: "Hi",
    tags: ["calm"],
    attributes: [
      { name: "character", position: 0, length: 9, properties: { name: "Old Tam" } },
      { name: "b", position: 9, length: 2, properties: {} },
    ],
  });
  expect(dialogue.location).toEqual({ node: "Start", path: "story.yarn", line: 3 });
  expect(dialogue.next()).toEqual({
    type: "command",
    text: 'give "two words" 3',
    name: "give",
    args: ["two words", "3"],
  });
  expect(dialogue.next()).toMatchObject({
    type: "options",
    options: [{ id: "line:go", character: "You", speech: "Go", available: true }],
  });
  dialogue.choose(0);
  expect([dialogue.next(), dialogue.next()]).toEqual([{ type: "end" }, { type: "end" }]);
});

test("tells of nodes as they start and finish, and answers questions about them", () => {
  const log = [];
  const source =
    node("Start", "<<detour Bark>>\n-> Go #line:go\n    <<jump End>>", "tags: a  b", "mood: calm") +
    node("Bark", "Woof #line:woof", "when: $loud", "subtitle: x") +
    node("End", "<<stop>>");
  const dialogue = started(source, {
    onNodeStart: (name) => log.push(`+${name}`),
    onNodeFinish: (name) => log.push(`-${name}`),
  });
  expect(["Bark", "End", "None"].map((name) => dialogue.hasSalientContent(name))).toEqual([false, true, false]);
  dialogue.variables.set("$loud", true);
  expect(dialogue.hasSalientContent("Bark")).toBe(true);
  dialogue.next();
  expect(dialogue.nodeStack).toEqual(["Start", "Bark", "Bark.x"]);
  transcript(dialogue, [0]);
  expect(log.join(" ")).toBe("+Start +Bark +Bark.x -Bark.x -Bark -Start +End -End");
  expect([dialogue.tags("Start"), dialogue.lineIds("Start"), dialogue.lineIds("Bark")]).toEqual([
    ["a", "b"],
    ["line:go"],
    ["line:woof"],
  ]);
  expect(dialogue.headers("Start").at(-1)).toEqual({ key: "mood", value: "calm" });
});

test("refuses a choice that was not offered, and offers the options again", () => {
  const dialogue = started("-> A <<if $ok>>\n-> B");
  expect(() => dialogue.choose(0)).toThrow("no options");
  const options = dialogue.next();
  expect(() => dialogue.choose(0)).toThrow("not available");
  expect(() => dialogue.choose(2)).toThrow("they go from 0 to 1");
  expect(dialogue.next()).toEqual(options);
});

test("works the waiting options out afresh, without running what came before", () => {
  const roll = vi.fn();
  const dialogue = started("<<set $n += 1>>\n<<call roll()>>\n-> Have {$n} <<if $n > 4>>\n-> Go", {
    functions: { roll },
  });
  expect(transcript(dialogue)).toEqual(["[(Have 1)|Go]"]);
  dialogue.variables.set("$n", 5);
  dialogue.refreshOptions();
  expect([transcript(dialogue), roll.mock.calls.length]).toEqual([["[Have 5|Go]"], 1]);
});

describe("commands", () => {
  test("get split and typed arguments", async () => {
    const [move, named] = [vi.fn(), vi.fn()];
    const commands = { move, name: { parameters: ["string", "bool"], required: 1, run: named } };
    const dialogue = started(
      '<<move Tam -1.5 true "7" "say \\"hi\\"">>\n<<name 007>>\n<<other>>\n<<name a maybe>>\n<<name>>',
      { commands },
    );
    expect(await dialogue.advance()).toMatchObject({ type: "command", name: "other" });
    expect([move.mock.calls, named.mock.calls]).toEqual([[["Tam", -1.5, true, "7", 'say "hi"']], [["007"]]]);
    await expect(dialogue.advance()).rejects.toThrow(
      '<<name>> needs a bool, not "maybe". (node Start, story.yarn line 6)',
    );
    await expect(dialogue.advance()).rejects.toThrow("<<name>> takes 1 to 2 arguments, not 0.");
  });

  test("hold the dialogue until they finish, as wait does", async () => {
    vi.useFakeTimers();
    const dialogue = started("<<wait 2>>\nAfter.");
    const seen = vi.fn();
    dialogue.advance().then(seen);
    await vi.advanceTimersByTimeAsync(1999);
    expect(seen).not.toHaveBeenCalled();
    expect(() => dialogue.next()).toThrow("waiting for a command");
    await vi.advanceTimersByTimeAsync(1);
    expect(seen.mock.calls).toMatchObject([[{ text: "After." }]]);
    vi.useRealTimers();
  });

  test("that are overtaken by a new start do not take its first line", async () => {
    let finish;
    const dialogue = started(node("Start", "<<walk>>\nOld.") + node("Other", "New."), {
      commands: { walk: () => new Promise((resolve) => (finish = resolve)) },
    });
    const pending = dialogue.advance();
    dialogue.start("Other");
    finish();
    expect([await pending, dialogue.next().text]).toEqual([{ type: "end" }, "New."]);
  });
});

test("goes on where it stopped once a missing function is supplied", () => {
  const dialogue = started('<<set $n += 1>>\n{$n + price("rope")}');
  expect(() => dialogue.next()).toThrow(
    expect.objectContaining({ constructor: MissingFunctionError, functionName: "price", args: ["rope"] }),
  );
  dialogue.functions.set("price", () => 10);
  expect(dialogue.next().text).toBe("11");
});

test.each([
  [
    'Fine.\n<<jump {"No" + "where"}>>',
    "There is no node called Nowhere, or it is empty. (node Start, story.yarn line 4)",
  ],
  ['{number("many")}', 'number() cannot read "many" as a number. (node Start, story.yarn line 3)'],
  ["{1 % 0.2}", "nothing can be divided by 0"],
  [
    node("Start", "<<jump A>>") + node("A", "<<jump B>>") + node("B", "<<jump A>>"),
    /endless loop through (A, B|B, A),/,
  ],
  [node("Start", "<<detour A>>") + node("A", "<<detour Start>>"), /detours endlessly through (A, Start|Start, A),/],
])("a fault in play names its cause and place: %j", (source, message) => {
  expect(() => transcript(started(source))).toThrow(message);
  expect(() => transcript(started(source))).toThrow(DialogueError);
});

test("an endless loop of handled commands ends with an error", async () => {
  await expect(started("<<spin>>\n<<jump Start>>", { commands: { spin() {} } }).advance()).rejects.toThrow(
    "endless loop of commands",
  );
});

test("keeps variables in the game's own storage, and refuses values that do not fit", () => {
  const storage = new Map([["$gold", 7]]);
  const dialogue = started("<<declare $gold = 1>>\n<<declare $rich = $gold > 5>>\n<<set $gold += 1>>\n{$gold}", {
    storage,
  });
  expect([transcript(dialogue), storage.get("$gold")]).toEqual([["8"], 8]);
  expect(() => dialogue.variables.set("$gold", "lots")).toThrow("$gold holds a number");
  expect(() => dialogue.variables.set("$rich", true)).toThrow("smart variable");
  expect(() => dialogue.variables.set("gold", 1)).toThrow("write $gold");
});

test("takes text from a provider, for shadows too, with the language's plurals", () => {
  const polish = { "line:n": '{0} [plural value={0} one="kot" few="koty" many="kotów"/]', "line:hi": "Cześć" };
  const dialogue = started("{3} cats #line:n\nHi #line:hi\nHi #shadow:hi\nBye", {
    language: "pl",
    lineText: (id, language) => (language === "pl" ? polish[id] : undefined),
  });
  expect(transcript(dialogue)).toEqual(["3 koty", "Cześć", "Cześć", "Bye"]);
});

test("asks the game's own saliency strategy", () => {
  const saliency = { choose: (candidates) => candidates.findLast(({ passing }) => passing), onChosen: vi.fn() };
  expect(transcript(started("=> a\n=> b #line:b\n=> c <<if false>>", { saliency }))).toEqual(["b"]);
  expect(saliency.onChosen.mock.calls[0][0]).toMatchObject({ kind: "line", id: "line:b", complexity: 0 });
  expect(() => started("A", { saliency: "worst" })).toThrow("no saliency strategy called worst");
});

test("repeats its random numbers for a seed, and keeps them in range", () => {
  const rolls = (seed) => transcript(started("{dice(3)} {random_range(-1, 1)}\n".repeat(100), { seed }));
  expect(rolls(1)).toEqual(rolls(1));
  expect(rolls(1)).not.toEqual(rolls(2));
  expect([...new Set(rolls(1))].sort()).toEqual([1, 2, 3].flatMap((die) => [-1, 0, 1].map((step) => `${die} ${step}`)));
});

test("plays text that is compiled in mid-game, with the story's variables, enums and nodes", () => {
  const base = storyOf(
    node(
      "Start",
      "<<enum Mood>>\n<<case Calm>>\n<<case Cross>>\n<<endenum>>\n<<declare $gold = 1>>\n<<declare $rich = $gold > 1>>\n<<set $gold = 5>>\nFirst.",
    ) + node("Home", "Home."),
  );
  const dialogue = new Dialogue(base);
  dialogue.start();
  transcript(dialogue);
  const added = compile(filesOf({ "mod.yarn": node("Mod", "{$gold} {$rich} {Mood.Cross}\n<<jump Home>>") }), { base });
  expect(added.diagnostics).toEqual([]);
  dialogue.addStory(added.story);
  dialogue.start("Mod");
  expect(transcript(dialogue)).toEqual(["5 True 1", "Home."]);
});

test("loads a story from JSON, and refuses a damaged one by cause", () => {
  const story = storyOf("<<if true>>\nA\n<<endif>>");
  const json = JSON.stringify(story);
  expect(loadStory(json)).toEqual(story);
  expect(() => loadStory(json.slice(0, 40))).toThrow("not valid JSON");
  expect(() => loadStory("[]")).toThrow("not a story compiled by Skein");
  expect(() => loadStory({ ...story, version: 2 })).toThrow("format version 2");
  expect(() => loadStory({ ...story, lines: [1] })).toThrow("its list of lines");
  expect(() => loadStory(json.replace('"destination":4', '"destination":99'))).toThrow(
    "instruction 1 of node Start has a bad destination",
  );
  expect(() => new Dialogue(undefined)).toThrow("see its diagnostics");
});
