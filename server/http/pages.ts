import { EventEmitter } from "node:events";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { SHELL_PATH } from "@/lib/model/protocol";
import { PACKAGE_ROOT } from "../package-root";
import type { Projects } from "../storage/projects";

export type PageHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Serves the built Next app. */
export async function openPages(projects: Projects): Promise<PageHandler> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
  const { default: next } = await import("next");
  // Next closes websockets on the server that it is given, so it gets one of its own that never has any.
  const app = next({ dir: PACKAGE_ROOT, httpServer: new EventEmitter() as Server });
  await app.prepare();
  const handle = app.getRequestHandler();
  return async (request, response) => {
    const url = new URL(request.url ?? "", "http://localhost");
    const projectId = url.pathname === SHELL_PATH ? undefined : /^\/p\/([^/]+)/.exec(url.pathname)?.[1];
    // Next would write the token into the page, and into its log if anything failed.
    if (url.searchParams.has("token")) request.url = url.pathname;
    // Next has no route there, and so answers with its not-found page and status 404.
    if (projectId && (await projects.state(projectId).catch(() => undefined)) === "missing")
      request.url = "/no-such-project";
    await handle(request, response);
  };
}
