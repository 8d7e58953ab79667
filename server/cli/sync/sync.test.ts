import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, onTestFinished, test } from "vitest";
import * as Y from "yjs";
import { insertFile, listFiles, updateFile } from "@/lib/model/files";
import { readSnapshot } from "@/lib/model/snapshot";
import { PACKAGE_ROOT } from "../../package-root";
import { inFolder } from "../../testing/command";
import { scratchFolder, serve, until } from "../../testing/harness";
import { Folder } from "./folder";
import { syncOnce } from "./round";
import { StateFolder } from "./state";

const node = (title, body) => `title: ${title}\n---\n${body}\n===\n`;
const scriptsIn = (dir) => Object.fromEntries(new Folder(dir).list().scripts.map(({ path, text }) => [path, text]));
const scriptsOf = (doc) => Object.fromEntries(readSnapshot(doc).scripts.map(({ path, text }) => [path, text]));
const fileAt = (doc, path) => listFiles(doc).find((file) => file.path === path && !file.deleted);
const add = (doc, path, text) => insertFile(doc, { path, text, format: PLAIN_TEXT_FORMAT });
const append = (doc, path, line) => fileAt(doc, path).text.insert(fileAt(doc, path).text.length - 4, `${line}\n`);

/** A project with the scripts a, b and c, a writer in it, and a folder that is synced through a connection of its own. */
async function setUp(role = "editor") {
  const server = await serve();
  const project = await server.project();
  const writer = await server.connect(project);
  updateFile(writer.doc, listFiles(writer.doc)[0].id, { deleted: true });
  for (const name of "abc") add(writer.doc, `${name}.yarn`, node(name, `One ${name}\nTwo ${name}`));
  const [dir, link, warnings] = [scratchFolder(), await project.link(role), []];
  const sync = async (changes = {}) => {
    await until(writer.status).toBe("saved");
    const { doc, status, connection } = await server.connect(link);
    const saved = () => until(status).toBe("saved");
    const sides = {
      folder: new Folder(dir),
      states: new StateFolder(dir, project.id),
      doc,
      canPush: role === "editor",
      saved,
      say: () => undefined,
      warn: (text) => warnings.push(text),
    };
    try {
      await syncOnce({ ...sides, ...(typeof changes === "function" ? changes(sides) : changes) });
      await until(() => Y.equalSnapshots(Y.snapshot(doc), Y.snapshot(writer.doc))).toBe(true);
    } finally {
      connection.destroy();
    }
  };
  await sync();
  const edit = (path, from, to) =>
    writeFileSync(join(dir, path), readFileSync(join(dir, path), "utf8").replace(from, to));
  return {
    server,
    ...writer,
    dir,
    sync,
    edit,
    warnings,
    link: `${server.url}/p/${project.id}?token=${link.token}`,
    token: link.token,
  };
}

test("new, renamed, deleted and edited files go both ways, and a file keeps its line endings", async () => {
  const { doc, dir, sync, edit, warnings } = await setUp();
  edit("a.yarn", /\n/g, "\r\n");
  edit("a.yarn", "One a", "Uno");
  renameSync(join(dir, "a.yarn"), join(dir, "first.yarn"));
  append(doc, "a.yarn", "Three");
  updateFile(doc, fileAt(doc, "b.yarn").id, { path: "act/b.yarn" });
  rmSync(join(dir, "c.yarn"));
  writeFileSync(join(dir, "d.yarn"), node("d", "New here"));
  add(doc, "e.yarn", node("e", "New there"));
  const { id } = fileAt(doc, "a.yarn");
  await sync();
  expect(Object.keys(scriptsOf(doc))).toEqual(["act/b.yarn", "d.yarn", "e.yarn", "first.yarn"]);
  expect([scriptsIn(dir), fileAt(doc, "first.yarn").id, warnings]).toEqual([scriptsOf(doc), id, []]);
  expect(readFileSync(join(dir, "first.yarn"), "utf8")).toBe(node("a", "Uno\nTwo a\nThree").replaceAll("\n", "\r\n"));
});

test("a line changed on both sides, and a file deleted on one and changed on the other, survive and are reported", async () => {
  const { doc, dir, sync, edit, warnings } = await setUp();
  edit("a.yarn", "One a", "Theirs");
  fileAt(doc, "a.yarn").text.insert("title: a\n---\n".length, "Ours ");
  edit("b.yarn", "One", "Kept");
  updateFile(doc, fileAt(doc, "b.yarn").id, { deleted: true });
  await sync();
  expect(scriptsOf(doc)).toMatchObject({
    "a.yarn": expect.stringMatching(/CONFLICT.*\nOurs One a\nTheirs\nTwo a/),
    "b.yarn": expect.stringContaining("Kept"),
  });
  expect([scriptsIn(dir), warnings]).toEqual([
    scriptsOf(doc),
    [expect.stringMatching(/^a.yarn:3: conflict/), expect.stringMatching(/^b.yarn: conflict/)],
  ]);
});

test("an emptied folder deletes nothing without the flag", async () => {
  const { doc, dir, sync } = await setUp();
  rmSync(join(dir, "a.yarn"));
  writeFileSync(join(dir, "b.yarn"), "");
  await expect(sync()).rejects.toThrow("2 of the project's 3 scripts are gone");
  expect(Object.keys(scriptsOf(doc))).toHaveLength(3);
  await sync({ allowsDeletions: true });
  expect(scriptsOf(doc)).toEqual(scriptsIn(dir));
});

test("it follows no link, writes into no hidden folder, and does not take an unreadable file for a deleted one", async () => {
  const { doc, dir, sync } = await setUp();
  const outside = scratchFolder();
  writeFileSync(join(outside, "secret.yarn"), node("Secret", "Mine"));
  symlinkSync(outside, join(dir, "out"));
  symlinkSync(join(outside, "secret.yarn"), join(dir, "linked.yarn"));
  writeFileSync(join(dir, "a.yarn"), Uint8Array.of(0, 1, 2));
  for (const path of ["out/x.yarn", "linked.yarn", ".git/x.yarn"]) add(doc, path, node("X", "x"));
  const before = scriptsOf(doc);
  await sync();
  expect([scriptsOf(doc), scriptsIn(outside), readdirSync(dir).includes(".git")]).toEqual([
    before,
    { "secret.yarn": node("Secret", "Mine") },
    false,
  ]);
});

test("a viewer's link only pulls, and the folder keeps its own changes", async () => {
  const { doc, dir, sync, edit, warnings } = await setUp("viewer");
  edit("a.yarn", "One a", "Mine");
  rmSync(join(dir, "b.yarn"));
  for (const line of ["Three", "Four"]) await sync(append(doc, "a.yarn", line));
  expect(scriptsIn(dir)).toEqual({ ...scriptsOf(doc), "a.yarn": node("a", "Mine\nTwo a\nThree\nFour") });
  expect([scriptsOf(doc)["a.yarn"].includes("Mine"), warnings[0]]).toEqual([
    false,
    expect.stringContaining("not sent"),
  ]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("cut short at step %i, it resumes with nothing lost or doubled", async (last) => {
  const { doc, dir, sync, edit } = await setUp();
  edit("a.yarn", "One a", "Local\nOne a");
  edit("b.yarn", "Two b", "Theirs");
  writeFileSync(join(dir, "d.yarn"), node("d", "New"));
  append(doc, "a.yarn", "Remote");
  fileAt(doc, "b.yarn").text.insert("title: b\n---\nOne b\n".length, "Ours ");
  add(doc, "e.yarn", node("e", "Also new"));
  let steps = 0;
  const failing = (target, name) =>
    Object.assign(Object.create(target), {
      [name]: (...args) => (++steps >= last ? expect.unreachable("killed") : target[name](...args)),
    });
  const cut = sync((sides) => ({
    folder: failing(sides.folder, "write"),
    states: failing(sides.states, "write"),
    saved: failing(sides, "saved").saved,
  }));
  await (last < 8 ? expect(cut).rejects.toThrow("killed") : cut);
  fileAt(doc, "a.yarn").text.insert(fileAt(doc, "a.yarn").text.toString().indexOf("Remote"), "Very ");
  await sync();
  expect(scriptsIn(dir)).toEqual(scriptsOf(doc));
  expect(scriptsOf(doc)).toEqual({
    "a.yarn": node("a", "Local\nOne a\nTwo a\nVery Remote"),
    "b.yarn": expect.stringMatching(/^title: b\n---\nOne b\n\/\/ CONFLICT.*\nOurs Two b\nTheirs\n===\n$/),
    "c.yarn": node("c", "One c\nTwo c"),
    "d.yarn": node("d", "New"),
    "e.yarn": node("e", "Also new"),
  });
});

test("the command watches through a server's restart and its own kill, and leaves no token in the folder", async () => {
  const { server, doc, dir, edit, link, token, status } = await setUp();
  rmSync(join(dir, ".skein/lock"));
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist/skein.js"), "sync", link, dir, "--watch"]);
  onTestFinished(() => child.kill("SIGKILL"));
  await once(child.stdout, "data");
  append(doc, "a.yarn", "Live");
  await until(() => scriptsIn(dir)["a.yarn"]).toContain("Live");
  await server.close();
  mkdirSync(join(dir, "new"));
  writeFileSync(join(dir, "new/n.yarn"), node("n", "While away"));
  await server.restart();
  await until(() => scriptsOf(doc)["new/n.yarn"]).toBe(node("n", "While away"));

  edit("b.yarn", "One b", "Last\nOne b");
  await once(child.stdout, "data");
  child.kill("SIGKILL");
  await once(child, "exit");
  append(doc, "b.yarn", "After");
  await until(status).toBe("saved");
  expect(await inFolder({}).skein(`sync ${link} ${dir}`)).toMatchObject({ status: 0, stderr: "" });
  await until(() => scriptsOf(doc)).toEqual(scriptsIn(dir));
  expect(scriptsIn(dir)["b.yarn"]).toBe(node("b", "Last\nOne b\nTwo b\nAfter"));
  for (const name of readdirSync(join(dir, ".skein")))
    expect(readFileSync(join(dir, ".skein", name), "utf8")).not.toContain(token);
});
