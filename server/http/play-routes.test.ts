import { expect, test } from "vitest";
import { serve, until } from "../testing/harness";

test("a play link shows the current story, or the last that compiled, and opens nothing else", async () => {
  const server = await serve();
  const project = await server.project("sample");
  const { id, owner } = project;
  expect(await (await project.member("editor")).status(`/api/projects/${id}/play-links`, {})).toBe(403);
  const link = await owner.json(`/api/projects/${id}/play-links`, {});
  const tester = server.visitor();
  const page = async () => (await tester.call(link.path)).text();
  expect(await page()).toContain("Last crossing tonight");

  const { text, status } = await server.connect(project);
  text.insert(text.toString().indexOf("Last crossing"), "Very ");
  await until(page).toContain("Very Last crossing");
  text.insert(text.toString().indexOf("Very"), "Broken {");
  await until(status).toBe("saved");
  expect(await page()).not.toContain("Broken");

  const token = new URL(link.path, server.url).searchParams.get("token");
  expect(await tester.status(`/api/projects/${id}/content`, undefined, { Authorization: `Bearer ${token}` })).toBe(403);
  expect(await (await server.guest()).status(`/api/projects/${id}/open`, { token })).toBe(403);
  expect(await tester.status(`/play/${id}?token=${project.token}`)).toBe(404);
  await owner.call(`DELETE /api/projects/${id}/play-links/${link.id}`, {});
  expect(await tester.status(link.path)).toBe(404);
});
