import { Hono, type Context } from "hono";
import { bodyLimit } from "hono/body-limit";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { contentSchema } from "@/lib/model/content";
import { shareLinkPath, type Role } from "@/lib/model/protocol";
import { isSameOrigin } from "../access/origin";
import type { Services } from "../services";
import { readTemplate } from "./templates";

const MAX_BODY_BYTES = 64_000_000;
const MAX_ASSET_BYTES = 24_000_000;

const newProject = z.object({
  template: z.enum(["sample", "empty"]).default("empty"),
  content: z.optional(contentSchema),
});

function refuse(status: 400 | 401 | 403 | 404 | 413, message: string): never {
  throw new HTTPException(status, { message });
}

async function readBody<Body>(context: Context, schema: z.ZodType<Body>): Promise<Body> {
  const result = schema.safeParse(await context.req.json().catch(() => refuse(400, "The request is not valid JSON.")));
  return result.success ? result.data : refuse(400, z.prettifyError(result.error));
}

/** `/healthz` and everything under `/api`. An error is `{ "error": message }`. */
export function createApi({ accounts, assets, members, projects, log }: Services): Hono {
  const requireUser = async (context: Context): Promise<string> =>
    (await accounts.userId(context.req.raw.headers)) ?? refuse(401, "You are not signed in.");
  const requireRole = async (projectId: string, userId: string): Promise<Role> =>
    (await members.roleOfUser(projectId, userId)) ??
    ((await projects.exists(projectId))
      ? refuse(403, "You need a link from one of this project's writers.")
      : refuse(404, "There is no such project."));

  return new Hono()
    .get("/healthz", (context) => context.json({ status: "ok" }))
    .use(
      bodyLimit({
        maxSize: MAX_BODY_BYTES,
        onError: () => refuse(413, `A project can be at most ${MAX_BODY_BYTES / 1e6} MB.`),
      }),
    )
    .use(async (context, next) => {
      if (!isSameOrigin(context.req.raw.headers)) refuse(403, "This request came from another site.");
      await next();
      if (!context.res.headers.has("Cache-Control")) context.header("Cache-Control", "no-store");
    })
    .all("/api/auth/*", (context) => accounts.handle(context.req.raw))
    .get("/api/projects", async (context) =>
      context.json({ projects: await projects.listFor(await requireUser(context)) }),
    )
    .post("/api/projects", async (context) => {
      const userId = await requireUser(context);
      const { template, content } = await readBody(context, newProject);
      return context.json({ id: await projects.create(userId, content ?? readTemplate(template)) }, 201);
    })
    .post("/api/projects/:id/open", async (context) => {
      const id = context.req.param("id");
      const userId = await requireUser(context);
      const { token } = await readBody(context, z.object({ token: z.string().optional() }));
      if (token) await members.join(id, userId, token);
      return context.json({ role: await requireRole(id, userId) });
    })
    .post("/api/projects/:id/links", async (context) => {
      const id = context.req.param("id");
      await requireRole(id, await requireUser(context));
      return context.json({ path: shareLinkPath(id, await members.createLink(id, "editor")) }, 201);
    })
    .post("/api/projects/:id/assets", async (context) => {
      const id = context.req.param("id");
      await requireRole(id, await requireUser(context));
      const bytes = new Uint8Array(await context.req.arrayBuffer());
      if (bytes.length > MAX_ASSET_BYTES) refuse(413, `An uploaded file can be at most ${MAX_ASSET_BYTES / 1e6} MB.`);
      return context.json({ hash: await assets.put(id, bytes) }, 201);
    })
    .get("/api/projects/:id/assets/:hash", async (context) => {
      const { id, hash } = context.req.param();
      await requireRole(id, await requireUser(context));
      const bytes = (await assets.get(id, hash)) ?? refuse(404, "There is no such file.");
      // Never a type that a browser would run. An <img> tells a picture by its content.
      const headers = {
        "Content-Type": "application/octet-stream",
        "Cache-Control": "private, max-age=31536000, immutable",
      };
      return context.body(new Uint8Array(bytes), 200, headers);
    })
    .notFound((context) => context.json({ error: "There is no such route." }, 404))
    .onError((error, context) => {
      if (error instanceof HTTPException) return context.json({ error: error.message }, error.status);
      log.error({ err: error, path: context.req.path }, "A request failed");
      return context.json({ error: "The server could not do that. Its log has the cause." }, 500);
    });
}
