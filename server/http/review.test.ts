import { expect, test } from "vitest";
import { commentsMap, readThreads } from "@/lib/model/comments";
import { writeSettings } from "@/lib/model/settings";
import { serve, until } from "../testing/harness";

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
    text: "@eve two, see ada@evening.org",
    author: { id: eve.id },
  });
  await call(eve, "ADA ");
  await eve.call(`${route}/threads/${thread}/comments`, { text: "Me", author: { id: ada.id, name: "Ada" } });

  const room = await server.connect({ ...project, id: `${project.id}.comments` });
  const [{ comments }] = readThreads(room.doc);
  expect(comments).toMatchObject([
    { author: { id: ada.id, name: "Ada" }, mentions: [{ id: eve.id }] },
    { author: { id: eve.id, name: expect.stringMatching(/^ADA +\(\w{4}\)$/) } },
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
});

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
  expect(await (await get("strings/en?for=rust")).text()).toMatch(/line_number.*\r\nen,line:a,Hi,/);
  text.insert(0, "title: B\n---\n{\n===\n");
  await until(async () => (await get("export/story")).status).toBe(422);
  expect([(await get("export/zip")).status, (await get("export/pdf")).status]).toEqual([200, 404]);
});
