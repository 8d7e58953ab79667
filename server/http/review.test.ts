import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { commentsMap, readThreads } from "@/lib/model/comments";
import { writeSettings } from "@/lib/model/settings";
import { backUp, restore } from "../storage/backup";
import { scratchFolder, serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";

const anchor = { fileId: "f", start: "AA==", end: "AA==", isOnNode: false, node: "Start", quote: "Hi" };

test("nobody can post under another's name, or change another's comment, by the API or through the room", async () => {
  const server = await serve();
  const project = await server.project();
  const route = `/api/projects/${project.id}`;
  const [ada, eve, viewer] = [project.owner, await project.member("commenter"), await project.member("viewer")];
  const call = (who, name) => who.call("/api/auth/update-user", { name });
  await Promise.all([call(ada, "Ada"), call(eve, "Eve Two"), call(viewer, "Eve")]);
  const { id: thread } = await ada.json(`${route}/threads`, {
    anchor,
    text: "@eve two, see ada@evening.org or bob@ada.org",
    suggestion: "Ho",
    author: { id: eve.id },
  });
  await call(eve, "AD\u200BA ");
  await eve.call(`${route}/threads/${thread}/comments`, { text: "Me", author: { id: ada.id, name: "Ada" } });

  const room = await server.connect({ ...project, id: `${project.id}.comments` });
  const [{ comments }] = readThreads(room.doc);
  expect(comments).toMatchObject([
    { author: { id: ada.id, name: "Ada" }, mentions: [{ id: eve.id }] },
    { author: { id: eve.id, name: expect.stringMatching(/^AD\u200BA +\(\w{4}\)$/) } },
  ]);
  const refused = [
    [eve, `PATCH ${route}/comments/${comments[0].id}`, { text: "Forged" }],
    [ada, `DELETE ${route}/comments/${comments[1].id}`, {}],
    [eve, `PATCH ${route}/threads/${thread}`, { state: "accepted" }],
    [viewer, `${route}/threads`, { anchor, text: "No" }],
  ];
  for (const [who, ...request] of refused) expect(await who.status(...request)).toBe(403);
  commentsMap(room.doc).set(comments[0].id, { ...comments[0], text: "Forged" });
  await until(room.status).toBe("failing");
  expect((await ada.json(`${route}/threads`)).threads[0].comments).toEqual(comments);

  const accept = () => ada.status(`PATCH ${route}/threads/${thread}`, { state: "accepted" });
  expect((await Promise.all([accept(), accept()])).sort()).toEqual([200, 409]);
  await eve.call(`PATCH ${route}/threads/${thread}`, { state: "resolved" });
  expect((await ada.json(`${route}/threads`)).threads[0].resolution).toMatchObject({
    by: { id: ada.id },
    isAccepted: true,
  });
  await ada.call(`PATCH ${route}/threads/${thread}`, { state: "open" });
  await ada.call(`DELETE ${route}/comments/${comments[0].id}`, {});
  expect(await accept()).toBe(409);
});

test("a reply stays after what it answers, whatever the server's clock says", async () => {
  const { id, owner } = await (await serve()).project();
  const route = `/api/projects/${id}/threads`;
  const thread = await owner.json(route, { anchor, text: "First" });
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() - 5000);
  onTestFinished(() => clock.mockRestore());
  await owner.call(`${route}/${thread.id}/comments`, { text: "Second" });
  expect((await owner.json(route)).threads[0].comments.map(({ text }) => text)).toEqual(["First", "Second"]);
});

test.each(BACK_ENDS)(
  "on %s, a guest's comments and versions outlast signing up and a backup, and go with a purge",
  async (_, environment) => {
    let server = await serve(await environment());
    const { id, owner } = await server.project();
    const route = `/api/projects/${id}`;
    await owner.call("/api/auth/update-user", { name: "Ada" });
    const { text, status, connection } = await server.connect({ id, cookie: owner.cookie });
    text.insert(0, "// Mine\n");
    await until(status).toBe("saved");
    connection.destroy();
    const thread = await owner.json(`${route}/threads`, { anchor, text: "Note for @Ada" });
    await owner.call(`PATCH ${route}/threads/${thread.id}`, { state: "resolved" });
    const account = { email: "ada@example.com", password: "a long password", name: "Ada" };
    const { user } = await owner.json("/api/auth/sign-up/email", account);

    const [backup, place] = [join(scratchFolder(), "backup"), await environment()];
    await backUp(server.services.settings, backup);
    await restore({ dataFolder: place.SKEIN_DATA ?? scratchFolder(), databaseUrl: place.DATABASE_URL }, backup);
    server = await server.restart(place);
    const ada = { id: user.id, name: "Ada" };
    const { threads } = await owner.json(`${route}/threads`);
    expect(threads).toMatchObject([{ comments: [{ author: ada, mentions: [ada] }], resolution: { by: ada } }]);
    expect((await owner.json(`${route}/versions`)).versions).toMatchObject([{ authors: ["Ada"] }, { authors: [] }]);
    expect((await owner.json(`${route}/versions/2`)).scripts[0].text).toContain("// Mine");

    const copy = await owner.json(`${route}/duplicate`, {});
    expect(await owner.status(`PATCH ${route}/comments/${threads[0].comments[0].id}`, { text: "Mine" })).toBe(200);
    await owner.call(`DELETE ${route}`);
    await owner.call(`${route}/purge`, {});
    expect(await owner.json(`/api/projects/${copy.id}/threads`)).toEqual({ threads });
    for (const table of ["versions", "chunks", "rooms"])
      expect(
        await server.services.database.selectFrom(table).selectAll().where("project_id", "=", id).execute(),
      ).toEqual([]);
  },
);

test("a build script fetches exports and strings with a viewer's token, and gets the errors of a broken story", async () => {
  const server = await serve();
  const project = await server.project();
  const { doc, text, status } = await server.connect(project);
  text.insert(0, "title: A\n---\nHi #line:a\n===\n");
  writeSettings(doc, { name: "Ünï's\r\ntale" });
  await until(status).toBe("saved");
  const headers = { Authorization: `Bearer ${(await project.link("viewer")).token}` };
  const get = (path) => server.visitor().call(`/api/projects/${project.id}/${path}`, undefined, headers);
  expect((await get("export/yarnc")).headers.get("Content-Disposition")).toBe(
    "attachment; filename*=UTF-8''%C3%9Cn%C3%AF%27s%20tale.yarnc.zip",
  );
  expect(await (await get("strings/EN?for=rust")).text()).toMatch(/line_number.*\r\nen,line:a,Hi,/);
  text.insert(0, "title: B\n---\n{\n===\n");
  await until(async () => (await get("export/story")).status).toBe(422);
  expect([(await get("export/zip")).status, (await get("export/pdf")).status]).toEqual([200, 404]);
});
