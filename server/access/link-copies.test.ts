import { readFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { describe, expect, test } from "vitest";
import { readSettings } from "../settings";
import { backUp, restore } from "../storage/backup";
import { scratchFolder, serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";

const tokenOf = ({ path }) => path.split("token=")[1];
const roleBy = async (server, id, token) =>
  (await server.visitor().json(`/api/projects/${id}/role`, undefined, { Authorization: `Bearer ${token}` })).role;

describe.each(BACK_ENDS)("on %s", (_, emptyPlace) => {
  test("all copies of a link work as that link, and end with it", async () => {
    const server = await serve(await emptyPlace());
    const { id, owner, token, linkId, link } = await server.project();
    const copy = (of = linkId) => owner.json(`/api/projects/${id}/links/${of}/copies`, {});
    const tokens = [token, tokenOf(await copy()), tokenOf(await copy())];
    const other = tokenOf(await copy((await link("viewer")).linkId));
    const roles = () => Promise.all([...tokens, other].map((each) => roleBy(server, id, each)));
    expect(await roles()).toEqual(["editor", "editor", "editor", "viewer"]);
    for (const each of tokens) await (await server.guest()).call(`/api/projects/${id}/open`, { token: each });
    const joinedBy = async () => (await owner.json(`/api/projects/${id}/members`)).members.map((each) => each.linkId);
    expect(await joinedBy()).toEqual([null, linkId, linkId, linkId]);
    expect((await owner.json(`/api/projects/${id}/links`)).links).toHaveLength(2);
    const { status } = await server.connect({ id, token: tokens[2] });

    await owner.call(`DELETE /api/projects/${id}/links/${linkId}`);
    await until(status).toBe("refused");
    expect(await roles()).toEqual([undefined, undefined, undefined, "viewer"]);
    expect(await joinedBy()).toEqual([null]);
    expect(await copy()).toEqual({ error: "There is no such link. It may have been revoked." });
    expect(await server.services.database.selectFrom("link_copies").selectAll().execute()).toHaveLength(1);
  });

  test("a copy opens only its own project, and a play link's copy only plays", async () => {
    const server = await serve(await emptyPlace());
    const [{ id, owner, linkId }, second] = [await server.project("sample"), await server.project()];
    const at = `/api/projects/${id}`;
    const play = await owner.json(`${at}/play-links`, {});
    const playCopy = await owner.json(`${at}/play-links/${play.id}/copies`, {});
    const copy = tokenOf(await owner.json(`${at}/links/${linkId}/copies`, {}));
    const plays = (token) => server.visitor().status(`/play/${id}?token=${token}`);
    await owner.call(`DELETE ${at}/links/${play.id}`);
    await second.owner.call(`DELETE /api/projects/${second.id}/play-links/${play.id}`);
    expect([await plays(tokenOf(play)), await plays(tokenOf(playCopy)), await plays(copy)]).toEqual([200, 200, 404]);
    expect(await roleBy(server, id, tokenOf(playCopy))).toBeUndefined();
    expect(await roleBy(server, second.id, copy)).toBeUndefined();
    for (const path of [`links/${play.id}`, `play-links/${linkId}`, `links/${second.linkId}`])
      expect(await owner.status(`${at}/${path}/copies`, {})).toBe(404);
    await owner.call(`DELETE ${at}/play-links/${play.id}`);
    expect([await plays(tokenOf(play)), await plays(tokenOf(playCopy))]).toEqual([404, 404]);
  });

  test("copies outlive a restart and a restore, and a backup holds no token", async () => {
    const environment = await emptyPlace();
    const first = await serve(environment);
    const { id, owner, token, linkId } = await first.project();
    const copy = async () => tokenOf(await owner.json(`/api/projects/${id}/links/${linkId}/copies`, {}));
    const tokens = [token, await copy()];
    const server = await first.restart();
    tokens.push(await copy());
    const file = join(scratchFolder(), "backup.sqlite");
    await backUp(readSettings({ ...environment, SKEIN_DATA: server.folder }), file);
    for (const each of tokens) expect(readFileSync(file, "latin1") + server.logged.join()).not.toContain(each);

    const place = await emptyPlace();
    await restore(readSettings(place), file);
    const restored = await serve(place);
    for (const each of tokens) expect(await roleBy(restored, id, each)).toBe("editor");
    for (const row of await restored.services.database.selectFrom("link_copies").selectAll().execute())
      for (const stored of Object.values(row)) expect(await roleBy(restored, id, stored)).toBeUndefined();
  });

  test("a database from before there were copies can be backed up, and its links copied after an upgrade", async () => {
    const environment = await emptyPlace();
    const old = await serve(environment);
    const { id, token, linkId } = await old.project();
    await sql`drop table link_copies`.execute(old.services.database);
    await sql`delete from kysely_migration where name = '006-link-copies'`.execute(old.services.database);
    await old.close();
    const [file, place] = [join(scratchFolder(), "backup.sqlite"), await emptyPlace()];
    await backUp(readSettings({ ...environment, SKEIN_DATA: old.folder }), file);
    await restore(readSettings(place), file);
    for (const server of [await old.restart(), await serve(place)])
      for (const each of [token, await server.services.links.copy(id, linkId)])
        expect(await roleBy(server, id, each)).toBe("editor");
  });
});
