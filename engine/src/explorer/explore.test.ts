import { describe, expect, test } from "vitest";
import { explore as exploreByClock, follow, Run } from "../index.ts";
import { node, storyOf } from "../testing/scripts.ts";

/** With time to spare, only the count of states ends a search, so no result depends on the machine's speed. */
const explore = (story, options) => exploreByClock(story, { seconds: 1e6, maxStates: 2000, ...options });
const lenient = (source) => storyOf(source, { assumeFunctions: true });
const found = (source, options) =>
  explore(lenient(source), options).findings.map(({ kind, line, choices }) => [
    kind,
    line,
    ...(choices ? [choices] : []),
  ]);
const lines = (...all) => all.join("\n");

describe("unreachable", () => {
  const shop = (price) =>
    node(
      "Start",
      lines(
        "<<declare $gold = 0>>",
        "-> Work <<once>>",
        "    <<set $gold += 30>>",
        "    <<jump Start>>",
        `-> Buy <<if $gold >= ${price}>>`,
        "    Sold.",
        "-> Leave",
      ),
    );

  test("a price above all the gold there is", () => {
    expect(found(shop(31))).toEqual([
      ["unreachable", 7],
      ["unreachable", 8],
    ]);
    expect(explore(storyOf(shop(30)))).toMatchObject({ complete: true, findings: [], restarts: false });
  });

  test("a variable that the game sets goes both ways, if it is marked, never set, or handed to a command", () => {
    expect(found(shop(31), { gameVariables: ["$gold"] })).toEqual([]);
    expect(found("<<declare $n = 0>>\nA <<if $n > 7>>\nB <<if $n == 2.5>>")).toEqual([]);
    expect(found('<<set $name to "">>\n<<ask "$name">>\nHello. <<if $name != "">>')).toEqual([]);
  });

  test("the game cannot change a variable between two tests, but it can at a line", () => {
    expect(found("<<if $a>>\nNo. <<if not $a>>\n<<endif>>")).toEqual([["unreachable", 4]]);
    expect(found("<<if $a>>\nWait.\nYes. <<if not $a>>\n<<endif>>")).toEqual([]);
  });

  test("random results are all tried, and no others", () => {
    expect(found("<<set $r to dice(6) + dice(6)>>\nA <<if $r == 12>>\nB <<if $r == 1>>")).toEqual([["unreachable", 5]]);
    expect(found("A <<if random() < 0.001>>\nB <<if random() >= 1>>")).toEqual([["unreachable", 4]]);
  });

  test("a value that is computed with is sampled, and what sampling misses is undecided, never a finding", () => {
    expect(explore(lenient("A <<if luck() * 2 > 9>>"))).toMatchObject({ complete: true, findings: [] });
    const result = explore(lenient("A <<if luck() * 7 == 2219>>"));
    expect(result).toMatchObject({ complete: false, findings: [], undecided: [{ text: "A" }] });
  });

  test.each([
    ["the last side of a huge die", "A <<if dice(100000000) == 100000000>>"],
    ["values of the game's in a row", "A <<if $a > $b and $b > $c and $c > 100>>"],
  ])("reaches a line that needs %s", (_, source) =>
    expect(explore(storyOf(source))).toMatchObject({ complete: true, findings: [] }),
  );

  test("conversations start again only where there are several, or the setting says so", () => {
    const twice = node("Start", '<<if visited("Start")>>\nAgain.\n<<endif>>');
    expect(found(twice)).toEqual([["unreachable", 4]]);
    expect(found(twice, { restarts: true })).toEqual([]);
    expect(found(twice + node("Shop", "Hello."))).toEqual([]);
    expect(found(twice + node("Shop", "Hello."), { start: "Start" })).toHaveLength(2);
  });

  test("sticky notes and declarations are no entries, and neither is the target of a computed jump", () => {
    const story = lenient(
      node("Start", '<<set $to to "Far">>\n<<jump {$to}>>') +
        node("Far", "Far.") +
        node("Note", "Rewrite this.", "style: note") +
        node("Setup", "<<declare $x = 1>>"),
    );
    expect(explore(story)).toMatchObject({ entries: ["Start"], findings: [], complete: true });
  });
});

describe("softlocks and errors", () => {
  test("a softlock comes with the choices up to the point of no return, and the place where the player is stuck", () => {
    const source =
      node(
        "Start",
        "<<set $key to true>>\n-> Keep the key\n-> Wait\n    -> Drop it\n        <<set $key to false>>\n<<jump Cell>>",
      ) + node("Cell", "-> Pace\n    <<jump Cell>>\n-> Unlock <<if $key>>");
    expect(found(source)).toEqual([["softlock", 12, [1]]]);
  });

  test("a way out that depends on the game or on luck is a way out", () => {
    for (const test of ["$open", "is_open()", "dice(20) == 20", "price() * 3 == 1000"])
      expect(found(`-> Wait\n    <<jump Start>>\n-> Go <<if ${test}>>`)).toEqual([]);
  });

  test("a computed jump to no node, with the roll that makes it", () => {
    const story = lenient(
      node("Start", '-> Stay\n-> Go\n    <<jump {"Room" + string(dice(2))}>>') + node("Room1", "One."),
    );
    const [finding, ...others] = explore(story).findings;
    expect([finding, others]).toMatchObject([{ kind: "runtime-error", line: 5, choices: [1], isShortest: true }, []]);
    const run = new Run(story);
    expect(follow(run, finding.steps)).toBeUndefined();
    expect(() => run.next()).toThrow("There is no node called Room2");
  });

  test("an error that only a wrong value from the game would cause is no finding", () => {
    expect(found(node("Start", "{10 % sides()}\n<<jump {next_scene()}>>") + node("Other", "Hello."))).toEqual([]);
  });

  test("an error that happens whatever the game gives is a finding", () => {
    expect(found("<<set $none to 0>>\n{luck() % $none}")[0]).toEqual(["runtime-error", 4, []]);
  });

  test.each(["->", "=>"])("errors in the items of one %s group are each shown at their own line", (arrow) => {
    const items = ["Fine", "A <<if 4 % ($n - 1) == 0>>", "B <<if 4 % ($n - 2) == 0>>"].map(
      (item) => `${arrow} ${item}`,
    );
    expect(found(lines("<<set $n to dice(3)>>", ...items))).toEqual([
      ["runtime-error", 5, []],
      ["runtime-error", 6, []],
    ]);
  });

  test("a story with no node to start has no softlock", () => {
    for (const source of [node("Setup", "<<declare $a = 1>>"), node("Idea", "Rewrite this.", "style: note")])
      expect(explore(storyOf(source))).toMatchObject({ complete: true, findings: [], entries: [] });
  });

  test.each([
    [
      "a softlock at one value",
      node("Start", "<<set $x to luck() * 7>>\n<<jump B>>") +
        node("B", "-> Wait\n    <<jump B>>\n-> Go <<if $x != 2219>>"),
    ],
    ["a way out that no value opens", "Hi.\n<<if luck() * 0 == 1>>\n<<stop>>\n<<endif>>\n<<jump Start>>"],
    ["an error at one roll", "{10 % (floor(random() * 1000) - 333)}"],
    [
      "a jump that fails at few rolls",
      node("Start", '<<jump {"R" + string(floor(random() * 1000) == 333)}>>') + node("RFalse", "A"),
    ],
    ["an error at a high count", "<<set $n += 1>>\n{10 % ($n - 1000000)}\n-> Again\n    <<jump Start>>\n-> Stop"],
    ["a softlock at a high count", "<<set $n += 1>>\n-> Again\n    <<jump Start>>\n-> Stop <<if $n * 2 < 1000000>>"],
  ])("is not complete while it may have missed %s", (_, source) =>
    expect(explore(lenient(source), { start: "Start", maxStates: 500 })).toMatchObject({
      complete: false,
      findings: [],
    }),
  );

  test("is complete where sampling has found the way out", () => {
    const result = explore(lenient("-> Wait\n    <<jump Start>>\n-> Go <<if luck() * 2 > 9>>"));
    expect(result).toMatchObject({ complete: true, findings: [] });
  });

  test("a way leaves a variable of the game's as it is declared, where that will do", () => {
    const [{ steps }] = explore(storyOf('<<declare $n = 5>>\nMany. <<if $n > 2>>\n<<jump {"No" + "where"}>>')).findings;
    expect(steps).toContainEqual({ type: "set", name: "$n", value: 5 });
  });

  test("lists the endings", () => {
    const { endings } = explore(storyOf(node("Start", "-> A\n    <<stop>>\n-> B\n    <<jump B>>") + node("B", "Bye.")));
    expect(endings.map((ending) => [ending.node, ending.line, ending.route().choices])).toEqual([
      ["Start", 4, [0]],
      ["B", 10, [1]],
    ]);
  });
});

describe("state-space reduction", () => {
  test("stops counting past the largest constant, though the count is shown", () => {
    const result = explore(
      storyOf("<<set $n += 1>>\n{$n}\nMany. <<if $n > 5>>\n-> Again\n    <<jump Start>>\n-> Stop"),
    );
    expect(result).toMatchObject({ complete: true, findings: [] });
  });

  test("does not stop a counter that also counts down", () => {
    const source =
      "-> Up\n    <<set $n += 1>>\n-> Down\n    <<set $n -= 1>>\n-> Go <<if $n == 2>>\n    <<stop>>\n<<jump Start>>";
    expect(explore(storyOf(source), { maxStates: 500 })).toMatchObject({ complete: false, findings: [] });
  });

  test.each([
    "<<set $n += 1>>\nThird. <<if $n % 3 == 0>>\n-> Again\n    <<jump Start>>\n-> Stop",
    "-> Work\n    <<set $gold += 5>>\n-> Buy <<if $gold >= 20>>\n    <<set $gold -= 20>>\n-> Go\n    <<stop>>\n<<jump Start>>",
    '<<set $cry to $cry + "a">>\nLoud. <<if $cry == "aaa">>\n-> Again\n    <<jump Start>>\n-> Stop',
  ])("decides a story whose values have no end, if the way out does not hang on them: %j", (source) =>
    expect(explore(storyOf(source))).toMatchObject({ complete: true, findings: [] }),
  );

  test("finds a softlock in which a value grows without end", () => {
    const source =
      node("Start", "-> Leave\n-> Enter\n    <<jump Maze>>") +
      node("Maze", "<<set $n += 1>>\nDrip. <<if $n % 3 == 0>>\n-> Walk\n    <<jump Maze>>");
    expect(explore(storyOf(source))).toMatchObject({
      complete: true,
      findings: [{ kind: "softlock", line: 11, choices: [1] }],
    });
  });

  test("drops the variables that nothing ahead reads", () => {
    const scene = (n) => `-> Yes\n    <<set $f${n} to true>>\n-> No\nSo. <<if $f${n}>>`;
    const { complete, counts } = explore(storyOf(lines(...Array.from({ length: 60 }, (_, n) => scene(n)))));
    expect([complete, counts.states < 200]).toEqual([true, true]);
  });

  test("with too many states it still finds ways, proves lines unreachable, and says that it is not complete", () => {
    const flags = Array.from({ length: 30 }, (_, n) => `$f${n}`);
    const story = storyOf(
      lines(
        ...flags.map((flag) => `-> Yes\n    <<set ${flag} to true>>\n    <<set $gold += 1>>\n-> No\n`),
        `All. <<if ${flags.join(" and ")}>>`,
        "Rich. <<if $gold > 30>>",
      ),
    );
    const result = explore(story, { maxStates: 300 });
    expect(result).toMatchObject({ complete: false, findings: [{ message: 'No play can reach the line "Rich.".' }] });
    expect(result.routeTo(story.lines.at(-2).id).choices).toEqual(flags.map(() => 0));
  });
});
