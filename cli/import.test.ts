import { expect, test } from "vitest";
import { inFolder } from "./testing/command";

test("skein import converts, reports what is left with exit 0, and overwrites nothing unasked", async () => {
  const { skein } = inFolder({ "tale.twee": ":: Start\nHello.\n<<audio bell play>>\n", "old/tale.yarn": "mine" });
  const { status, stdout } = await skein("import tale.twee --out new --json");
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { converted: [{ format: "twine" }], todos: [{ path: "tale.twee", line: 3 }] },
  ]);
  expect((await skein("run new")).stdout).toBe("Hello.\n(The end.)\n");
  expect(await skein("import tale.twee --out old")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--force"),
  });
});

test("an encoding that cannot be told is shown each way, and --encoding settles it", async () => {
  const { skein } = inFolder({ "a.yarn": Buffer.from("title: Start\n---\n\xCF\xF0\xE8\xE2\xE5\xF2\n===\n", "latin1") });
  expect(await skein("run a.yarn")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--encoding windows-1251 +Привет/),
  });
  expect((await skein("run a.yarn --encoding windows-1251")).stdout).toContain("Привет");
});
