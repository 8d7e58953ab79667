import { expect, test } from "vitest";
import { inFolder } from "./testing/command";

const story =
  'title: Start\n---\nHello.\n-> Left\n    <<jump Start>>\n-> Right\n    <<jump {"No" + "where"}>>\n-> Up <<if 1 > 2>>\n===\n';
const plan =
  "line: `Hello.`\r\noption: `Left`\r\noption: `Right`\r\noption: `Up` [disabled]\r\nselect: 1\r\nline: `Hello.`\r\n";

test("skein test plays every plan, and says where one first differs", async () => {
  const { skein } = inFolder({
    "a/s.yarn": story,
    "a/s.testplan": plan,
    "b/s.yarn": story,
    "b/runs/x.testplan": plan.replace("Left", "Back"),
    "c/s.yarn": story,
  });
  for (const path of ["a", "a/s.yarn", "a/s.testplan"])
    expect(await skein(`test ${path}`)).toMatchObject({
      status: 0,
      stdout: "ok    a/s.testplan\n1 playthrough, 0 failed. They cover 2 of 4 lines.\n",
    });
  expect(await skein("test b")).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^FAIL {2}b\/runs\/x.testplan:2: Expected the options "Back".*\n +at b\/s.yarn:4/),
  });
  expect(await skein("test c")).toMatchObject({ status: 2, stderr: expect.stringContaining("no .testplan") });
});

test("skein explore gives the seed that a way needs, and no arguments for a way that skein run cannot go", async () => {
  const { skein } = inFolder({
    "s.yarn": `title: Start
---
<<declare $key = false>>
=> Rain.
=> Sun.
-> Roll
    <<set $pit to dice(20)>>
    <<if $pit == 17>>
        <<jump Pit>>
    <<endif>>
-> Unlock <<if $key>>
    {1 % 0}
-> Guess
    <<if random() > 0.9>>
        <<jump {"No" + "where"}>>
    <<endif>>
===
title: Pit
---
-> Climb
    <<jump Pit>>
===
`,
  });
  const { findings } = JSON.parse((await skein("explore s.yarn --seconds 1000 --json")).stdout);
  const at = (line) => findings.find((finding) => finding.line === line);
  expect([at(12).kind, at(12).run]).toEqual(["runtime-error", undefined]);
  expect((await skein(`run s.yarn ${at(15).run.join(" ")}`)).stderr).toContain("no node called Nowhere");
  expect((await skein(`run s.yarn ${at(20).run.join(" ")}`)).stdout).toMatch(/\[0\] Climb\n$/);
});

test("skein explore gives choices that skein run takes to the error", async () => {
  const { skein } = inFolder({ "s.yarn": story });
  const { status, stdout } = await skein("explore s.yarn --seconds 1000 --json");
  const { complete, findings } = JSON.parse(stdout);
  expect([status, complete, findings]).toMatchObject([
    1,
    true,
    [
      { kind: "runtime-error", path: "s.yarn", line: 7, choices: [1], run: ["--start", "Start", "--choices", "1"] },
      { kind: "unreachable", line: 8 },
    ],
  ]);
  expect((await skein(`run s.yarn --choices ${findings[0].choices}`)).stderr).toContain("no node called Nowhere");
  expect(await skein("explore s.yarn --start Nope")).toMatchObject({ status: 2 });
});

test("skein run says which choices were left over", async () => {
  const { skein } = inFolder({ "s.yarn": "title: Start\n---\n-> Go\n===\n" });
  expect(await skein("run s.yarn --choices 0,1,2")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("1,2 went unused"),
  });
});

test("skein check gives the editor's warnings, with the project's cast and definitions, and --strict fails on them", async () => {
  const project = {
    projectFileVersion: 3,
    sourceFiles: ["*.yarn"],
    definitions: "g.ysls.json",
    editorOptions: { yarnScriptEditor: { characters: [{ name: "Tam" }] }, skein: { strictCast: true } },
  };
  const { skein } = inFolder({
    "game/P.yarnproject": JSON.stringify(project),
    "game/g.ysls.json": '{"commands": [{"yarnName": "wave"}]}',
    "game/s.yarn": "title: Start\r\n---\r\nTamm: Hi.\r\n<<wav>>\r\n<<Stop>>\r\n===\r\n",
    "hint.yarn": "title: Start\n---\n<<declare $unused = 1>>\nHi.\n===\n",
    "unknown.yarn": "title: Start\n---\n{price()}\n===\n",
  });
  const outcome = async (line) => {
    const { status, stdout } = await skein(`${line} --json`);
    return [status, ...JSON.parse(stdout).diagnostics.map(({ code }) => code)];
  };
  expect(
    await Promise.all(
      ["check game", "check game --strict", "check hint.yarn --strict", "check unknown.yarn"].map(outcome),
    ),
  ).toEqual([
    [0, "YS0016", "YS0060", "SK0017"],
    [1, "YS0016", "YS0060", "SK0017"],
    [0, "YS0010"],
    [1, "SK0004", "YS0029"],
  ]);
});
