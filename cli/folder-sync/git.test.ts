import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, onTestFinished, test } from "vitest";
import { insertFile, updateFile } from "@/lib/model/files";
import { CLOSE } from "@/lib/model/protocol";
import { readSnapshot } from "@/lib/model/snapshot";
import { PACKAGE_ROOT } from "@/server/package-root";
import { backUp, restore } from "@/server/storage/backup";
import { inFolder } from "../testing/command";
import { node, studio } from "../testing/git";
import { scratchFolder, until } from "@/server/testing/harness";
import { Remote } from "../remote";
import { HeldLog } from "./held-log";
import { CONFLICT_MARK } from "./merge-text";

const [HELLO, BYE] = ["Nora: Welcome to my shop. #line:hello", "Nora: Come again soon. #line:bye"];
const [PEARS, PLUMS] = ["Nora: We have pears today.", "Tom: And what about plums?"];
const shop = (...lines) => node("Shop", HELLO, ...lines, BYE);
const ROAD = node("Road", "Tom: It is a long way.", "<<jump Shop>>");
const START = { "shop.yarn": shop(), "road.yarn": ROAD };

/** A synced clone that a writer's two new lines have reached, uncommitted. */
async function setUp() {
  const made = await studio(START);
  await made.first.sync();
  made.writer.edit("shop.yarn", BYE, `${PEARS}\n${PLUMS}\n${BYE}`);
  await made.first.sync();
  const expectShop = (text, programmer = made.first) =>
    expect([made.writer.scripts()["shop.yarn"], programmer.scripts()]).toEqual([text, made.writer.scripts()]);
  return { ...made, expectShop };
}

/** Starts the command with --watch. Gives a function for all that it has printed. */
async function watching(link, { dir }) {
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist/skein.js"), "sync", link, dir, "--watch"]);
  onTestFinished(() => child.kill("SIGKILL"));
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (said += text));
  await until(() => said).toContain("In sync");
  return () => said;
}

const GOING_BACK = {
  "git reset --hard": ({ git }) => git("reset -q --hard"),
  "git stash": ({ git }) => git("stash -q"),
  "git restore": ({ git }) => git("restore ."),
  "git revert": ({ git, commit }) => (commit(), git("revert --no-edit HEAD")),
  "an editor's save of an old copy": ({ write }) => write("shop.yarn", shop()),
};

test.each(Object.keys(GOING_BACK))(
  "%s takes nothing from the writers, and an edit on top of it merges",
  async (way) => {
    const { first, expectShop } = await setUp();
    GOING_BACK[way](first);
    expect(await first.sync()).toEqual([
      expect.stringContaining("gone back"),
      expect.stringContaining("--revert"),
      ...(way === "git stash" ? [expect.stringContaining("git stash pop will refuse")] : []),
    ]);
    expectShop(shop(PEARS, PLUMS));
    GOING_BACK[way](first);
    first.edit("shop.yarn", BYE, `Nora: We have no change.\n${BYE}`);
    await first.sync();
    expectShop(shop(PEARS, PLUMS, "Nora: We have no change."));
  },
);

test.each([
  ["by hand", () => undefined],
  ["and committed", ({ commit }) => commit()],
  ["and committed before a pull", ({ commit, git }) => (commit(), git("pull -q --no-rebase"))],
  ["and committed before a rebase", ({ commit, git }) => (commit(), git("pull -q --rebase"))],
])("a writer's recent lines can be deleted and reworded %s", async (_, then) => {
  const { first, clone, expectShop } = await setUp();
  const other = clone();
  for (const [from, to, result] of [
    [`${PLUMS}\n`, "", shop(PEARS)],
    ["pears", "apples", shop("Nora: We have apples today.")],
  ]) {
    other.edit("shop.yarn", "title: Shop\n", `title: Shop\n// ${from.length}\n`);
    other.commit();
    other.git("push -q");
    first.edit("shop.yarn", from, to);
    then(first);
    expect(await first.sync()).toEqual([]);
    expect(first.read("shop.yarn").replace(/^\/\/.*\n/gm, "")).toBe(result);
    expectShop(first.read("shop.yarn"));
  }
});

test("a programmer may replace a line of their own outright", async () => {
  const { first, expectShop } = await setUp();
  for (const [from, to] of [
    [BYE, `<<debug>>\n${BYE}`],
    ["<<debug>>", "<<open_till>>"],
  ]) {
    first.edit("shop.yarn", from, to);
    await first.sync();
  }
  expectShop(shop(PEARS, PLUMS, "<<open_till>>"));
});

test("--revert takes a version, and then takes the project back", async () => {
  const { first, owner, id, linkFor, writer } = await setUp();
  first.git("reset -q --hard");
  expect(await first.skein("--revert", {}, await linkFor("viewer"))).toMatchObject({ status: 2 });
  const result = await first.skein("--revert");
  await until(writer.scripts).toEqual(START);
  const route = `/api/projects/${id}/versions`;
  const { number } = (await owner.json(route)).versions.find(({ reason }) => reason === "restore");
  const stdout = `Saved the project as it was first, as version ${number} in its History.
Project: updated shop.yarn, taking out 2 of the project's lines
`;
  expect(result).toEqual({ status: 0, stdout, stderr: "" });
  expect((await owner.json(`${route}/${number}`)).scripts.map(({ text }) => text)).toContain(shop(PEARS, PLUMS));
});

test("a reset to a commit from before the project adds nothing old", async () => {
  const { first, expectShop, writer } = await setUp();
  first.git("stash -q");
  first.write("shop.yarn", node("Shop", "Nora: A first draft."));
  first.write("draft.yarn", node("Draft", "Tom: Long gone."));
  first.commit();
  first.git("revert --no-edit HEAD");
  await first.sync();
  first.git("reset -q --hard HEAD~1");
  await first.sync();
  expectShop(shop(PEARS, PLUMS));
  expect(Object.keys(writer.scripts())).toEqual(["road.yarn", "shop.yarn"]);
});

test("--watch pauses on another branch, says so once, and goes on after it", async () => {
  const { first, writer, link, expectShop } = await setUp();
  first.git("branch old");
  first.commit();
  const said = await watching(link, first);
  first.git("checkout -q old");
  await until(said).toContain("git is on the branch old, and this folder follows main. Run git switch main");
  writer.edit("shop.yarn", "pears", "figs");
  first.write("scratch.yarn", node("Scratch", "Not for the writers"));
  await new Promise((done) => setTimeout(done, 1500));
  expect([first.read("shop.yarn"), writer.file("scratch.yarn")]).toEqual([shop(), undefined]);
  first.git("clean -qf", "checkout -q main");
  await until(said).toContain("The pause is over");
  expectShop(shop(PEARS.replace("pears", "figs"), PLUMS));
  expect(said().match(/paused/g)).toHaveLength(1);
});

test("--branch changes the branch that is followed, and a first sync needs none", async () => {
  const { first, clone, expectShop } = await setUp();
  first.commit();
  first.git("checkout -q --detach HEAD~1");
  await expect(first.sync()).rejects.toThrow("git is on no branch");
  first.git("checkout -q -b old");
  expect(await first.skein()).toMatchObject({ status: 2, stderr: expect.stringContaining("--branch old") });
  expect(await first.skein("--branch old")).toMatchObject({ status: 0 });
  await first.sync();
  expectShop(shop(PEARS, PLUMS));
  const build = clone();
  build.git("checkout -q --detach");
  await build.sync();
  expectShop(shop(PEARS, PLUMS), build);
});

test.each([
  ["merge side", "a merge", "merge --abort"],
  ["rebase side", "a rebase", "rebase --abort"],
  ["rebase --apply side", "a rebase", "rebase --abort"],
  ["cherry-pick side", "a cherry-pick", "cherry-pick --abort"],
  ["revert side", "a revert", "revert --abort"],
  ["bisect start", "a bisection", "bisect reset"],
  ["stash pop", "a conflict in shop.yarn", "reset --hard"],
])("it pauses when git %s has stopped", async (command, reason, wayOut) => {
  const { first, writer, expectShop } = await setUp();
  first.git("stash -q", "checkout -q -b side");
  first.edit("shop.yarn", BYE, `Tom: On the side.\n${BYE}`);
  first.commit();
  first.git("checkout -q main");
  first.write("shop.yarn", shop(PEARS));
  first.commit();
  first.tryGit(command);
  const before = [first.scripts(), writer.scripts()];
  await expect(first.sync()).rejects.toThrow(reason);
  expect([first.scripts(), writer.scripts()]).toEqual(before);
  first.git(wayOut);
  first.write("shop.yarn", shop());
  await first.sync();
  expectShop(shop(PEARS, PLUMS));
});

test("it waits for git's lock, and sends no conflict markers even if they are committed", async () => {
  const { first, writer } = await setUp();
  const lock = join(first.root, ".git/index.lock");
  writeFileSync(lock, "");
  await expect(first.sync()).rejects.toThrow(`delete ${lock}`);
  await first.sync({ pause: async () => rmSync(lock, { force: true }) });
  first.edit("shop.yarn", PEARS, `<<<<<<< HEAD\n${PEARS}\n=======\nNora: No pears.\n>>>>>>> side`);
  first.edit("road.yarn", "long", "short");
  first.commit();
  expect(await first.skein()).toMatchObject({ status: 2, stderr: expect.stringMatching(/^shop.yarn:4: .*markers/) });
  await until(writer.scripts).toEqual({ "shop.yarn": shop(PEARS, PLUMS), "road.yarn": ROAD.replace("long", "short") });
  first.edit("shop.yarn", /^([<=>])\1{6}/gm, "$&$1");
  await expect(first.sync()).rejects.toThrow("conflict markers");
});

test("a clone that catches up through git brings back neither an old wording nor a cut line", async () => {
  const { first, clone, writer, expectShop } = await setUp();
  const second = clone();
  first.git("stash -q");
  writer.edit("shop.yarn", PEARS, `${PEARS} #line:pears`);
  await first.sync();
  first.commit();
  first.git("push -q");
  await second.sync();
  second.git("reset -q --hard");
  writer.edit("shop.yarn", "pears today", "ripe pears");
  writer.edit("shop.yarn", `${PLUMS}\n`, "");
  second.edit("shop.yarn", "title: Shop\n", "title: Shop\ntags: indoors\n");
  second.commit();
  second.git("pull -q --no-rebase");
  expect(await second.skein()).toMatchObject({ status: 0, stderr: expect.not.stringContaining("conflict") });
  await second.sync();
  expectShop(shop("Nora: We have ripe pears. #line:pears").replace("---", "tags: indoors\n---"), second);
});

test.each(["--no-rebase -X ours", "--rebase -X theirs"])("git pull %s drops no writer's line", async (way) => {
  const { first, clone, expectShop } = await setUp();
  const second = clone();
  await second.sync();
  first.commit();
  first.git("push -q");
  second.git("reset -q --hard");
  second.edit("shop.yarn", BYE, `<<open_till>>\n${BYE}`);
  second.commit();
  second.git(`pull -q ${way}`);
  await second.sync();
  expectShop(shop(PEARS, PLUMS, "<<open_till>>"), second);
});

test("a fresh clone brings back no old node name, file name or deleted file, and its own edit merges", async () => {
  const { writer, clone } = await studio({ ...START, "cut.yarn": node("Cut", "Tom: Nobody needs this.") });
  writer.edit("shop.yarn", "title: Shop", "title: Market");
  writer.edit("road.yarn", /It is[^]*Shop/, "Are we there yet?\nNora: No.\n<<jump Market");
  updateFile(writer.doc, writer.file("road.yarn").id, { path: "act/way.yarn" });
  updateFile(writer.doc, writer.file("cut.yarn").id, { deleted: true });
  const [fresh, before] = [clone(), writer.scripts()];
  fresh.edit("shop.yarn", "soon", "tomorrow");
  expect(await fresh.skein()).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("cut.yarn has been deleted"),
  });
  await until(writer.scripts).toEqual({ ...before, "shop.yarn": before["shop.yarn"].replace("soon", "tomorrow") });
  expect(fresh.scripts()).toEqual(writer.scripts());
});

test("a writer's new file outlasts git clean and a reset, and a committed file can be deleted", async () => {
  const { first, writer } = await setUp();
  insertFile(writer.doc, { path: "inn.yarn", text: node("Inn", "Tom: A room."), format: PLAIN_TEXT_FORMAT });
  const all = writer.scripts();
  await first.sync();
  for (const commands of [["clean -qf"], ["stash -qu"], ["add -A", "commit -qm inn", "reset -q --hard HEAD~1"]]) {
    first.git(...commands);
    expect(await first.sync()).toContainEqual(expect.stringContaining("inn.yarn was gone"));
    expect([writer.scripts(), first.scripts()]).toEqual([all, all]);
  }
  first.commit();
  first.remove("inn.yarn");
  await first.sync();
  first.git("rm -q Dialogue/road.yarn", "commit -qm gone");
  await first.sync();
  expect(Object.keys(writer.scripts())).toEqual(["shop.yarn"]);
});

test("an old name that git puts back beside the new one is merged into it", async () => {
  const { first, writer } = await setUp();
  updateFile(writer.doc, writer.file("shop.yarn").id, { path: "market.yarn" });
  await first.sync();
  first.git("reset -q --hard");
  first.edit("shop.yarn", "soon", "tomorrow");
  await first.sync();
  const scripts = { "market.yarn": shop(PEARS, PLUMS).replace("soon", "tomorrow"), "road.yarn": ROAD };
  expect([writer.scripts(), first.scripts()]).toEqual([scripts, scripts]);
});

test("an edit follows a node that the other side has moved to another file", async () => {
  const { first, writer } = await setUp();
  writer.edit("shop.yarn", /^/, ROAD);
  updateFile(writer.doc, writer.file("road.yarn").id, { deleted: true });
  first.edit("road.yarn", "long", "short");
  expect(await first.sync()).toEqual([]);
  const road = ROAD.replace("long", "short");
  expect(writer.scripts()).toEqual({ "shop.yarn": road + shop(PEARS, PLUMS) });

  // What is left of shop.yarn is a text that it has had before, and yet the node has not gone back, but moved.
  first.edit("shop.yarn", road, "");
  first.write("way.yarn", road);
  writer.edit("shop.yarn", "Tom: It", "Nora: It");
  await first.sync();
  const scripts = { "shop.yarn": shop(PEARS, PLUMS), "way.yarn": road.replace("Tom", "Nora") };
  expect([writer.scripts(), first.scripts()]).toEqual([scripts, scripts]);
});

test("sidecars move with their script, also when names are swapped, and go with it", async () => {
  const { first, writer } = await setUp();
  const ENDINGS = ["", ".import", ".meta", ".uid"];
  for (const name of ["shop", "road"])
    for (const ending of ENDINGS.slice(1)) first.write(`${name}.yarn${ending}`, name);
  first.commit();
  const [shopId, roadId] = [writer.file("shop.yarn").id, writer.file("road.yarn").id];
  const sidecars = (path) => ENDINGS.slice(1).map((ending) => first.read(path + ending));
  updateFile(writer.doc, shopId, { path: "road.yarn" });
  updateFile(writer.doc, roadId, { path: "shop.yarn" });
  await first.sync();
  expect([sidecars("road.yarn"), sidecars("shop.yarn")]).toEqual([Array(3).fill("shop"), Array(3).fill("road")]);
  // Names that git swaps back are old news too.
  first.git("reset -q --hard");
  await first.sync();
  expect([sidecars("road.yarn"), writer.scripts()["road.yarn"]]).toEqual([Array(3).fill("shop"), shop(PEARS, PLUMS)]);
  updateFile(writer.doc, shopId, { path: "act/market.yarn" });
  updateFile(writer.doc, roadId, { deleted: true });
  await first.sync();
  expect([readdirSync(first.dir).sort(), sidecars("act/market.yarn")]).toEqual([
    [".skein", "act"],
    Array(3).fill("shop"),
  ]);

  renameSync(join(first.dir, "act/market.yarn"), join(first.dir, "stall.yarn"));
  await first.sync();
  expect([readdirSync(join(first.dir, "act")), sidecars("stall.yarn")]).toEqual([[], Array(3).fill("shop")]);
});

test("a linked working tree, line endings that git converts, a hook's variables and a missing git all work", async () => {
  const { first, clone, programmerAt, expectShop } = await setUp();
  const windows = clone("-c core.autocrlf=true");
  windows.git("worktree add -q -b linked ../linked");
  const linked = programmerAt(join(windows.root, "../linked"));
  await linked.sync();
  linked.commit();
  linked.edit("shop.yarn", `${PLUMS}\r\n`, "");
  linked.git("stash -q", "stash pop -q");
  await linked.sync();
  expectShop(shop(PEARS), linked);
  linked.git("checkout -q -b other");
  expect((await linked.skein("", { GIT_DIR: join(first.root, ".git") })).stderr).toContain("on the branch other");
  first.git("reset -q --hard");
  expect(await first.skein("", { PATH: first.dir })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("Cannot ask git (it is not on the PATH)"),
  });
  expectShop(shop(PEARS));
});

test("a repository with no commit yet, or one that ignores the folder, does not hold a sync up", async () => {
  const { first, programmerAt, expectShop, writer } = await setUp();
  first.git("init -q ../new");
  const unborn = programmerAt(join(first.root, "../new"));
  await unborn.sync();
  expectShop(shop(PEARS, PLUMS), unborn);
  writeFileSync(join(unborn.root, ".gitignore"), "Dialogue/\n");
  unborn.commit();
  unborn.git("checkout -q -b other");
  unborn.remove("road.yarn");
  await unborn.sync();
  expect(Object.keys(writer.scripts())).toEqual(["shop.yarn"]);
});

test("a state of the first release opens, and its base is remembered", async () => {
  const { first, writer, id } = await studio(START);
  writer.edit("shop.yarn", BYE, `${PEARS}\n${BYE}`);
  first.write("shop.yarn", shop(PEARS));
  const base = Object.entries(writer.scripts()).map(([path, text]) => ({ id: writer.file(path).id, path, text }));
  first.write(".skein/sync.json", JSON.stringify({ version: 1, project: id, base }));
  first.git("reset -q --hard");
  first.edit("road.yarn", "long", "short");
  await first.sync();
  expect(writer.scripts()).toEqual({ "shop.yarn": shop(PEARS), "road.yarn": ROAD.replace("long", "short") });
  const state = JSON.parse(readFileSync(join(first.dir, ".skein/sync.json"), "utf8"));
  expect(state).toMatchObject({ version: 1, git: { branch: "main" } });
});

test("with a state of the first release, rewording a line that git never had is no conflict", async () => {
  const { first, writer, id, saved } = await studio(START);
  writer.edit("shop.yarn", BYE, `${PEARS}\n${BYE}`);
  await saved();
  const base = Object.entries(writer.scripts()).map(([path, text]) => ({ id: writer.file(path).id, path, text }));
  first.write(".skein/sync.json", JSON.stringify({ version: 1, project: id, base }));
  first.write("shop.yarn", shop(PEARS.replace("pears", "ripe pears")));
  await first.sync();
  expect(writer.scripts()["shop.yarn"]).toBe(shop(PEARS.replace("pears", "ripe pears")));
});

test("what a viewer has pulled or synced is old news when it comes back through git", async () => {
  const { first, clone, writer, linkFor, saved, expectShop } = await setUp();
  const [reader, link] = [clone(), await linkFor("viewer")];
  for (const [word, fetch] of [
    ["figs", () => inFolder({}).skein(`pull ${link} --out ${reader.dir}`)],
    ["dates", () => reader.skein("", {}, link)],
  ]) {
    writer.edit("shop.yarn", "pears", word);
    await saved();
    await fetch();
    reader.commit();
    reader.git("push -q");
    writer.edit("shop.yarn", word, "pears");
    first.git("reset -q --hard", "pull -q --no-rebase");
    expect(first.read("shop.yarn")).toContain(word);
    await first.sync();
    expectShop(shop(PEARS, PLUMS));
  }
});

test("a server that keeps no log of texts is still synced with", async () => {
  const { first, server, id, expectShop } = await setUp();
  first.edit("shop.yarn", "pears", "figs");
  const held = new HeldLog(new Remote(`${server.url}/api/older`), id);
  expect(await first.sync({ held })).toContainEqual(expect.stringContaining("too old"));
  expectShop(shop(PEARS.replace("pears", "figs"), PLUMS));
});

test("--watch starts again with a new copy when the server sends its old one away", async () => {
  const { first, server, writer, id, link } = await setUp();
  writer.connection.destroy();
  const said = await watching(link, first);
  for (const peer of server.sync.rooms.loaded(id).peers) peer.close(CLOSE.olderCopy, "Restored.");
  await until(said).toMatch(/Reading it again[^]*In sync/);
  first.edit("road.yarn", "long", "short");
  await until(said).toContain("Project: updated road.yarn");
});

test("a folder neither deletes nor overwrites what a restored backup has brought back", async () => {
  const { first, server, writer, link } = await setUp();
  const [backup, dataFolder] = [join(scratchFolder(), "backup"), scratchFolder()];
  await backUp({ dataFolder: server.folder }, backup);
  writer.edit("shop.yarn", `pears today.\n${PLUMS}`, "figs today.");
  await first.sync();
  first.leave();
  writer.connection.destroy();
  await restore({ dataFolder }, backup);
  await server.restart({ SKEIN_DATA: dataFolder });
  expect(await inFolder({}).skein(`sync ${link} ${first.dir}`)).toMatchObject({ status: 0 });
  for (const line of [PEARS, PLUMS, "Nora: We have figs today."]) expect(first.read("shop.yarn")).toContain(line);
});

test("--watch outlasts a restore, and keeps the text of both sides", async () => {
  const { first, server, writer, link, id, saved } = await setUp();
  const [backup, dataFolder] = [join(scratchFolder(), "backup"), scratchFolder()];
  first.leave();
  const said = await watching(link, first);
  await backUp({ dataFolder: server.folder }, backup);
  writer.edit("shop.yarn", PLUMS, "Tom: Written after the backup.");
  await saved();
  await until(() => first.read("shop.yarn")).toContain("after the backup");
  writer.connection.destroy();
  await restore({ dataFolder }, backup);
  const restored = await server.restart({ SKEIN_DATA: dataFolder });
  await until(said).toMatch(/restored from a backup[^]*In sync/);
  first.edit("road.yarn", "long", "short");
  const { doc } = await restored.connect({ id, token: new URL(link).searchParams.get("token") });
  const scripts = {
    "shop.yarn": shop(PEARS, CONFLICT_MARK, PLUMS, "Tom: Written after the backup."),
    "road.yarn": ROAD.replace("long", "short"),
  };
  await until(() => Object.fromEntries(readSnapshot(doc).scripts.map(({ path, text }) => [path, text]))).toEqual(
    scripts,
  );
  expect(first.scripts()).toEqual(scripts);
});

test("a rewording follows a line that the other side has moved to another file, and its ID stays single", async () => {
  const { first, writer } = await setUp();
  writer.edit("shop.yarn", `${BYE}\n`, "");
  writer.edit("road.yarn", "<<jump", `${BYE}\n<<jump`);
  writer.edit("shop.yarn", "my shop", "our shop");
  first.edit("shop.yarn", "soon", "tomorrow");
  first.edit("shop.yarn", `${HELLO}\n`, "");
  first.edit("road.yarn", "---\n", `---\n${HELLO.replace("my", "the")}\n`);
  expect(await first.sync()).toEqual([expect.stringContaining("road.yarn: conflict: #line:hello")]);
  const road = [HELLO.replace("my", "our"), "Nora: Welcome to the shop.", "Tom: It is a long way."];
  expect(writer.scripts()).toEqual({
    "shop.yarn": node("Shop", PEARS, PLUMS),
    "road.yarn": node("Road", CONFLICT_MARK, ...road, BYE.replace("soon", "tomorrow"), "<<jump Shop>>"),
  });
});

test("on a first sync outside git, nothing is deleted and lines that differ are conflicts", async () => {
  const { writer, programmerAt } = await studio({ "shop.yarn": shop(PEARS, "<<wait 1>>", PLUMS) });
  const copy = programmerAt(scratchFolder());
  copy.write("shop.yarn", node("Shop", HELLO, "Ann: Quite another thing.", "<<wait 1>>", PLUMS));
  await copy.sync();
  expect(writer.scripts()["shop.yarn"]).toBe(
    shop(CONFLICT_MARK, PEARS, "Ann: Quite another thing.", "<<wait 1>>", PLUMS),
  );
});

test("a reset to a commit that has no scripts yet deletes none", async () => {
  const { first, writer } = await setUp();
  first.git("rm -qrf Dialogue", "commit -qm empty", "revert --no-edit HEAD");
  await first.sync();
  const all = writer.scripts();
  first.git("reset -q --hard HEAD~1");
  await first.sync();
  expect([Object.keys(all), writer.scripts(), first.scripts()]).toEqual([["road.yarn", "shop.yarn"], all, all]);
});

test("a colleague's unsynced commit counts, but not what their rebase has settled against the writers", async () => {
  const { first, clone, writer, expectShop } = await setUp();
  const share = ({ commit, git }) => (commit(), git("push -q"));
  writer.edit("shop.yarn", PEARS, `${PEARS} #line:pears`);
  await first.sync();
  share(first);
  const other = clone();
  other.edit("shop.yarn", `today. #line:pears\n${PLUMS}`, "tonight. #line:pears");
  share(other);
  first.git("pull -q --no-rebase");
  await first.sync();
  expectShop(shop("Nora: We have pears tonight. #line:pears"));

  writer.edit("shop.yarn", /pears tonight.*/, "ripe $&\nTom: Good.");
  writer.edit("shop.yarn", "title: Shop\n", "title: Shop\ntags: indoors\n");
  await first.sync();
  share(first);
  other.edit("shop.yarn", "tonight", "tomorrow");
  other.commit();
  other.git("pull -q --rebase -X theirs", "push -q");
  first.git("pull -q --no-rebase");
  await first.sync();
  for (const line of ["ripe pears tonight.", "Tom: Good.", "have pears tomorrow."])
    expect(writer.scripts()["shop.yarn"]).toContain(line);
});

test("it syncs from git's hook after a merge, and in a submodule", async () => {
  const { first, clone, link, programmerAt, expectShop } = await setUp();
  const other = clone();
  other.edit("road.yarn", "long", "short");
  other.commit();
  other.git("push -q");
  first.commit();
  const command = `"${process.execPath}" "${join(PACKAGE_ROOT, "dist/skein.js")}" sync '${link}' Dialogue`;
  writeFileSync(join(first.root, ".git/hooks/post-merge"), `#!/bin/sh\n${command} > ../said 2>&1\n`, { mode: 0o755 });
  // Not `first.git`, which would keep this process's server from answering.
  const pull = "-c user.name=Dev -c user.email=dev@example.com pull -q --no-rebase --no-edit";
  await once(spawn("git", pull.split(" "), { cwd: first.root, env: { PATH: process.env.PATH } }), "exit");
  expect(readFileSync(join(first.root, "../said"), "utf8")).toBe("Project: updated road.yarn\n");

  other.git(`-c protocol.file.allow=always submodule add -q ${join(other.root, "../origin")} story`);
  const inner = programmerAt(join(other.root, "story"));
  await inner.sync();
  expectShop(shop(PEARS, PLUMS), inner);
  inner.git("checkout -q -b side");
  await expect(inner.sync()).rejects.toThrow("on the branch side");
});

test("an edit in an older copy follows its node too", async () => {
  const { first, writer } = await setUp();
  updateFile(writer.doc, writer.file("road.yarn").id, { path: "way.yarn" });
  writer.edit("way.yarn", ROAD, node("Inn", "Tom: A room."));
  writer.edit("shop.yarn", /$/, ROAD);
  await first.sync();
  first.write("road.yarn", ROAD.replace("long", "short"));
  await first.sync();
  const shopText = shop(PEARS, PLUMS) + ROAD.replace("long", "short");
  expect(writer.scripts()).toEqual({ "shop.yarn": shopText, "way.yarn": node("Inn", "Tom: A room.") });
});
