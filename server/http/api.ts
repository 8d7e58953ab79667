import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { isSameOrigin } from "../access/origin";
import { HeldTexts } from "../history/held-texts";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { accountRoutes } from "./account-routes";
import { commentRoutes } from "./comment-routes";
import { exportRoutes } from "./export-routes";
import { Guards, refuse, type Api } from "./guards";
import { handOutNoter, heldTextRoutes } from "./held-text-routes";
import { languageRoutes } from "./language-routes";
import { playRoutes } from "./play-routes";
import { projectRoutes } from "./project-routes";
import { sharingRoutes } from "./sharing-routes";
import { versionRoutes } from "./version-routes";

const MAX_BODY_BYTES = 64_000_000;
const MAX_ACCOUNT_BYTES = 10_000;

/** `/healthz`, play links, and everything under `/api`. An error is `{ "error": message }`. */
export function createApi(services: Services, sync: SyncEndpoint): Hono<Api> {
  const { bus, database, log, settings } = services;
  const guards = new Guards(services);
  const held = new HeldTexts(database, services.versions);
  const noteHandOut = handOutNoter(held, services);
  return new Hono<Api>()
    .get("/healthz", async (context) => {
      const isUp = await database
        .selectFrom("instance")
        .select("key")
        .execute()
        .then(Boolean, () => false);
      const status = !isUp ? "no database" : bus.state === "disconnected" ? "no redis" : "ok";
      return context.json({ status, rooms: sync.rooms.size }, isUp ? 200 : 503);
    })
    .route("/play", playRoutes(services, sync))
    .use(
      "/api/auth/*",
      bodyLimit({ maxSize: MAX_ACCOUNT_BYTES, onError: () => refuse(413, "That is too long for an account.") }),
    )
    .use(
      bodyLimit({
        maxSize: MAX_BODY_BYTES,
        onError: () => refuse(413, `A project can be at most ${MAX_BODY_BYTES / 1e6} MB.`),
      }),
    )
    .use(async (context, next) => {
      const { method, path, raw } = context.req;
      if (!isSameOrigin(raw.headers, settings.publicUrl)) refuse(403, "This request came from another site.");
      await next();
      if (!context.res.headers.has("Cache-Control")) context.header("Cache-Control", "no-store");
      // Never the query or the headers, where tokens travel.
      log.debug({ method, path, status: context.res.status }, "Answered");
    })
    .route("/api/auth", accountRoutes(services, guards, sync))
    .route("/api/projects", projectRoutes(services, guards, sync, noteHandOut))
    .route("/api/projects", sharingRoutes(services, guards, sync))
    .route("/api/projects", languageRoutes(services, guards, sync))
    .route("/api/projects", commentRoutes(services, guards, sync))
    .route("/api/projects", versionRoutes(services, guards, sync))
    .route("/api/projects", exportRoutes(services, guards, sync, noteHandOut))
    .route("/api/projects", heldTextRoutes(held, guards, sync))
    .notFound((context) => context.json({ error: "There is no such route." }, 404))
    .onError((error, context) => {
      if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
      log.error({ err: error, path: context.req.path }, "A request failed");
      return context.json({ error: "The server could not do that. Its log has the cause." }, 500);
    });
}
