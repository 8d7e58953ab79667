import { DEFAULT_SETTINGS } from "@skein/engine";
import { describe, expect, test } from "vitest";
import { listFiles, updateFile } from "@/lib/model/files";
import { writeCharacter } from "@/lib/model/settings";
import { readSnapshot, restoreSnapshot } from "@/lib/model/snapshot";
import { serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";

describe.each(BACK_ENDS)("on %s", (_, environment) => {
  test("versions say who wrote, survive a restart, and restore as an edit that others see", async () => {
    let server = await serve(await environment());
    const project = await server.project("sample");
    const route = `/api/projects/${project.id}/versions`;
    await project.owner.call("/api/auth/update-user", { name: "Ada" });
    const ada = await server.connect({ id: project.id, cookie: project.owner.cookie });
    const first = readSnapshot(ada.doc);
    ada.text.insert(0, "// 😀 Mine\n");
    writeCharacter(ada.doc, "Zed", { name: "Zed" });
    await until(ada.status).toBe("saved");
    await project.owner.call(route, { name: "Draft" });
    expect(await (await project.member("commenter")).status(route, { name: "No" })).toBe(403);
    const linked = await server.connect(project);
    updateFile(linked.doc, listFiles(linked.doc)[0].id, { deleted: true });
    await until(linked.status).toBe("saved");

    server = await server.restart();
    expect((await project.owner.json(route)).versions).toMatchObject([
      { number: 3, authors: ["Someone with a link"] },
      { number: 2, name: "Draft", authors: ["Ada"] },
      { number: 1, authors: [] },
    ]);
    await until(() => listFiles(ada.doc)[0].deleted).toBe(true);
    restoreSnapshot(ada.doc, await project.owner.json(`${route}/1`));
    await until(() => readSnapshot(linked.doc)).toEqual(first);
  });

  test("automatic versions thin out by the rule, and what only they held is freed", async () => {
    const { services, project } = await serve(await environment());
    const { id } = await project();
    const lines = Array.from({ length: 3000 }, (_, line) => `Line ${line} of a long story\n`);
    const snapshot = (n) => ({
      settings: DEFAULT_SETTINGS,
      definitions: [],
      scripts: [{ text: lines.with(n, `Edit ${n}\n`).join("") }],
    });
    const add = (n, minutes, more) =>
      services.versions.add(id, snapshot(n), { reason: "work", authors: [`u${n}`], at: minutes * 60_000, ...more });
    const pieces = async () =>
      (await services.database.selectFrom("chunks").select("hash").where("project_id", "=", id).execute()).length;
    await add(0, 0);
    const alone = await pieces();
    for (const [n, minutes] of [10, 20, 30, 70, 80].entries())
      await add(500 * (n + 1), minutes, n === 1 ? { name: "Kept" } : {});
    const before = await pieces();
    expect(before - alone).toBeLessThan(30);

    await add(2500, 3 * 24 * 60, { reason: "import" });
    const numbers = (await services.versions.list(id)).map(({ number }) => number);
    expect([numbers, (await pieces()) < before]).toEqual([[7, 6, 4, 3, 1], true]);
    for (const number of numbers)
      expect(JSON.parse(await services.versions.read(id, number))).toEqual(snapshot(500 * Math.min(5, number - 1)));
  });
});

test("an edit that is being stored while a version is taken gets the next one, under its author's name", async () => {
  const { services, project, connect } = await serve();
  const { id, owner, token } = await project();
  const route = `/api/projects/${id}/versions`;
  const { text, status } = await connect({ id, token });
  const { append } = services.updates;
  services.updates.append = async (...args) => {
    await owner.call(route, { name: "Before" });
    return append(...args);
  };
  text.insert(0, "// Late\n");
  await until(status).toBe("saved");
  expect((await owner.json(route)).versions).toMatchObject([
    { number: 3, authors: ["Someone with a link"] },
    { name: "Before", authors: [] },
    { number: 1 },
  ]);
});
