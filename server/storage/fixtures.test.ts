import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, serve, until } from "../testing/harness";

const FIXTURES = join(import.meta.dirname, "fixtures");

// Each was written by that version of Skein, and is never changed. Add one whenever the stored format does.
test.each(readdirSync(FIXTURES))("a data folder of version %s opens whole", async (version) => {
  const folder = scratchFolder();
  cpSync(join(FIXTURES, version), folder, { recursive: true });
  const { account, id, binned, viewerToken, content, assets } = JSON.parse(readFileSync(join(folder, "expected.json")));
  const { visitor, connect } = await serve({ SKEIN_DATA: folder });
  const owner = visitor();
  await owner.call("/api/auth/sign-in/email", account);
  const { projects } = await owner.json("/api/projects");
  expect(Object.fromEntries(projects.map((each) => [each.id, each.deletedAt !== null]))).toEqual({
    [id]: false,
    [binned]: true,
  });
  expect(await owner.json(`/api/projects/${id}/content`)).toMatchObject({ content, assets });
  for (const hash of Object.values(assets)) expect(await owner.status(`/api/projects/${id}/assets/${hash}`)).toBe(200);

  const [writer, viewer] = [await connect({ id, cookie: owner.cookie }), await connect({ id, token: viewerToken })];
  writer.text.insert(0, "// later\n");
  await until(() => viewer.text.toString()).toBe(`// later\n${content.scripts[0].text}`);
});
