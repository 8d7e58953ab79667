import { exportProject, readProject } from "@skein/engine";
import { expect, test } from "vitest";
import { node } from "../../engine/src/testing/scripts";
import { until } from "../../server/testing/harness";
import { readContent } from "../model/content";
import { emptyFoldersMap, readEmptyFolders } from "../model/folders";
import { writeSettings } from "../model/settings";
import { twoWriters } from "../testing/writers";
import { createFile, renameFile } from "./file-edits";
import { filePaths } from "./file-paths";
import { folderEntryId, treeOf } from "./file-tree";
import { createFolder, deleteItems, moveItems, renameFolder } from "./tree-edits";

const start = (...paths) =>
  twoWriters(node("Start", "a"), Object.fromEntries(paths.map((path, at) => [path, node(`N${at}`, path)])));
const pathsOf = (writer) => [...filePaths(writer), ...readEmptyFolders(writer.doc)].sort().join(" ");

test("each edit is one undo step, reaches other writers, and leaves emptied folders standing", async () => {
  const { ada, ben } = await start("a/x.yarn", "a/b/y.yarn", "ab/z.yarn");
  const states = [pathsOf(ada)];
  for (const [edit, paths] of [
    [() => createFolder(ada, " new ", "a/"), "Story.yarn a/b/y.yarn a/new/ a/x.yarn ab/z.yarn"],
    [() => renameFolder(ada, "a/", "A"), "A/b/y.yarn A/new/ A/x.yarn Story.yarn ab/z.yarn"],
    [
      () => moveItems(ada, ["A/b/", "A/b/y.yarn", "ab/z.yarn"], "A/new/"),
      "A/new/b/y.yarn A/new/z.yarn A/x.yarn Story.yarn ab/",
    ],
    [() => moveItems(ada, ["A/new/b/", "ab/"], ""), "A/new/z.yarn A/x.yarn Story.yarn ab/ b/y.yarn"],
    [() => createFile(ada, "a/NEW/w"), "A/new/w.yarn A/new/z.yarn A/x.yarn Story.yarn ab/ b/y.yarn"],
    [() => deleteItems(ada, ["A/", "ab/", "b/y.yarn"]), "Story.yarn b/"],
  ]) {
    edit();
    expect(pathsOf(ada)).toBe(paths);
    states.push(paths);
  }
  expect(ada.openFile.path).toBe("Story.yarn");
  await until(() => pathsOf(ben)).toBe(states.pop());
  for (const paths of states.toReversed()) {
    ada.history.undo();
    expect(pathsOf(ada)).toBe(paths);
  }
  expect(ada.fileAt("a/b/y.yarn").text.toString()).toBe(node("N1", "a/b/y.yarn"));
});

test("what cannot be done is refused with its cause, and nothing of it happens", async () => {
  const { ada } = await start("a/x.yarn", "a/y.yarn", "b/X.yarn", "b/a/z.yarn", `c/${"n".repeat(230)}.yarn`);
  const before = pathsOf(ada);
  for (const [edit, cause] of [
    [() => moveItems(ada, ["a/y.yarn", "a/x.yarn"], "b/"), "There is already a file called b/X.yarn."],
    [() => moveItems(ada, ["a/x.yarn", "b/X.yarn"], ""), "Two of these are called X.yarn"],
    [() => moveItems(ada, ["b/a/"], ""), "There is already a folder called a."],
    [() => moveItems(ada, ["b/"], "b/a/"), "cannot go inside itself"],
    [() => moveItems(ada, ["gone.yarn"], "a/"), "gone.yarn has been moved or deleted"],
    [() => moveItems(ada, ["a/x.yarn"], "gone/"), "gone has been moved or deleted"],
    [() => renameFolder(ada, "a/", "B"), "already a folder called b."],
    [() => renameFolder(ada, "c/", "much longer"), "at most 240 characters"],
    [() => renameFolder(ada, "a/", ".drafts"), "hidden or system file"],
    [() => createFolder(ada, "story.yarn"), "already a file called Story.yarn."],
    [() => createFile(ada, "Story.yarn/x"), "already a file called Story.yarn."],
    [() => createFile(ada, "/x"), "empty folder name"],
    [() => createFolder(ada, " "), "Write a name"],
    [() => createFolder(ada, "a/b"), "cannot hold any of /"],
    [() => createFolder(ada, ".."), "cannot end with a full stop"],
  ])
    expect(edit).toThrow(cause);
  ada.access.setState({ canEdit: false });
  for (const edit of [() => createFolder(ada, "d"), () => moveItems(ada, ["c/"], "a/"), () => deleteItems(ada, ["a/"])])
    expect(edit).toThrow("not change it");
  expect([pathsOf(ada), ada.history.manager.canUndo()]).toEqual([before, false]);
});

test("a moved script stays in the exported game, and cannot go where the project file leaves it out", async () => {
  const { ada } = await start("Talk/x.yarn");
  const original = { projectFileVersion: 3, sourceFiles: ["Talk/*.yarn"], excludeFiles: ["./Drafts"] };
  writeSettings(ada.doc, { original: JSON.stringify(original) });
  expect(() => renameFolder(ada, "Talk/", "drafts")).toThrow("would not get drafts/x.yarn, since");
  expect(() => renameFile(ada, ada.openFile.id, "Drafts/Story")).toThrow("excludes ./Drafts");
  renameFolder(ada, "Talk/", "Act 1");
  const { scripts } = readProject([{ ...exportProject(readContent(ada.doc), "zip"), isLoose: true }]);
  expect(scripts.map(({ path }) => path)).toEqual(["Act 1/x.yarn", "Story.yarn"]);
});

test("words and files that another writer adds during a move are kept", async () => {
  const { ada, ben } = await start("a/x.yarn");
  renameFolder(ada, "a/", "b");
  ben.fileAt("a/x.yarn").text.insert(0, "// Ben\n");
  createFile(ben, "y", "a/");
  await until(() => [pathsOf(ada), pathsOf(ben)]).toEqual(Array(2).fill("Story.yarn a/y.yarn b/x.yarn"));
  expect(ada.fileAt("b/x.yarn").text.toString()).toMatch(/^\/\/ Ben/);
});

test("the tree has folders first and numbers in order, and ignores folders that cannot be", async () => {
  const { ada } = await start("10.yarn", "2 b.yarn", "2.yarn", "z/y/x.yarn");
  for (const key of ["e/", "../up/", "/", "", "no slash"]) emptyFoldersMap(ada.doc).set(key, true);
  const tree = treeOf(ada.store.getState().files, readEmptyFolders(ada.doc));
  const top = tree.get(folderEntryId("")).children.map((id) => tree.get(id).name);
  expect(top).toEqual(["e", "z", "2.yarn", "2 b.yarn", "10.yarn", "Story.yarn"]);
  expect(tree.get(folderEntryId("z/")).files.map(({ path }) => path)).toEqual(["z/y/x.yarn"]);
});
