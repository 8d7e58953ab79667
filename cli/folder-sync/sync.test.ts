import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, onTestFinished, test } from "vitest";
import * as Y from "yjs";
import { insertFile, listFiles, updateFile } from "@/lib/model/files";
import { readSnapshot } from "@/lib/model/snapshot";
import { PACKAGE_ROOT } from "@/server/package-root";
import { backUp, restore } from "@/server/storage/backup";
import { inFolder } from "../testing/command";
import { scratchFolder, serve, until } from "@/server/testing/harness";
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
      pause: async () => undefined,
      keepVersion: async () => undefined,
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
    project,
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

test("a script that the project moves out of the game's sourceFiles moves, with a warning", async () => {
  const { doc, dir, sync, warnings } = await setUp();
  writeFileSync(join(dir, "Game.yarnproject"), JSON.stringify({ projectFileVersion: 3, sourceFiles: ["*.yarn"] }));
  updateFile(doc, fileAt(doc, "a.yarn").id, { path: "first.yarn" });
  updateFile(doc, fileAt(doc, "b.yarn").id, { path: "act/b.yarn" });
  await sync();
  await sync();
  expect(scriptsIn(dir)).toEqual(scriptsOf(doc));
  expect(warnings).toEqual([expect.stringMatching(/^act\/b.yarn has moved .* leaves it out of the game/)]);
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

const failingWrites = (folder, error, isHit = (_) => true) =>
  Object.assign(Object.create(folder), {
    write(script, before) {
      if (isHit(script)) throw error;
      return folder.write(script, before);
    },
  });

test("a file that is away or empty in the middle of a save stays, and one that comes back is the same file", async () => {
  const { doc, dir, sync } = await setUp();
  const [before, ids] = [scriptsOf(doc), listFiles(doc).map(({ id }) => id)];
  const putBack = (...paths) => paths.forEach((path) => writeFileSync(join(dir, path), before[path]));
  const written = Y.encodeStateVector(doc);
  renameSync(join(dir, "a.yarn"), join(dir, "a.yarn~"));
  writeFileSync(join(dir, "b.yarn"), "");
  await sync({ pause: async () => putBack("a.yarn", "b.yarn") });
  expect(Y.encodeStateVector(doc)).toEqual(written);

  rmSync(join(dir, "c.yarn"));
  await sync();
  expect(fileAt(doc, "c.yarn")).toBeUndefined();
  putBack("c.yarn");
  await sync();
  expect([scriptsOf(doc), listFiles(doc).map(({ id }) => id)]).toEqual([before, ids]);
});

test("a save that lands while a file is being written is not overwritten", async () => {
  const { doc, dir, sync, edit } = await setUp();
  append(doc, "a.yarn", "Remote");
  const interrupted = (folder) =>
    Object.assign(Object.create(folder), {
      write: (...args) => (edit("a.yarn", "One a", "Just saved"), folder.write(...args)),
    });
  await sync(({ folder }) => ({ folder: interrupted(folder) }));
  expect(readdirSync(dir).sort()).toEqual([".skein", "a.yarn", "b.yarn", "c.yarn"]);
  await sync();
  expect([scriptsIn(dir), scriptsOf(doc)["a.yarn"]]).toEqual([scriptsOf(doc), node("a", "Just saved\nTwo a\nRemote")]);
});

test("a folder that is emptied file by file deletes nothing", async () => {
  const { doc, dir, sync } = await setUp();
  const left = ["a.yarn", "b.yarn", "c.yarn"];
  const pause = async () => left.length > 0 && rmSync(join(dir, left.pop()));
  await pause();
  await expect(sync({ pause })).rejects.toThrow("3 of the project's 3 scripts are gone");
  expect(Object.keys(scriptsOf(doc))).toHaveLength(3);
});

test("a first sync doubles no script: not one since renamed, in an older form, in a folder of its own, or a level off", async () => {
  const { doc, dir, sync } = await setUp();
  const start = () => rmSync(join(dir, ".skein"), { recursive: true });
  for (const name of "abc") updateFile(doc, fileAt(doc, `${name}.yarn`).id, { path: `act/${name}.yarn` });
  start();
  await expect(sync()).rejects.toThrow("This folder seems to be the project's act/.");

  for (const name of "abc") updateFile(doc, fileAt(doc, `act/${name}.yarn`).id, { path: `${name}.yarn` });
  updateFile(doc, fileAt(doc, "a.yarn").id, { path: "first.yarn" });
  renameSync(join(dir, "b.yarn"), join(dir, "b.yarn.txt"));
  renameSync(join(dir, "c.yarn"), join(dir, "c.yarnproject"));
  add(doc, "stub.yarn", node("d", ""));
  writeFileSync(join(dir, "d.yarn"), node("d", "Not the stub"));
  mkdirSync(join(dir, "other/.skein"), { recursive: true });
  for (const path of ["other/.skein/sync.json", "other/x.yarn"]) writeFileSync(join(dir, path), node("x", "x"));
  await sync();
  expect([Object.keys(scriptsOf(doc)), Object.keys(scriptsIn(dir))]).toEqual([
    ["b.yarn", "c.yarn", "d.yarn", "first.yarn", "stub.yarn"],
    ["d.yarn", "first.yarn", "other/x.yarn", "stub.yarn"],
  ]);
});

test("a script that cannot be written holds up no other, and follows once it can", async () => {
  const { doc, dir, sync, warnings } = await setUp();
  add(doc, `${"語".repeat(100)}.yarn`, node("Long", "x"));
  append(doc, "a.yarn", "Locked");
  append(doc, "b.yarn", "Pasted\x02");
  append(doc, "c.yarn", "Fine");
  const busy = Object.assign(new Error("busy"), { code: "EBUSY", syscall: "rename" });
  await expect(
    sync(({ folder }) => ({ folder: failingWrites(folder, busy, ({ path }) => path === "a.yarn") })),
  ).rejects.toThrow("Cannot change a.yarn: another program has it open.");
  expect([scriptsIn(dir)["c.yarn"], warnings]).toEqual([
    scriptsOf(doc)["c.yarn"],
    [expect.stringMatching(/^b.yarn .*control character/), expect.stringContaining("too long")],
  ]);
  const { text } = fileAt(doc, "b.yarn");
  text.delete(text.toString().indexOf("\x02"), 1);
  updateFile(doc, listFiles(doc).at(-1).id, { path: "short.yarn" });
  await sync();
  expect(scriptsIn(dir)).toEqual(scriptsOf(doc));
});

test("a viewer's sync that is cut short after a conflict does not double it", async () => {
  const { doc, dir, sync, edit } = await setUp("viewer");
  edit("a.yarn", "One a", "Mine");
  const { text } = fileAt(doc, "a.yarn");
  text.insert("title: a\n---\n".length, "Ours ");
  append(doc, "b.yarn", "More");
  const isLast = ({ path }) => path === "b.yarn";
  await expect(
    sync(({ folder }) => ({ folder: failingWrites(folder, new Error("killed"), isLast) })),
  ).rejects.toThrow();
  text.insert("title: a\n---\n".length, "Still ");
  await sync();
  expect(scriptsIn(dir)["a.yarn"]).toMatch(/^title: a\n---\n\/\/ CONFLICT.*\nStill Ours One a\nMine\nTwo a\n===\n$/);
});

test("a server that is restored from a backup takes nothing from the folder", async () => {
  const { server, connection, dir, sync, edit, link } = await setUp();
  const [backup, dataFolder] = [join(scratchFolder(), "backup"), scratchFolder()];
  await backUp({ dataFolder: server.folder }, backup);
  edit("a.yarn", "One a", "Later\nOne a");
  writeFileSync(join(dir, "d.yarn"), node("d", "Later"));
  await sync();
  const before = scriptsIn(dir);
  connection.destroy();
  await restore({ dataFolder }, backup);
  await server.restart({ SKEIN_DATA: dataFolder });
  rmSync(join(dir, ".skein/lock"));
  expect(await inFolder({}).skein(`sync ${link} ${dir}`)).toMatchObject({
    stdout: "Project: updated a.yarn\nProject: added d.yarn\n",
    stderr: expect.stringContaining("backup"),
  });
  expect(scriptsIn(dir)).toEqual(before);
});

test("one command settles swapped names, pull spares unsent edits, and a version is taken before a wipe", async () => {
  const { project, doc, dir, edit, link, status } = await setUp();
  const { skein } = inFolder({});
  const [a, b] = [fileAt(doc, "a.yarn"), fileAt(doc, "b.yarn")];
  updateFile(doc, a.id, { path: "b.yarn" });
  updateFile(doc, b.id, { path: "a.yarn" });
  edit("a.yarn", "One a", "Unsent");
  rmSync(join(dir, ".skein/lock"));
  await until(status).toBe("saved");
  await skein(`pull ${link} --out ${dir}`);
  expect(await skein(`sync ${link} ${dir}`)).toMatchObject({ status: 0, stderr: "" });
  const swapped = {
    "a.yarn": node("b", "One b\nTwo b"),
    "b.yarn": node("a", "Unsent\nTwo a"),
    "c.yarn": node("c", "One c\nTwo c"),
  };
  expect([scriptsIn(dir), scriptsOf(doc)]).toEqual([swapped, swapped]);

  for (const path of Object.keys(swapped)) writeFileSync(join(dir, path), "");
  await skein(`sync ${link} ${dir} --allow-deletions`);
  const route = `/api/projects/${project.id}/versions`;
  const { number } = (await project.owner.json(route)).versions.find(({ reason }) => reason === "import");
  expect((await project.owner.json(`${route}/${number}`)).scripts.map(({ text }) => text)).toEqual(
    Object.values(swapped),
  );
});

test("watching outlasts the loss of its state folder, and ends with the cause when its role does", async () => {
  const { server, project, doc, dir, edit } = await setUp();
  const account = { email: "dev@example.com", password: "a long password", name: "Dev" };
  const { user } = await (await project.member("editor")).json("/api/auth/sign-up/email", account);
  rmSync(join(dir, ".skein/lock"));
  const args = [join(PACKAGE_ROOT, "dist/skein.js"), "sync", `${server.url}/p/${project.id}`, dir, "--watch"];
  const child = spawn(process.execPath, args, {
    env: { SKEIN_EMAIL: account.email, SKEIN_PASSWORD: account.password },
  });
  onTestFinished(() => child.kill("SIGKILL"));
  let said = "";
  child.stderr.on("data", (text) => (said += text));
  await once(child.stdout, "data");
  rmSync(join(dir, ".skein"), { recursive: true });
  fileAt(doc, "a.yarn").text.insert("title: a\n---\n".length, "Now ");
  await until(() => scriptsIn(dir)["a.yarn"]).toBe(node("a", "Now One a\nTwo a"));

  await project.owner.call(`PATCH /api/projects/${project.id}/members/${user.id}`, { role: "viewer" });
  edit("b.yarn", "One b", "Too late");
  expect([(await once(child, "close"))[0], said]).toEqual([2, expect.stringContaining("can no longer edit")]);
});
