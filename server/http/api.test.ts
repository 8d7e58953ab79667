import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compileContent, DEFAULT_SETTINGS, PLAIN_TEXT_FORMAT } from "@skein/engine";
import { expect, test } from "vitest";
import { serve } from "../testing/harness";
import { readTemplate } from "./templates";

test("both templates compile without a remark", () => {
  for (const template of ["sample", "empty"])
    expect(compileContent(readTemplate(template))).toMatchObject({ diagnostics: [], story: { version: 1 } });
});

test("a project is private until a link is used, which then lists it for the newcomer", async () => {
  const server = await serve();
  const { id, token } = await server.project("sample");
  const guest = await server.guest();
  for (const route of ["open", "links", "assets"])
    expect((await guest.call(`/api/projects/${id}/${route}`, {})).status).toBe(403);
  expect((await guest.call(`/api/projects/${id}/open`, { token: "guess" })).status).toBe(403);
  expect((await guest.call("/api/projects/none/open", { token })).status).toBe(404);
  expect(await guest.json("/api/projects")).toEqual({ projects: [] });
  expect(await guest.json(`/api/projects/${id}/open`, { token })).toEqual({ role: "editor" });
  expect(await guest.json("/api/projects")).toMatchObject({
    projects: [{ id, name: "The Last Ferry", role: "editor" }],
  });
  expect((await fetch(`${server.url}/api/projects`)).status).toBe(401);
});

test("a guest is still known after a restart, and no link's token is stored", async () => {
  const first = await serve();
  const { id, owner, token } = await first.project();
  await first.close();
  const stored = readFileSync(join(first.folder, "skein.sqlite"), "latin1");
  expect([stored.includes(id), stored.includes(token)]).toEqual([true, false]);
  await first.restart();
  expect(await owner.json("/api/projects")).toMatchObject({ projects: [{ id }] });
});

test("refuses another site's request, and content that could not be exported safely", async () => {
  const guest = await (await serve()).guest();
  expect((await guest.call("/api/projects", {}, { Origin: "http://elsewhere.test" })).status).toBe(403);
  const content = {
    settings: DEFAULT_SETTINGS,
    definitions: [],
    scripts: [{ path: "../a.yarn", text: "", format: PLAIN_TEXT_FORMAT }],
  };
  expect((await guest.json("/api/projects", { content })).error).toContain("cannot lead out of the project");
  expect(await guest.json("/api/projects", Buffer.from("{"))).toEqual({ error: "The request is not valid JSON." });
  expect(await guest.json("/api/projects")).toEqual({ projects: [] });
});

test("serves an upload to members only, and never as a page", async () => {
  const server = await serve();
  const { id, owner } = await server.project();
  const { hash } = await owner.json(`/api/projects/${id}/assets`, Buffer.from("<script>1</script>"));
  const response = await owner.call(`/api/projects/${id}/assets/${hash}`);
  expect([
    await response.text(),
    response.headers.get("content-type"),
    response.headers.get("x-content-type-options"),
  ]).toEqual(["<script>1</script>", "application/octet-stream", "nosniff"]);
  const other = await server.project();
  expect((await other.owner.call(`/api/projects/${id}/assets/${hash}`)).status).toBe(403);
  expect((await other.owner.call(`/api/projects/${other.id}/assets/${hash}`)).status).toBe(404);
});

test("takes a body that comes in chunks, as from a proxy", async () => {
  const { url, guest } = await serve();
  const headers = { cookie: (await guest()).cookie };
  const body = new Blob(['{"template":"sample"}']).stream();
  expect((await fetch(`${url}/api/projects`, { method: "POST", headers, body, duplex: "half" })).status).toBe(201);
});
