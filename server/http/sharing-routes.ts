import { Hono } from "hono";
import { z } from "zod";
import { playLinkPath, shareLinkPath } from "@/lib/model/protocol";
import { ROLES, type Role } from "@/lib/model/roles";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { readBody, refuse, type Api, type Guards } from "./guards";

const role = z.enum(ROLES);
const NO_LINK = "There is no such link. It may have been revoked.";

/** `/api/projects/:id`: its links and members. */
export function sharingRoutes(
  { links, members, playLinks, projects, log }: Services,
  guards: Guards,
  sync: SyncEndpoint,
): Hono<Api> {
  const change = async (project: string, member: string, to: Role | undefined, by?: string): Promise<void> => {
    if (!(await members.change(project, member, to)))
      refuse(409, "A project needs an owner. Make someone else an owner first.");
    await sync.access.announce(project);
    log.info({ project, member, role: to, by }, to ? "Changed a member's role" : "Removed a member");
  };
  return new Hono<Api>()
    .post("/:id/open", async (context) => {
      const id = context.req.param("id");
      const userId = await guards.user(context);
      const { token } = await readBody(context, z.object({ token: z.string().optional() }));
      const link = token && (await projects.state(id)) !== "missing" && (await links.find(id, token));
      if (link) {
        await members.join(id, userId, link);
        await sync.access.announce(userId);
      }
      return context.json({ role: (await guards.role(context, "viewer")).role });
    })
    .get("/:id/role", async (context) => context.json({ role: (await guards.role(context, "viewer")).role }))
    .get("/:id/links", async (context) =>
      context.json({ links: await links.list((await guards.role(context, "owner")).projectId) }),
    )
    .post("/:id/links", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      const body = await readBody(context, z.object({ role: role.default("editor") }));
      const { id, token } = await links.create(projectId, body.role);
      log.info({ project: projectId, role: body.role, by: userId }, "Made a link");
      return context.json({ id, path: shareLinkPath(projectId, token) }, 201);
    })
    .post("/:id/links/:link{\\w+}/copies", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      const id = context.req.param("link");
      const token = (await links.copy(projectId, id)) ?? refuse(404, NO_LINK);
      log.info({ project: projectId, by: userId }, "Copied a link");
      return context.json({ id, path: shareLinkPath(projectId, token) }, 201);
    })
    .delete("/:id/links/:link{\\w+}", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      await links.revoke(projectId, context.req.param("link"));
      await sync.access.announce(projectId);
      log.info({ project: projectId, by: userId }, "Revoked a link");
      return context.json({});
    })
    .get("/:id/play-links", async (context) =>
      context.json({ links: await playLinks.list((await guards.role(context, "owner")).projectId) }),
    )
    .post("/:id/play-links", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      const { id, token } = await playLinks.create(projectId);
      log.info({ project: projectId, by: userId }, "Made a play link");
      return context.json({ id, path: playLinkPath(projectId, token) }, 201);
    })
    .post("/:id/play-links/:link{\\w+}/copies", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      const id = context.req.param("link");
      const token = (await playLinks.copy(projectId, id)) ?? refuse(404, NO_LINK);
      log.info({ project: projectId, by: userId }, "Copied a play link");
      return context.json({ id, path: playLinkPath(projectId, token) }, 201);
    })
    .delete("/:id/play-links/:link{\\w+}", async (context) => {
      await playLinks.revoke((await guards.role(context, "owner")).projectId, context.req.param("link"));
      return context.json({});
    })
    .get("/:id/members", async (context) => {
      const grant = await guards.role(context, "viewer");
      const list = await members.list(grant.projectId);
      return context.json({
        members: grant.role === "owner" ? list : list.map((member) => ({ ...member, email: null, linkId: null })),
      });
    })
    .patch("/:id/members/:user{\\w+}", async (context) => {
      const { projectId, userId } = await guards.role(context, "owner");
      await change(projectId, context.req.param("user"), (await readBody(context, z.object({ role }))).role, userId);
      return context.json({});
    })
    .delete("/:id/members/:user{\\w+}", async (context) => {
      const member = context.req.param("user");
      const { projectId, userId } = await guards.role(context, "viewer");
      // Anyone may leave.
      if (member !== userId) await guards.role(context, "owner");
      await change(projectId, member, undefined, userId);
      return context.json({});
    });
}
