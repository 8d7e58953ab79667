import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { getRequestListener } from "@hono/node-server";
import { createApi } from "./http/api";
import type { PageHandler } from "./http/pages";
import type { Services } from "./services";
import { SyncEndpoint } from "./sync/endpoint";

export interface RunningServer {
  url: string;
  /** Stores the edits that have arrived, then closes every connection and the database. */
  close(): Promise<void>;
}

/** Serves the pages, the API and the websocket on one port. */
export async function startServer(
  services: Services,
  pages: PageHandler,
  { host, port }: { host: string; port: number },
): Promise<RunningServer> {
  // Next needs the real Request and Response, which the adapter would replace with its own.
  const api = getRequestListener(createApi(services).fetch, { overrideGlobalObjects: false });
  const sync = new SyncEndpoint(services);
  const server = createServer((request, response) => {
    // A share link has a token in its address.
    response.setHeader("Referrer-Policy", "same-origin");
    response.setHeader("X-Content-Type-Options", "nosniff");
    const handle = /^\/(api\/|healthz(\?|$))/.test(request.url ?? "") ? api : pages;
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
    async close() {
      server.close();
      await sync.close();
      server.closeAllConnections();
      await services.database.destroy();
    },
  };
}
