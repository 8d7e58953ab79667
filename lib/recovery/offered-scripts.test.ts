import { compile, PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, test } from "vitest";
import * as Y from "yjs";
import { insertFile, listFiles, updateFile, writeEdits } from "../model/files";
import { SIZE_LIMITS } from "../model/sizes";
import { editsBetween } from "../model/text-diff";
import { offeredScripts } from "./offered-scripts";
import { OldCopy } from "./old-copy";

const node = (title, ...lines) => `title: ${title}\n---\n${lines.map((line) => `${line}\n`).join("")}===\n`;
const member = (...lines) => node("Bark\nwhen: always", ...lines);

function write(doc, files) {
  for (const [path, text] of Object.entries(files)) {
    const file = listFiles(doc).find((each) => each.path === path);
    if (file) writeEdits(file.text, editsBetween(file.text.toString(), text));
    else insertFile(doc, { path, text, format: PLAIN_TEXT_FORMAT });
  }
}

/** The project's files once all is put in. The project and the copy have each been edited since they were one. */
function recovered(shared, inCopy, inProject = {}) {
  const [doc, copy] = [new Y.Doc(), new Y.Doc()];
  write(doc, shared);
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  write(copy, inCopy);
  write(doc, inProject);
  const old = new OldCopy({ project: "p", updates: [{ room: "p", data: Y.encodeStateAsUpdate(copy) }] });
  const offers = offeredScripts(old, doc);
  const edits = offers.flatMap((offer) => offer.edits ?? []);
  expect(edits.flatMap(({ list }) => list).filter(({ start, end }) => start !== end)).toEqual([]);
  for (const { text } of listFiles(doc))
    writeEdits(
      text,
      edits.flatMap(({ file, list }) => (file.text === text ? list : [])),
    );
  for (const { script } of offers) if (script) insertFile(doc, script);
  expect(offeredScripts(old, doc).filter(({ kind }) => kind !== "headers")).toEqual([]);
  const files = listFiles(doc).map(({ path, text }) => ({ path, text: text.toString() }));
  expect(compile(files).diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return files.map(({ text }) => text).join("|");
}

const a = (text) => ({ "a.yarn": text });

test.each([
  [
    "lines that were written where others were deleted, together",
    a(node("A", "One", "Two", "Six")),
    a(node("A", "One", "Ha", "Ba")),
    {},
    node("A", "One", "Ha", "Ba", "Two", "Six"),
  ],
  [
    "a line's ID, before its comment",
    a(node("A", "One // hm")),
    a(node("A", "One #line:a // hm")),
    {},
    node("A", "One #line:a // hm"),
  ],
  [
    "nothing for a copy that only deleted",
    a(node("A", "One", "Two") + node("B", "Three")),
    a(node("A", "One")),
    {},
    node("A", "One", "Two") + node("B", "Three"),
  ],
  [
    "nothing that the project has cut",
    a(node("A", "One", "Two") + node("B", "Three")),
    {},
    a(node("A", "One")),
    node("A", "One"),
  ],
  [
    "new lines, in their places",
    a(node("A", "One", "Two")),
    a(node("A", "Nought", "One", "Two", "Olá 👋 #line:o")),
    {},
    node("A", "Nought", "One", "Two", "Olá 👋 #line:o"),
  ],
  [
    "a second wording, without the ID",
    a(node("A", "One #line:a", "Two")),
    a(node("A", "One more #line:a", "Two")),
    {},
    node("A", "One #line:a", "One more", "Two"),
  ],
  [
    "a reworded option, which takes no lines from the first",
    a(node("A", "-> Buy", "    Sold")),
    a(node("A", "-> Buy it", "    Sold")),
    {},
    node("A", "-> Buy it", "-> Buy", "    Sold"),
  ],
  [
    "a reworded condition, as a comment",
    a(node("A", "<<if true>>", "One", "<<endif>>")),
    a(node("A", "<<if false>>", "One", "<<endif>>")),
    {},
    node("A", "<<if true>>", "// <<if false>>", "One", "<<endif>>"),
  ],
  [
    "a whole block",
    a(node("A", "One")),
    a(node("A", "<<if true>>", "One", "<<endif>>")),
    {},
    node("A", "<<if true>>", "One", "<<endif>>"),
  ],
  [
    "line IDs",
    a(node("A", "One", "One")),
    a(node("A", "One #line:a", "One #line:b")),
    {},
    node("A", "One #line:a", "One #line:b"),
  ],
  [
    "lines of a renamed node",
    a(node("A", "One #line:a")),
    a(node("B", "One #line:a", "Two")),
    {},
    node("A", "One #line:a", "Two"),
  ],
  [
    "lines of a node that the project has moved",
    a(node("A", "One")),
    a(node("A", "One", "Two")),
    { ...a(""), "b.yarn": node("A", "One") },
    `|${node("A", "One", "Two")}`,
  ],
  [
    "a new file, without the node that was moved there",
    a(node("A", "One #line:a")),
    { ...a(""), "b.yarn": node("A", "One #line:a", "Two") + node("B", "Three") },
    {},
    `${node("A", "One #line:a", "Two")}|${node("B", "Three")}`,
  ],
  [
    "a new node whose title is taken",
    a(node("A", "One")),
    a(node("B", "One") + "\n" + node("A", "Two")),
    {},
    `${node("A", "One")}\n${node("A_kept", "Two")}`,
  ],
  [
    "new members of a group",
    a(member("One")),
    a(member("One") + member("Two") + member("Three")),
    {},
    [member("One"), member("Two"), member("Three")].join("\n"),
  ],
  [
    "words outside any node, as comments",
    a(node("A", "One")),
    a(node("A", "One") + "Stray words"),
    {},
    `${node("A", "One")}\n// Stray words\n`,
  ],
])("an old copy offers %s", (_, shared, inCopy, inProject, expected) => {
  expect(recovered(shared, inCopy, inProject)).toBe(expected);
});

test("a file that was written and deleted since is offered, as deleted", () => {
  const copy = new Y.Doc();
  write(copy, a(node("A", "One")));
  updateFile(copy, listFiles(copy)[0].id, { deleted: true });
  const old = new OldCopy({ project: "p", updates: [{ room: "p", data: Y.encodeStateAsUpdate(copy) }] });
  expect(offeredScripts(old, new Y.Doc())).toMatchObject([{ isDeleted: true, script: { text: node("A", "One") } }]);
});

test("the words around a paste that was too large are offered without it", () => {
  const [doc, copy] = [new Y.Doc(), new Y.Doc()];
  write(doc, a(node("A", "One")));
  const updates = [];
  copy.on("update", (data) => updates.push({ room: "p", data }));
  Y.applyUpdate(copy, Y.encodeStateAsUpdate(doc));
  const { text } = listFiles(copy)[0];
  for (const typed of ["Before ", "x".repeat(SIZE_LIMITS.script + 1), "and after\n"])
    text.insert(text.length - 4, typed);
  const old = new OldCopy({
    project: "p",
    cause: "tooLarge",
    updates: [...updates, { room: "p", data: Y.encodeStateAsUpdate(copy) }],
  });
  expect(old.oversized(doc)).toMatchObject([{ bytes: SIZE_LIMITS.script + 1 }]);
  expect(offeredScripts(old, doc)).toMatchObject([{ passages: [{ text: "Before and after\n" }] }]);
});
