import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { node, play, started, storyOf, transcript } from "../testing/scripts.ts";

function checksum(text) {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32LE(crc32(text));
  return bytes.toString("hex");
}

function plays(source, times, options = {}) {
  const dialogue = started(source, options);
  return Array.from({ length: times }, () => (dialogue.start("Start"), transcript(dialogue, [0]).join(" ")));
}

test.each([
  ["1 + 2 * 3 - 4 / 2", "5"],
  ["2-1 - -1", "2"],
  ["-(1 + 2) * 2", "-6"],
  ["true or true and false", "False"],
  ["not false == true", "True"],
  ["1 < 2 == 2 gte 3", "False"],
  ["0.1 + 0.2 == 0.3", "True"],
  ["1 / 3", "0.3333333"],
  ["10000000", "1E+07"],
  ["0.00001", "1E-05"],
  ["0 * -1", "0"],
  ["-1 / 0", "-Infinity"],
  ["7.5 % 2.5", "0"],
  ['"a" + "b" is "ab"', "True"],
  ["string(1.5) + string(true)", "1.5True"],
  ['number(" 2.5 ") + number(true)', "3.5"],
  ['bool("TRUE") and bool(2)', "True"],
  ["round(2.5) + round(3.5) + round(-0.5)", "6"],
  ["round_places(0.125, 2)", "0.12"],
  ["inc(-1.5) + dec(-1.5) + decimal(-1.25)", "-3.25"],
  ['format("{0:N1} {0:000} {0,6:F0}|{{}}", 1234.56)', "1,234.6 1235   1235|{}"],
  ['format("{0:P0} {0:0.##} {0:#.0}", 0.256)', "26% 0.26 .3"],
  ['format("{0:0;(0)}", -4)', "(4)"],
  ['format("{0:E2}", 1234)', "1.23E+003"],
])("{%s} is %s", (expression, text) => {
  expect(play(`<<show {${expression}}>>`)).toEqual([`<<show ${text}>>`]);
});

test("evaluates both sides of and and or", () => {
  const calls = [];
  transcript(
    started("{(false and log(1)) or (true or log(2))}", { functions: { log: (value) => calls.push(value) > 0 } }),
  );
  expect(calls).toEqual([1, 2]);
});

test("once holds for blocks, lines, options and items, together with conditions", () => {
  expect(plays("<<once if $n > 0>>\nlate\n<<else>>\nelse\n<<endonce>>\nline <<once>>\n<<set $n += 1>>", 3)).toEqual([
    "else line",
    "late",
    "else",
  ]);
  expect(plays("=> rare <<once>>\n=> usual", 3, { saliency: "best" })).toEqual(["rare", "usual", "usual"]);
  expect(play("-> Ask <<once>>\n    <<jump Start>>\n-> Go", 0)).toEqual(["[Ask|Go]", "[(Ask)|Go]"]);
});

test("goes on after options when none is chosen, also inside other blocks", () => {
  expect(play("<<if true>>\n-> A\n    -> B <<if false>>\n    inner\n<<endif>>\nouter", 0, null)).toEqual([
    "[A]",
    "[(B)]",
    "inner",
    "outer",
  ]);
});

test("a jump inside a detour forgets the way back, and counts a visit to both nodes", () => {
  const source =
    node("Start", "<<detour Side>>\nnever") +
    node("Side", "<<jump End>>") +
    node("End", '{visited_count("Start")} {visited_count("Side")} {visited("End")}');
  expect(play(source)).toEqual(["1 1 False"]);
});

test("counts visits by header too, and never where told not to", () => {
  const source =
    node("Start", '<<detour A>>\n<<detour B>>\n<<set $n = "A">>\n{visited($n)} {visited("B")}') +
    node("A", "a", "tracking: always") +
    node("B", "b", "tracking: never");
  expect(play(source).at(-1)).toBe("True False");
});

test("picks a group's member by each built-in strategy", () => {
  const group =
    node("Start", "plain", "when: always") +
    node("Start", "complex", "when: true and true") +
    node("Start", "simple", "when: true") +
    node("Start", "never", "when: false");
  expect(plays(group, 2, { saliency: "first" })).toEqual(["plain", "plain"]);
  expect(plays(group, 2, { saliency: "best" })).toEqual(["complex", "complex"]);
  expect(plays(group, 4)).toEqual(["complex", "simple", "plain", "complex"]);
  const orders = [1, 2, 3, 4, 5, 6].map((seed) =>
    plays("=> a\n=> b\n=> c", 3, { saliency: "randomBestLeastRecentlyViewed", seed }),
  );
  for (const order of orders) expect(order.toSorted()).toEqual(["a", "b", "c"]);
  expect(new Set(orders.map(String)).size).toBeGreaterThan(1);
});

test("a smart variable follows the ones it is made of, in conditions and for the game", () => {
  const dialogue = started(
    "<<declare $gold = 1>>\n<<declare $twice = $gold * 2>>\n<<declare $rich = $twice > 5>>\n-> Buy <<if $rich>>",
  );
  dialogue.variables.set("$gold", 3);
  expect([dialogue.variables.get("$twice"), transcript(dialogue)]).toEqual([6, ["[Buy]"]]);
});

test("makes Yarn Spinner's names, so that its save games carry over", () => {
  const story = storyOf({
    "dé/a.yarn":
      node("Start", '<<once>>\nHi #line:hi\n<<endonce>>\nYo <<once>>\n{visited("Bark")}') +
      node("Bark", "Woof", "when: once") +
      node("Bark", "Yip", "subtitle: small", "when: once"),
  });
  const [yo, member] = [`line:${checksum("dé/a.yarnStart1")}`, `Bark.${checksum("dé/a.yarnBark9")}`];
  expect(story.variables.map(({ name }) => name.replace("$Yarn.Internal.", ""))).toEqual([
    `Once.${checksum("'once' statement in file dé/a.yarn, node Start, line 3")}`,
    `Once.${yo}`,
    `Once.${member}`,
    "Once.Bark.small",
    "Visiting.Bark",
  ]);
});
