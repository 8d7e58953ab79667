import { audioKindOf } from "@skein/engine";
import { Hono } from "hono";
import { z } from "zod";
import { contentSchema } from "@/lib/model/content";
import { readAssets, readName, writeSettings } from "@/lib/model/settings";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { readBody, refuse, type Api, type Guards } from "./guards";
import type { NoteHandOut } from "./held-text-routes";
import { storedContent } from "./stored-content";
import { readTemplate } from "./templates";

const MAX_ASSET_BYTES = 24_000_000;

const newProject = z.object({
  template: z.enum(["sample", "empty"]).default("empty"),
  content: z.optional(contentSchema),
});
const naming = z.object({ name: z.string().trim().min(1, "A project needs a name.").max(200) });

/** `/api/projects`: the list, and each project's content. */
export function projectRoutes(
  { assets, projects, log }: Services,
  guards: Guards,
  sync: SyncEndpoint,
  noteHandOut: NoteHandOut,
): Hono<Api> {
  const rename = async (id: string, name: string): Promise<void> =>
    (await sync.rooms.open(id)).edit((doc) => writeSettings(doc, { name }));
  return new Hono<Api>()
    .get("/", async (context) => context.json({ projects: await projects.listFor(await guards.user(context)) }))
    .post("/", async (context) => {
      const userId = await guards.user(context);
      await guards.pace(context, "newProject");
      const { template, content } = await readBody(context, newProject);
      return context.json({ id: await projects.create(userId, content ?? readTemplate(template)) }, 201);
    })
    .get("/:id/content", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const { doc } = (await sync.rooms.open(projectId)).replica;
      const content = await storedContent(sync.rooms, projectId);
      await noteHandOut(projectId, doc);
      return context.json({ content, assets: Object.fromEntries(readAssets(doc)) });
    })
    .patch("/:id", async (context) => {
      const { projectId } = await guards.role(context, "editor");
      await rename(projectId, (await readBody(context, naming)).name);
      return context.json({});
    })
    .post("/:id/duplicate", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const userId = await guards.user(context);
      await guards.pace(context, "newProject");
      const name = `${readName((await sync.rooms.open(projectId)).replica.doc)} (copy)`;
      const id = await projects.duplicate(projectId, userId, name);
      await rename(id, name);
      return context.json({ id }, 201);
    })
    .delete("/:id", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      await projects.setBinned(projectId, true);
      await sync.access.announce(projectId);
      log.info({ project: projectId, by: userId }, "Moved a project to the bin");
      return context.json({});
    })
    .post("/:id/restore", async (context) => {
      await projects.setBinned((await guards.role(context, "owner", "any")).projectId, false);
      return context.json({});
    })
    .post("/:id/purge", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner", "any");
      if ((await projects.state(projectId)) !== "binned") refuse(409, "Move the project to the bin first.");
      await projects.purge(projectId);
      log.info({ project: projectId, by: userId }, "Deleted a project for good");
      return context.json({});
    })
    .post("/:id/assets", async (context) => {
      const { projectId } = await guards.role(context, "editor");
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      if (bytes.length > MAX_ASSET_BYTES) refuse(413, `An uploaded file can be at most ${MAX_ASSET_BYTES / 1e6} MB.`);
      return context.json({ hash: await assets.put(projectId, bytes) }, 201);
    })
    .get("/:id/assets/:hash{\\w+}", async (context) => {
      const { projectId } = await guards.role(context, "viewer");
      const bytes = (await assets.get(projectId, context.req.param("hash"))) ?? refuse(404, "There is no such file.");
      // Never a type that a browser would run. An <img> tells a picture by its content.
      const headers = {
        "Content-Type": audioKindOf(bytes)?.type ?? "application/octet-stream",
        "Cache-Control": "private, max-age=31536000, immutable",
      };
      return context.body(new Uint8Array(bytes), 200, headers);
    });
}
