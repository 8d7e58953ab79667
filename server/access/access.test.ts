import { describe, expect, test } from "vitest";
import { ROLES } from "@/lib/model/roles";
import { readSettings } from "../settings";
import { serve, until } from "../testing/harness";
import { BACK_ENDS } from "../testing/processes";
import { addressOf } from "./rate-limits";

const ADA = { name: "Ada", email: "ada@example.com", password: "long enough" };

describe.each(BACK_ENDS)("on %s", (_, emptyPlace) => {
  const start = async () => {
    const server = await serve(await emptyPlace());
    return { ...server, ...(await server.project()) };
  };

  test("each route admits its least role and those above, and nobody else", async () => {
    const { id, linkId, member, guest, visitor, owner } = await start();
    const playLink = await owner.json(`/api/projects/${id}/play-links`, {});
    const { hash } = await owner.json(`/api/projects/${id}/assets`, Buffer.from("x"));
    const people = { nobody: visitor(), stranger: await guest() };
    for (const role of ROLES.toReversed()) people[role] = await member(role);
    const routes = [
      ["viewer", "GET /content"],
      ["viewer", "GET /members"],
      ["viewer", `GET /assets/${hash}`],
      ["viewer", "POST /open", {}],
      ["viewer", "POST /duplicate", {}],
      ...["role", "languages", "threads", "versions", "deletions", "translations", "export/zip", "strings/en"].map(
        (path) => ["viewer", `GET /${path}`],
      ),
      ["viewer", "GET /held-texts"],
      ["viewer", "POST /held-texts", {}],
      ["editor", "POST /held-texts", { texts: [] }],
      ["editor", "POST /assets", {}],
      ["editor", "POST /versions", {}],
      ["owner", "GET /play-links"],
      ["owner", "POST /play-links", {}],
      ["editor", "PATCH ", { name: "Renamed" }],
      ["owner", "GET /links"],
      ["owner", "POST /links", { role: "owner" }],
      ["owner", `POST /links/${linkId}/copies`, {}],
      ["owner", `POST /play-links/${playLink.id}/copies`, {}],
      ["owner", "DELETE /links/none"],
      ["owner", `PATCH /members/${people.viewer.id}`, { role: "viewer" }],
      ["owner", `DELETE /members/${owner.id}`],
      ["owner", "POST /restore", {}],
      ["owner", "DELETE "],
    ];
    for (const [least, route, body] of routes) {
      const admitted = [];
      for (const [name, someone] of Object.entries(people)) {
        const status = await someone.status(route.replace(" ", ` /api/projects/${id}`), body);
        if (status < 300) admitted.unshift(name);
        else expect([route, name, status]).toEqual([route, name, name === "nobody" ? 401 : 403]);
      }
      expect([route, admitted]).toEqual([route, ROLES.slice(0, ROLES.indexOf(least) + 1)]);
    }
    expect(await people.editor.status(`/api/projects/${id}/purge`, {})).toBe(403);
  });

  test("each room stores the edits of the roles that may write there, and everyone can read it", async () => {
    const { id, link, connect } = await start();
    const links = await Promise.all(ROLES.map(link));
    for (const [room, writers] of [
      [id, 2],
      [`${id}.lang.pt-BR`, 3],
      [`${id}.review`, 4],
    ]) {
      const clients = await Promise.all(links.map(({ token }) => connect({ id: room, token })));
      clients.forEach(({ doc }, at) => doc.getMap("signed").set(ROLES[at], true));
      await until(() => clients.map(({ status }) => status())).toEqual(
        ROLES.map((_, at) => (at < writers ? "saved" : "failing")),
      );
      const { doc } = await connect({ id: room, token: links[4].token });
      expect([...doc.getMap("signed").keys()].sort()).toEqual(ROLES.slice(0, writers).sort());
    }
  });

  test("revoking a link cuts off its holders and those who joined by it, before it answers", async () => {
    const { id, owner, member, connect, token, linkId } = await start();
    const [joined, other] = [await member("editor"), await member("editor")];
    const [byToken, byCookie, staying] = await Promise.all(
      [{ token }, joined, other].map(({ token, cookie }) => connect({ id, token, cookie })),
    );
    for (const [{ text, connection }, link] of [
      [byToken, linkId],
      [byCookie, joined.linkId],
    ]) {
      // Deaf to the closing, as a client that wants to stay would be.
      connection.provider.ws.pause();
      await owner.call(`DELETE /api/projects/${id}/links/${link}`);
      text.insert(0, "// too late\n");
      connection.provider.ws.resume();
    }
    await until(() => [byToken.status(), byCookie.status()]).toEqual(["refused", "refused"]);
    staying.text.insert(0, "// secret\n");
    await until(staying.status).toBe("saved");
    expect(staying.text.toString()).toMatch(/^\/\/ secret\ntitle/);
    expect(byToken.text.toString() + byCookie.text.toString()).not.toContain("secret");
    expect(await joined.json("/api/projects")).toEqual({ projects: [] });
  });

  test("a change of role holds at once, a better link raises a role, and the last owner stays", async () => {
    const { id, owner, member, connect, link } = await start();
    const writer = await member("editor");
    const { text, status } = await connect({ id, cookie: writer.cookie });
    await owner.call(`PATCH /api/projects/${id}/members/${writer.id}`, { role: "commenter" });
    text.insert(0, "// waiting\n");
    await until(status).toBe("failing");
    const open = async (role) => (await writer.json(`/api/projects/${id}/open`, await link(role))).role;
    expect([await open("viewer"), await open("editor")]).toEqual(["commenter", "editor"]);
    await until(status).toBe("saved");
    expect(await owner.status(`DELETE /api/projects/${id}/members/${owner.id}`)).toBe(409);
    expect(await owner.status(`PATCH /api/projects/${id}/members/${owner.id}`, { role: "editor" })).toBe(409);
    expect(await writer.status(`DELETE /api/projects/${id}/members/${writer.id}`)).toBe(200);
    await until(status).toBe("refused");
  });

  test("a guest keeps their projects on signing up, and brings them along on signing in", async () => {
    const { id, owner, project, member, connect, link } = await start();
    expect(await owner.status("/api/auth/sign-up/email", ADA)).toBe(200);
    const second = await project();
    await second.owner.call(`/api/projects/${id}/open`, await link("viewer"));
    await second.owner.call("/api/auth/sign-in/email", ADA);
    const { projects } = await second.owner.json("/api/projects");
    expect(projects.map((each) => [each.id, each.role]).sort()).toEqual(
      [id, second.id].sort().map((each) => [each, "owner"]),
    );
    const emails = async (someone) =>
      (await someone.json(`/api/projects/${id}/members`)).members.map(({ email }) => email);
    const viewer = await member("viewer");
    expect([await emails(owner), await emails(viewer)]).toEqual([
      [ADA.email, null],
      [null, null],
    ]);
    const { status } = await connect({ id, cookie: owner.cookie });
    await owner.call("/api/auth/sign-out", {});
    await until(status).toBe("refused");
  });
});

test("a closed server has no guests and no sign-up, and a link needs an account", async () => {
  const open = await serve();
  const { id, owner, token } = await open.project();
  const { visitor, services } = await open.restart({ SKEIN_CLOSED: "true" });
  const someone = visitor();
  expect([
    await owner.status("/api/projects"),
    await someone.status("/api/auth/sign-in/anonymous", {}),
    await someone.status("/api/auth/sign-up/email", ADA),
    await someone.status(`/api/projects/${id}/content`, undefined, { Authorization: `Bearer ${token}` }),
  ]).toEqual([401, 401, 403, 401]);
  await services.accounts.create(ADA.email, ADA.name, ADA.password);
  await someone.call("/api/auth/sign-in/email", ADA);
  expect(await someone.json(`/api/projects/${id}/open`, { token })).toEqual({ role: "editor" });
});

test("wrong passwords and new projects are limited for each address, and right passwords are not", async () => {
  const { guest, visitor } = await serve({ SKEIN_PROXIES: "1" });
  const ada = await guest();
  await ada.call("/api/auth/sign-up/email", ADA);
  const signIn = (password, address) =>
    visitor().call("/api/auth/sign-in/email", { ...ADA, password }, { "X-Forwarded-For": address });
  const statuses = [(await signIn(ADA.password, "192.0.2.1")).status];
  // What a client puts first in the header makes no difference.
  for (let count = 0; count < 11; count += 1)
    statuses.push((await signIn("wrong", `forged${count}, 192.0.2.1`)).status);
  expect(statuses).toEqual([200, ...Array(10).fill(401), 429]);
  expect(Number((await signIn(ADA.password, "192.0.2.1")).headers.get("Retry-After"))).toBeGreaterThan(0);
  expect((await signIn(ADA.password, "192.0.2.2")).status).toBe(200);
  const made = await Promise.all(Array.from({ length: 61 }, () => ada.status("/api/projects", {})));
  expect(made.sort()).toEqual([...Array(60).fill(201), 429]);
});

test("without a proxy, X-Forwarded-For is not believed", () => {
  expect(addressOf({ socket: { remoteAddress: "::1" }, headers: { "x-forwarded-for": "192.0.2.1" } }, 0)).toBe("::1");
});

test("behind TLS, cookies are secure and only the public origin is let in", async () => {
  const { visitor } = await serve({ SKEIN_URL: "https://skein.example.com/" });
  const from = { Origin: "https://skein.example.com" };
  const ada = visitor();
  expect((await ada.call("/api/auth/sign-up/email", ADA, from)).headers.get("set-cookie")).toMatch(/HttpOnly.*Secure/);
  expect([await ada.status("/api/projects", {}, from), await ada.status("/api/projects", {})]).toEqual([201, 403]);
});

test("no token, cookie or password reaches the log", async () => {
  const { project, connect, logged } = await serve();
  const { id, token, owner } = await project();
  await connect({ id, token });
  await owner.call(`/api/projects/${id}/open?token=${token}`, { token });
  await owner.call("/api/auth/sign-in/email", ADA);
  expect(logged.map((line) => JSON.parse(line).msg)).toEqual(expect.arrayContaining(["Made a link", "Answered"]));
  for (const secret of [token, ADA.password, owner.cookie.split("=")[1].slice(0, 20)])
    expect(logged.join()).not.toContain(secret);
});

test("a wrong setting is refused by name", () => {
  expect(() => readSettings({ SKEIN_CLOSED: "perhaps" })).toThrow("SKEIN_CLOSED has to be true or false.");
  expect(() => readSettings({ REDIS_URL: "redis://127.0.0.1" })).toThrow("also need DATABASE_URL");
  expect(() => readSettings({ DATABASE_URL: "mysql://x" })).toThrow(
    "DATABASE_URL has to be an address such as postgres",
  );
  expect(readSettings({ DATABASE_URL: "", SKEIN_CLOSED: "1" })).toMatchObject({
    databaseUrl: undefined,
    isClosed: true,
  });
});
