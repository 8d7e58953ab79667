import { Hono } from "hono";
import type * as Y from "yjs";
import { z } from "zod";
import { filesMap } from "@/lib/model/files";
import { heldTextSchema } from "@/lib/model/held-texts";
import type { HeldTexts } from "../history/held-texts";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { readBody, refuse, type Api, type Guards } from "./guards";

/** Notes a project's text as it is handed out, since it may come back through a synced folder. It never fails. */
export type NoteHandOut = (projectId: string, doc: Y.Doc) => Promise<void>;

export function handOutNoter(held: HeldTexts, { log }: Services): NoteHandOut {
  return (projectId, doc) =>
    held
      .noteDocument(projectId, doc)
      .catch((error: unknown) => log.warn({ err: error, project: projectId }, "Could not note the text handed out"));
}

/** `/api/projects/:id/held-texts`, for folder sync. */
export function heldTextRoutes(held: HeldTexts, guards: Guards, { rooms }: SyncEndpoint): Hono<Api> {
  return new Hono<Api>()
    .get("/:id/held-texts", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const from = context.req.query("from") ?? "0";
      if (!/^\d{1,9}$/.test(from)) refuse(400, "from has to be a whole number.");
      await held.noteVersions(projectId);
      await held.noteDocument(projectId, (await rooms.open(projectId)).replica.doc);
      return context.json(await held.read(projectId, Number(from)));
    })
    .post("/:id/held-texts", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const { texts } = await readBody(context, z.object({ texts: z.array(heldTextSchema).optional() }));
      // A text that is noted can no longer arrive as an edit, so only those who may edit name one.
      if (texts) await guards.role(context, "editor");
      const { doc } = (await rooms.open(projectId)).replica;
      if (texts?.some(({ id }) => !filesMap(doc).has(id))) refuse(400, "The project has no script with that ID.");
      await (texts ? held.note(projectId, texts) : held.noteDocument(projectId, doc));
      return context.json({});
    });
}
