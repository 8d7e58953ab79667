import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { insertFile, listFiles } from "../model/files";
import { anchorAt, Locator } from "./anchors";

const SCRIPT = "title: Inn\n---\nAnn: A quiet night.\n===\ncolor: red\ntitle: Road\n---\nMud.\n===\n";

function project() {
  const doc = new Y.Doc();
  for (const [path, text] of [
    ["a.yarn", SCRIPT],
    ["b.yarn", ""],
  ])
    insertFile(doc, { path, text, format: PLAIN_TEXT_FORMAT });
  const [a, b] = listFiles(doc);
  const on = (words, isOnNode = false) =>
    anchorAt(a, { start: SCRIPT.indexOf(words), end: SCRIPT.indexOf(words) + words.length }, isOnNode);
  const replace = (from, to) => {
    const at = a.text.toString().indexOf(from);
    a.text.delete(at, from.length);
    a.text.insert(at, to);
  };
  return { a, b, on, replace, locate: (anchor) => new Locator(doc, [a, b]).locate(anchor) };
}

test("a thread follows its text through edits in and around it, and a node's through a rename", () => {
  const { a, on, replace, locate } = project();
  const [range, node] = [on("A quiet night"), on("color", true)];
  a.text.insert(SCRIPT.indexOf("."), ", so far");
  replace("quiet", "loud");
  replace("Road", "Lane");
  a.text.insert(0, "// Above\n");
  expect([locate(range), locate(node)]).toMatchObject([
    { text: "A loud night", line: 3, node: "Inn" },
    { node: "Lane", line: 6 },
  ]);
});

test("it follows a node to another file, and has no place once the text is gone", () => {
  const { b, on, replace, locate } = project();
  const [range, node, gone] = [on("quiet"), on("Ann", true), on("Mud")];
  const inn = SCRIPT.slice(0, SCRIPT.indexOf("color"));
  replace(inn, "");
  b.text.insert(0, `${inn}title: Bog\n---\nMud.\n===\n`);
  replace("Mud.", "");
  expect([range, node, gone, { ...gone, start: "////" }].map((anchor) => locate(anchor)?.file.path)).toEqual([
    "b.yarn",
    "b.yarn",
    undefined,
    undefined,
  ]);
});
