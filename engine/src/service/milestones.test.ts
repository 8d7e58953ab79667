import { expect, test } from "vitest";
import { filesOf, indexOf, node, textOf } from "../testing/scripts.ts";
import { blankStart, milestonesOf } from "./milestones.ts";

const reached = (source) =>
  Object.entries(milestonesOf(indexOf(source)).reached).flatMap(([name, isReached]) => (isReached ? name : []));

test.each([
  ["Write something here.", []],
  ["// Mara: Hello", []],
  ["Mara: ", []],
  ["Mara: Write something here.", []],
  ["Mara: Hello", ["speech"]],
  ["太郎: こんにちは", ["speech"]],
  ["-> Yes\n-> ", []],
  ["-> Yes\n-> Write the choice here", []],
  ["-> Yes\n    /li", []],
  ...[
    "",
    " ",
    "Write something here",
    "Write some",
    "W",
    "thing here.",
    "Write here.",
    "/",
    "/line",
    "<",
    "-",
    "Mara: ",
  ].map((left) => [node("Start", "Hi.") + node("B", left), []]),
  [node("Start", "Hi.") + node("B", "Write to me."), ["secondNode"]],
  ["-> Yes\n\n-> No", []],
  ["=> Yes\n=> No", []],
  ["-> Yes\n-> No\nNot a reply.", ["choices"]],
  ["-> Yes\n    -> No", []],
  ["<<if true>>\n-> Yes\n    Good.\n-> No\n<<endif>>", ["choices", "reply"]],
  ["<<jump Start>>\n<<jump Nowhere>>", []],
  [node("Start", "Hi.\n<<jump B>>") + node("B", "Write something here."), ["jump"]],
  [node("Start", "Hi.\n<<detour B>>") + node("B", "Bee."), ["secondNode"]],
  [node("Start", "Hi.") + node("B", "Mara: Bee.", "style: note"), []],
  ["<<declare $key = false>>\n-> Open <<if $key>>", []],
  ["<<set $key to >>", []],
  ["<<set $key to true>>\n-> Open <<if $other>>\n\nHi. <<if $key>>", ["memory"]],
  ["<<set $gold += 1>>\n-> Pay <<if not ($gold < 1)>>", ["memory", "lockedChoice"]],
])("%j reaches %j", (source, names) => expect(reached(source)).toEqual(names));

test("gives the writer's own names, and a condition that fits their variable", () => {
  const names = (source) => milestonesOf(indexOf(source)).names;
  expect(names("<<jump Nowhere>>")).toEqual({ start: "Start" });
  expect(names(node("Shed", "a") + node("Beach", "<<set $n to 1>>\n<<set $lit to true>>\n<<jump Shed>>"))).toEqual({
    start: "Beach",
    scene: "Shed",
    variable: { name: "$lit", condition: "$lit" },
  });
  expect(names("<<set $gold += 1>>").variable).toEqual({ name: "$gold", condition: "$gold != 0" });
});

test("a project is blank only while its one node holds the placeholder alone", () => {
  const blank = "// A note.\nWrite something here.";
  expect(textOf(filesOf(blank), blankStart(indexOf(blank)))).toBe("Write something here.");
  for (const source of ["Hi.", `${blank}\nHi.`, node("Start", blank) + node("B", blank), {}])
    expect(blankStart(indexOf(source))).toBeUndefined();
});
