// Keeps the app itself, so that a project opens without the network. The projects are in IndexedDB.
import { SHELL_PATH } from "../model/protocol";

/** Filled in by scripts/build.mjs. */
declare const BUILD: { id: string; files: string[] };

/** The little of a service worker's events that is used here: its types cannot be loaded beside the DOM's. */
interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const self: {
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

const CACHE = `skein-${BUILD.id}`;
const FILES = new Set(BUILD.files);

const kept = (path: string): Promise<Response | undefined> =>
  caches.match(path, { cacheName: CACHE, ignoreVary: true });

async function file(request: Request, path: string): Promise<Response> {
  const response = await kept(path);
  // A copy has no address of its own. A worker needs the one that was asked for, whose end holds its settings.
  return response ? new Response(response.body, response) : fetch(request);
}

/** From the server whenever it answers, so that a new version shows at once. */
async function page(request: Request, shell: string): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  return response.type === "error" || response.status >= 500 ? ((await kept(shell)) ?? response) : response;
}

self.addEventListener("install", (event) =>
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(["/", SHELL_PATH, ...FILES]))
      .then(() => self.skipWaiting()),
  ),
);

self.addEventListener("activate", (event) =>
  event.waitUntil(
    caches
      .keys()
      .then((names) =>
        Promise.all(names.map((name) => name.startsWith("skein-") && name !== CACHE && caches.delete(name))),
      )
      .then(() => self.clients.claim()),
  ),
);

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  const shell = pathname === "/" ? "/" : pathname.startsWith("/p/") ? SHELL_PATH : undefined;
  if (request.mode === "navigate" && shell) event.respondWith(page(request, shell));
  else if (FILES.has(pathname)) event.respondWith(file(request, pathname));
});
