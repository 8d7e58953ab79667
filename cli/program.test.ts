import { Dialogue, loadStory, readYarnc } from "@skein/engine";
import { expect, test } from "vitest";
import { node } from "@/engine/src/testing/scripts";
import { serve } from "@/server/testing/harness";
import { freePort } from "../scripts/free-port.mjs";
import { inFolder } from "./testing/command";

const FORK = node(
  "Start",
  "Tam: Which? #line:which\n-> Left\n    {dice(1000)}\n-> Right <<if false>>\n-> Back\n    <<jump Start>>",
);

test("check shows each problem with its place and source line, and exits 1 only for errors", async () => {
  const { skein } = inFolder({ "talk/a.yarn": node("Start", "\t{1 + true}"), "b.yarn": node("B", "<<jump Gone>>") });
  const result = await skein("check talk");
  expect(result.status).toBe(1);
  expect(result.stdout).toMatch(
    /^talk\/a\.yarn:3:3: error YS0050: .*\n {4}3 \| \t\{1 \+ true\}\n {6}\| \t \^{8}\n1 script: 1 error, 0 warnings\.\n$/,
  );
  const json = await skein("check b.yarn --json");
  expect([json.status, JSON.parse(json.stdout)]).toMatchObject([
    0,
    {
      diagnostics: [
        { code: "YS0012", severity: "warning", path: "b.yarn", range: { start: { line: 2, character: 7 } } },
      ],
    },
  ]);
});

test("check follows a project file's globs and definitions, also above its own folder", async () => {
  const project = {
    projectFileVersion: 3,
    sourceFiles: ["*.yarn", "../common/*.yarn"],
    excludeFiles: ["draft.yarn"],
    definitions: "../g.ysls.json",
  };
  const { skein } = inFolder({
    "game/P.yarnproject": JSON.stringify(project),
    "game/a.yarn": node("Start", "{name()}\n<<jump C>>"),
    "game/draft.yarn": node("Start", "<<"),
    "common/c.yarn": node("C", "c"),
    "g.ysls.json": '{"functions": [{"yarnName": "name", "return": {"type": "string"}}]}',
  });
  for (const path of ["game/P.yarnproject", "game", "."])
    expect(await skein(`check ${path}`)).toMatchObject({ status: 0, stdout: "2 scripts: 0 errors, 0 warnings.\n" });
});

test("an unusable call or input exits 2 with one line", async () => {
  const { skein } = inFolder({
    "a.yarn": FORK,
    "pic.yarn": Uint8Array.of(0, 1),
    "none/readme.md": "",
    "bad/P.yarnproject": "{",
    "bad/a.yarn": FORK,
  });
  const refusals = {
    "check missing": "Cannot read missing: there is no such file or folder.",
    "check pic.yarn": "Cannot use pic.yarn. It is not a text file.",
    "check none": "There is no Yarn script in none.",
    "check bad": "Cannot use P.yarnproject. It is not valid JSON",
    "check a.yarn --fast": "unknown option '--fast'",
    "run a.yarn --start Nowhere": "There is no node called Nowhere",
    "run a.yarn --choices 1": "--choices has 1 where the story offers 0, 2.",
    "run a.yarn --seed x": "whole number",
    "export a.yarn --format pdf --out x": "Allowed choices are yarn, zip, json, story, yarnc",
    "compile a.yarn --out a.yarn/x": "Cannot write",
    "serve --data a.yarn/x": "Cannot use the data folder",
  };
  for (const [line, message] of Object.entries(refusals)) {
    const { status, stderr } = await skein(line);
    expect([line, status, stderr.trimEnd().split("\n")]).toEqual([line, 2, [expect.stringContaining(message)]]);
  }
  expect(JSON.parse((await skein("check missing --json")).stdout)).toEqual({ error: refusals["check missing"] });
  expect(await skein("run --help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--choices") });
});

test("run plays given or typed choices, repeatably with a seed", async () => {
  const { skein } = inFolder({ "a.yarn": FORK });
  const events = async (line) => JSON.parse((await skein(`run a.yarn --json ${line}`)).stdout).events;
  expect((await events("--choices 2")).map(({ type }) => type)).toEqual(["line", "options", "line", "options"]);
  const [, , roll, end] = await events("--choices 0 --seed 5");
  expect(end).toEqual({ type: "end" });
  expect((await skein("run a.yarn --seed 5", "1\n0\n")).stdout).toBe(
    `Tam: Which?\n  [0] Left\n  [1] Right (unavailable)\n  [2] Back\n> Left\n${roll.text}\n(The end.)\n`,
  );
});

test("run gives game functions their zero value and says so, and exits 1 for a fault in the story", async () => {
  const { skein } = inFolder({
    "a.yarn":
      node("Start", "{gold() + 1} {name()}") + node("Loop", "Again\n<<jump Loop>>") + node("Lost", "Hi\n<<jump Gone>>"),
    "bad.yarn": node("Start", "<<"),
  });
  expect(await skein("run a.yarn")).toMatchObject({
    status: 0,
    stdout: "1 \n(The end.)\n",
    stderr: expect.stringContaining("gold() is a game function, and there is no game here, so it gives 0."),
  });
  const lost = await skein("run a.yarn --start Lost --json");
  expect([lost.status, JSON.parse(lost.stdout)]).toMatchObject([
    1,
    { events: [{ text: "Hi" }], error: expect.stringContaining("no node called Gone") },
  ]);
  expect(await skein("run a.yarn --start Loop")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("endless loop"),
  });
  expect(await skein("run bad.yarn")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.yarn:3:1: error"),
  });
});

test("compile and export write files that load, and nothing for a story with errors", async () => {
  const { skein, read, has } = inFolder({ "Quay/a.yarn": FORK, "bad.yarn": node("Start", "<<") });
  for (const line of [
    "compile Quay --out out",
    "export Quay --format story --out out/s.json",
    "export Quay --format zip --out q.zip",
    "export q.zip --format yarn --out back.yarn",
  ])
    expect((await skein(line)).status).toBe(0);
  const tables = { lines: read("out/Quay-Lines.csv").toString(), metadata: read("out/Quay-Metadata.csv").toString() };
  for (const story of [readYarnc(read("out/Quay.yarnc"), tables), loadStory(read("out/s.json").toString())]) {
    const dialogue = new Dialogue(story);
    dialogue.start("Start");
    expect(dialogue.next()).toMatchObject({ id: "line:which", text: "Tam: Which?", tags: ["lastline"] });
  }
  expect(read("back.yarn").toString()).toBe(FORK);
  expect([(await skein("compile bad.yarn --out none")).status, has("none")]).toEqual([1, false]);
});

test("serve says so when its port is taken", async () => {
  const { port } = new URL((await serve()).url);
  expect(await inFolder({}).skein(`serve --port ${port} --data data`)).toMatchObject({
    status: 2,
    stderr: `Cannot listen on 127.0.0.1:${port}: another program is using that port; pick one with --port.\n`,
  });
});

test("serve says in one line that it cannot write its data folder, or reach its database", async () => {
  const { skein } = inFolder({ file: "" });
  const refusal = async (line, environment) => {
    const { status, stderr } = await skein(`serve --port 0 ${line}`.trim(), "", environment);
    return `${status} ${stderr}`;
  };
  expect(await refusal("--data file/data")).toMatch(
    /^2 Cannot use the data folder .*data: (a file is in the way|part of the path is a file, not a folder)\.\n$/,
  );
  expect(await refusal("", { DATABASE_URL: `postgres://me:secret@127.0.0.1:${await freePort()}/skein` })).toBe(
    "2 Cannot use the database at DATABASE_URL: nothing answers at that address.\n",
  );
});

test.runIf(process.platform === "linux")("a folder that the system refuses to make ends the command", async () => {
  const { skein } = inFolder({ "a.yarn": node("Start", "Hello.") });
  for (const line of ["serve --port 0 --data /proc/skein/data", "compile a.yarn --out /proc/skein/out"])
    expect(await skein(line)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^Cannot .*\/proc\/skein.*\n$/),
    });
});
