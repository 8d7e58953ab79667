import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";
import { getRequestListener } from "@hono/node-server";
import { createApi } from "./http/api";
import type { PageHandler } from "./http/pages";
import { secure } from "./http/security-headers";
import type { Services } from "./services";
import { passOnAuthorship } from "./sync/authorship";
import { SyncEndpoint } from "./sync/endpoint";

export interface RunningServer {
  url: string;
  sync: SyncEndpoint;
  /** Finishes the requests and stores the edits that have arrived, then closes every connection and the database. */
  close(): Promise<void>;
}

/** How long a request may still take once the server is closing. */
const GRACE_MILLISECONDS = 5000;

/** Serves the pages, the API and the websocket on one port. */
export async function startServer(
  services: Services,
  pages: PageHandler,
  { host, port }: { host: string; port: number },
): Promise<RunningServer> {
  const sync = new SyncEndpoint(services);
  services.accounts.onSuccession((succession) => passOnAuthorship(services, sync.rooms, succession));
  const { fetch: answer } = createApi(services, sync);
  // Next needs the real Request and Response, which the adapter would replace with its own. Hono can copy only a real one.
  const api = getRequestListener(
    ({ url, method, headers, body }, bindings) =>
      answer(new Request(url, { method, headers, body, duplex: "half" } as RequestInit), bindings),
    { overrideGlobalObjects: false },
  );
  const answering = new Set<Promise<unknown>>();
  const server = createServer((request, response) => {
    const answered: Promise<unknown> = new Promise((done) => response.once("close", done)).then(() =>
      answering.delete(answered),
    );
    answering.add(answered);
    secure(request, response);
    const handle = /^\/(api\/|play\/|healthz(\?|$))/.test(request.url ?? "") ? api : pages;
    handle(request, response).catch((error: unknown) => {
      services.log.error({ err: error }, "Could not serve a page");
      if (!response.headersSent) response.statusCode = 500;
      response.end();
    });
  });
  server.on("upgrade", (request, socket, head) => void sync.upgrade(request, socket, head));
  await once(server.listen(port, host), "listening");
  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    sync,
    async close() {
      server.close();
      await Promise.race([Promise.all(answering), setTimeout(GRACE_MILLISECONDS, undefined, { ref: false })]);
      await sync.close();
      server.closeAllConnections();
      await services.close();
    },
  };
}
