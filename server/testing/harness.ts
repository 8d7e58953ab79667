import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pino from "pino";
import { expect, onTestFinished } from "vitest";
import WebSocket from "ws";
import * as Y from "yjs";
import { listFiles } from "@/lib/model/files";
import { Connection } from "@/lib/sync/connection";
import { startServer } from "../server";
import { openServices } from "../services";
import { readSettings } from "../settings";

// Each y-websocket client listens for the process's exit.
process.setMaxListeners(100);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "skein-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const until = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

/** The ways in to the server at an address. */
export function clientsOf(url) {
  const syncUrl = `${url.replace("http", "ws")}/sync`;

  /** A browser with a cookie jar. A path may start with a method. */
  function visitor(cookie = "") {
    const self = {
      cookie,
      async call(route, body, headers = {}) {
        const [path, method = body ? "POST" : "GET"] = route.split(" ").reverse();
        const response = await fetch(url + path, {
          method,
          // A kept-alive socket would not survive a restart.
          headers: {
            cookie: self.cookie,
            Origin: url,
            Connection: "close",
            "Content-Type": "application/json",
            ...headers,
          },
          body: body instanceof Uint8Array ? body : body && JSON.stringify(body),
        });
        const cookies = response.headers.getSetCookie().map((each) => each.split(";")[0]);
        if (cookies.length > 0) self.cookie = cookies.join("; ");
        return response;
      },
      json: async (...args) => (await self.call(...args)).json(),
      status: async (...args) => (await self.call(...args)).status,
    };
    return self;
  }

  async function guest() {
    const someone = visitor();
    return Object.assign(someone, { id: (await someone.json("/api/auth/sign-in/anonymous", {})).user.id });
  }

  /** A new project, its owner, and an editor's token. */
  async function project(template = "empty") {
    const owner = await guest();
    const { id } = await owner.json("/api/projects", { template });
    const link = async (role) => {
      const made = await owner.json(`/api/projects/${id}/links`, { role });
      return { id, linkId: made.id, token: new URL(made.path, url).searchParams.get("token") };
    };
    const member = async (role) => {
      const [someone, { token, linkId }] = [await guest(), await link(role)];
      await someone.call(`/api/projects/${id}/open`, { token });
      return Object.assign(someone, { linkId });
    };
    return { ...(await link("editor")), owner, link, member };
  }

  /** The editor's own client, once it has the document. It shows a token, or else a cookie. */
  async function connect({ id, token, cookie }, Socket = WebSocket) {
    const doc = new Y.Doc();
    class WebSocketPolyfill extends Socket {
      constructor(address) {
        super(address, { headers: cookie ? { cookie } : {} });
      }
    }
    const params = token ? { token } : {};
    const connection = new Connection(syncUrl, id, doc, { params, WebSocketPolyfill, maxBackoffTime: 200 });
    onTestFinished(() => (connection.destroy(), doc.destroy()));
    const status = () => connection.status.getState().type;
    await until(status).toMatch(/saved|refused/);
    expect(connection.status.getState()).toEqual({ type: "saved" });
    return { doc, connection, status, text: listFiles(doc)[0]?.text };
  }

  return { url, syncUrl, visitor, guest, project, connect };
}

/** The real API, websocket and database on a loopback port. The browser tests cover the pages. */
export async function serve(environment = {}, port = 0) {
  const folder = environment.SKEIN_DATA ?? scratchFolder();
  const logged = [];
  const log = pino({ level: "debug" }, { write: (line) => logged.push(line) });
  const services = await openServices(readSettings({ ...environment, SKEIN_DATA: folder }), log);
  const server = await startServer(services, async (_, response) => void response.end(), { host: "127.0.0.1", port });
  let closing;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  const restart = async (changes = {}) => {
    await close();
    return serve({ ...environment, SKEIN_DATA: folder, ...changes }, Number(new URL(server.url).port));
  };
  return { ...server, ...clientsOf(server.url), close, restart, services, folder, logged };
}
