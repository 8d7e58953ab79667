import { applyEdits } from "@skein/engine";
import { expect, test } from "vitest";
import { listFiles } from "@/lib/model/files";
import { serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";
import { HeldTexts } from "./held-texts";

const textsOf = ({ steps }) => steps.reduce((all, { edits }) => [...all, applyEdits(all.at(-1) ?? "", edits)], []);

test.each(BACK_ENDS)(
  "on %s, two servers that note at once keep one log, in pages, and a typed letter costs few bytes",
  async (_, environment) => {
    const server = await serve(await environment());
    const { id } = await server.project();
    const { database, versions } = server.services;
    const logs = [new HeldTexts(database, versions), new HeldTexts(database, versions)];
    const start = Array.from({ length: 100 }, (_, index) => `Nora: Line ${index} \0😀\n`).join("");
    const texts = Array.from({ length: 600 }, (_, index) => start + "x".repeat(index));
    for (let at = 0; at < texts.length; at += 2)
      await Promise.all(logs.map((log, side) => log.note(id, [{ id: "f", path: "a.yarn", text: texts[at + side] }])));
    const whole = await logs[0].read(id, 0);
    expect(textsOf(whole).sort()).toEqual(texts);
    expect(await logs[1].read(id, 590)).toEqual({ steps: whole.steps.slice(590), next: 600 });
    const pages = await database.selectFrom("held_texts").select("data").where("project_id", "=", id).execute();
    expect(pages.length).toBeGreaterThan(1);
    expect(pages.reduce((sum, { data }) => sum + data.length, 0)).toBeLessThan(20 * texts.length);
  },
);

test("the log has the versions and what was exported, and only an editor may name a text for it", async () => {
  const server = await serve();
  const project = await server.project();
  const { doc, text, status } = await server.connect(project);
  const [route, viewer, start] = [`/api/projects/${project.id}`, await project.member("viewer"), text.toString()];
  text.insert(0, "// exported\n");
  await until(status).toBe("saved");
  await viewer.call(`${route}/export/zip`);
  text.delete(3, 2);
  await until(status).toBe("saved");
  const texts = [{ id: listFiles(doc)[0].id, path: "a.yarn", text: "Named" }];
  expect([
    await server.visitor().status(`${route}/held-texts`),
    await viewer.status(`${route}/held-texts?from=-1`),
    await viewer.status(`${route}/held-texts`, { texts: [{ ...texts[0], text: "Refused" }] }),
    await project.owner.status(`${route}/held-texts`, { texts: [{ ...texts[0], id: "none" }] }),
    await project.owner.status(`${route}/held-texts`, { texts }),
  ]).toEqual([401, 400, 403, 400, 200]);
  expect(new Set(textsOf(await viewer.json(`${route}/held-texts`)))).toEqual(
    new Set([start, `// exported\n${start}`, "Named", `// ported\n${start}`]),
  );
});
