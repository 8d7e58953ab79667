import { expect, test } from "vitest";
import { parseNode } from "../syntax/node.ts";
import { node } from "../testing/scripts.ts";
import { blocksOf, endingOf, linksIn } from "./blocks.ts";

const read = (...rows) => parseNode(node("Start", rows.join("\n")));
const textOf = ({ text }, { start, end }) => text.slice(start, end);

/** A run, exit or arm as its kind and text; a fork as the list of its arms, each followed by its body. */
const shapeOf = (syntax, blocks = blocksOf(syntax)) =>
  blocks.map((block) =>
    "arms" in block
      ? block.arms.map((arm) => [`${arm.kind} ${textOf(syntax, arm)}`, ...shapeOf(syntax, arm.body)])
      : `${block.kind} ${textOf(syntax, block)}`,
  );

test("a run holds the sets, commands, detours and comments between its lines, and ends at an exit", () => {
  const run = ["Hello", "<<set $a to 1>>", "// Why", "<<detour Aside>>", "<<wave>>", "Bye"];
  expect(shapeOf(read(...run, "<<jump Shop>>", "Never", "<<stop>>", "<<return>>"))).toEqual([
    `lines ${run.join("\n")}`,
    "exit <<jump Shop>>",
    "lines Never",
    "exit <<stop>>",
    "exit <<return>>",
  ]);
});

test("options, variants and branches are arms, each with its own body", () => {
  const rows = ["-> Ask", "    <<if $a>>", "    Yes", "    <<else>>", "    <<stop>>", "    <<endif>>", "-> Leave"];
  expect(shapeOf(read(...rows, "Then", "=> Hi", "=> Ho", "<<once>>", "First", "<<endonce>>"))).toEqual([
    [
      [
        "option Ask",
        [
          ["branch <<if $a>>", "lines Yes"],
          ["branch <<else>>", "exit <<stop>>"],
        ],
      ],
      ["option Leave"],
    ],
    "lines Then",
    [["variant Hi"], ["variant Ho"]],
    [["branch <<once>>", "lines First"]],
  ]);
});

test("a node with errors still has its blocks", () => {
  expect(shapeOf(read("<<set oops", "<<if $a>>", "Open"))).toEqual([
    "lines <<set oops",
    [["branch <<if $a>>", "lines Open"]],
  ]);
});

test("each link comes with the innermost arm that it is in", () => {
  const syntax = read("<<detour A>>", "-> Go", "    <<if $a>>", "    <<jump B>>", "    <<endif>>", "    <<jump C>>");
  const links = linksIn(blocksOf(syntax)).map(({ link, arm }) => [link.target.name, arm && textOf(syntax, arm)]);
  expect(links).toEqual([
    ["A", undefined],
    ["B", "<<if $a>>"],
    ["C", "Go"],
  ]);
});

test("a node's ending is its closing exit and the options just before that", () => {
  const lines = (syntax) => [endingOf(syntax).options?.line, endingOf(syntax).exit?.line];
  expect(lines(read("-> A", "-> B", "<<stop>>"))).toEqual([2, 4]);
  expect(lines(read("Hi", "-> A"))).toEqual([3, undefined]);
  expect(lines(read("-> A", "Hi", "<<detour B>>"))).toEqual([undefined, undefined]);
});
