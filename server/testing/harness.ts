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

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "skein-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const until = (read) => expect.poll(read, { timeout: 20_000, interval: 10 });

/** The real API, websocket and database on a loopback port. The browser tests cover the pages. */
export async function serve(folder = scratchFolder(), port = 0) {
  const services = await openServices(folder, pino({ level: "silent" }));
  const server = await startServer(services, async (_, response) => void response.end(), { host: "127.0.0.1", port });
  let closing;
  const close = () => (closing ??= server.close());
  onTestFinished(close);
  const syncUrl = `${server.url.replace("http", "ws")}/sync`;

  /** Someone with a guest's cookie. */
  async function guest() {
    const signedIn = await fetch(`${server.url}/api/auth/sign-in/anonymous`, {
      method: "POST",
      headers: { "Content-Type": "application/json", Origin: server.url, Connection: "close" },
      body: "{}",
    });
    const cookie = signedIn.headers
      .getSetCookie()
      .map((each) => each.split(";")[0])
      .join("; ");
    const call = (path, body, headers = {}) =>
      fetch(server.url + path, {
        method: body ? "POST" : "GET",
        // A kept-alive socket would not survive a restart.
        headers: { cookie, Origin: server.url, Connection: "close", ...headers },
        body: body instanceof Uint8Array ? body : body && JSON.stringify(body),
      });
    return { cookie, call, json: async (...args) => (await call(...args)).json() };
  }

  /** A new project, its owner, and a link's token. */
  async function project(template = "empty") {
    const owner = await guest();
    const { id } = await owner.json("/api/projects", { template });
    const { path } = await owner.json(`/api/projects/${id}/links`, {});
    return { id, owner, token: new URL(path, server.url).searchParams.get("token") };
  }

  /** The editor's own client, once it has the document. */
  async function connect({ id, token }) {
    const doc = new Y.Doc();
    const connection = new Connection(syncUrl, id, doc, { params: { token }, WebSocketPolyfill: WebSocket });
    onTestFinished(() => (connection.destroy(), doc.destroy()));
    const status = () => connection.status.getState().type;
    await until(status).toBe("saved");
    return { doc, connection, status, text: listFiles(doc)[0].text };
  }

  return {
    ...server,
    close,
    services,
    folder,
    syncUrl,
    guest,
    project,
    connect,
    restart: async () => (await close(), serve(folder, Number(new URL(server.url).port))),
  };
}
