import { Hono } from "hono";
import { z } from "zod";
import { VERSION_REASONS } from "@/lib/model/protocol";
import { recentlyDeleted } from "../history/recently-deleted";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { readBody, refuse, type Api, type Guards } from "./guards";
import { storedLanguages } from "./stored-content";

const name = z
  .string()
  .trim()
  .min(1, "A version needs a name.")
  .max(200)
  .regex(/^\P{Cc}*$/u, "A name is one line of text.");
const GONE = "There is no such version. It may have been thinned out.";

/** `/api/projects/:id`: its versions and deleted passages. Bringing either back is an ordinary edit, which the client makes. */
export function versionRoutes({ versions, deletions }: Services, guards: Guards, { rooms }: SyncEndpoint): Hono<Api> {
  return new Hono<Api>()
    .get("/:id/deletions", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const room = await rooms.open(projectId);
      await room.chronicler?.settled();
      const stored = await deletions.list(projectId);
      return context.json({ deletions: recentlyDeleted(room.replica.doc, stored) });
    })
    .get("/:id/deletions/:deletion{[\\w-]{1,60}}", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const found = await deletions.read(projectId, context.req.param("deletion"));
      return context.json(found ?? refuse(404, "That passage is no longer on the list. Someone may have put it back."));
    })
    .get("/:id/translations", async (context) =>
      context.json({ languages: await storedLanguages(rooms, (await guards.role(context, "viewer")).projectId) }),
    )
    .get("/:id/versions", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      await (await rooms.open(projectId)).chronicler?.catchUp();
      return context.json({ versions: await versions.list(projectId) });
    })
    .post("/:id/versions", async (context) => {
      const { projectId } = await guards.role(context, "editor");
      const about = await readBody(
        context,
        z.object({ reason: z.enum(VERSION_REASONS).default("work"), name: name.optional() }),
      );
      return context.json({ number: await (await rooms.open(projectId)).chronicler?.take(about) }, 201);
    })
    .get("/:id/versions/:number{\\d{1,9}}", async (context) => {
      const json = await versions.read(
        (await guards.role(context, "viewer")).projectId,
        Number(context.req.param("number")),
      );
      return context.body(json ?? refuse(404, GONE), 200, { "Content-Type": "application/json" });
    })
    .patch("/:id/versions/:number{\\d{1,9}}", async (context) => {
      const { projectId } = await guards.role(context, "editor");
      const body = await readBody(context, z.object({ name }));
      return (await versions.rename(projectId, Number(context.req.param("number")), body.name))
        ? context.json({})
        : refuse(404, GONE);
    });
}
