import { copyFileSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readSettings } from "../settings";
import { scratchFolder, serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";
import { restore } from "./backup";
import { DATABASE_FILE } from "./database";

const FIXTURES = join(import.meta.dirname, "fixtures");

const BACKUP = join(FIXTURES, "0.1.0-history/backup.sqlite");

/** Gives whether the project counts as restored from a backup. */
async function expectWhole(version, environment) {
  const expected = JSON.parse(readFileSync(join(FIXTURES, version, "expected.json")));
  const { account, id, binned, viewerToken, content, assets, threads = [], versions = [] } = expected;
  const { visitor, connect, services } = await serve(environment);
  const owner = visitor();
  await owner.call("/api/auth/sign-in/email", account);
  const { projects } = await owner.json("/api/projects");
  expect(Object.fromEntries(projects.map((each) => [each.id, each.deletedAt !== null]))).toEqual({
    [id]: false,
    [binned]: true,
  });
  expect(await owner.json(`/api/projects/${id}/content`)).toMatchObject({ content, assets });
  for (const hash of Object.values(assets)) expect(await owner.status(`/api/projects/${id}/assets/${hash}`)).toBe(200);
  expect(await owner.json(`/api/projects/${id}/threads`)).toMatchObject({ threads });
  for (const { texts, ...summary } of versions) {
    expect((await owner.json(`/api/projects/${id}/versions`)).versions).toContainEqual(
      expect.objectContaining(summary),
    );
    const { scripts } = await owner.json(`/api/projects/${id}/versions/${summary.number}`);
    expect(scripts.map(({ text }) => text)).toEqual(texts);
  }

  const [writer, viewer] = [await connect({ id, cookie: owner.cookie }), await connect({ id, token: viewerToken })];
  writer.text.insert(0, "// later\n");
  await until(() => viewer.text.toString()).toBe(`// later\n${content.scripts[0].text}`);

  const { links } = await owner.json(`/api/projects/${id}/links`);
  const link = links.find(({ role }) => role === "viewer");
  const { path } = await owner.json(`/api/projects/${id}/links/${link.id}/copies`, {});
  for (const token of [viewerToken, path.split("token=")[1]])
    expect(await services.links.find(id, token)).toEqual(link);
  return (await services.updates.restoreMark(id)) !== undefined;
}

// Each was written by that version of Skein, and is never changed. Add one whenever the stored format does.
test.each(readdirSync(FIXTURES))("a data folder of version %s opens whole", async (version) => {
  const folder = scratchFolder();
  cpSync(join(FIXTURES, version), folder, { recursive: true });
  expect(await expectWhole(version, { SKEIN_DATA: folder })).toBe(false);
});

test.each(BACK_ENDS)("a backup of schema 004 restores whole to %s, and is marked", async (_, emptyPlace) => {
  const environment = await emptyPlace();
  await restore(readSettings(environment), BACKUP);
  expect(await expectWhole("0.1.0-history", environment)).toBe(true);
});

test("a backup of schema 004 that is copied into a data folder opens whole, and is marked", async () => {
  const folder = scratchFolder();
  copyFileSync(BACKUP, join(folder, DATABASE_FILE));
  expect(await expectWhole("0.1.0-history", { SKEIN_DATA: folder })).toBe(true);
});
