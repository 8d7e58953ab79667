import { Hono, type Context } from "hono";
import { z } from "zod";
import type { Services } from "../services";
import type { SyncEndpoint } from "../sync/endpoint";
import { refuse, type Api, type Guards } from "./guards";

const emailOf = async ({ req }: Context): Promise<string | undefined> =>
  z.object({ email: z.string().toLowerCase() }).safeParse(
    await req.raw
      .clone()
      .json()
      .catch(() => undefined),
  ).data?.email;

/** `/api/auth`: those of better-auth's routes that Skein uses, behind our limits. */
export function accountRoutes({ accounts, settings }: Services, guards: Guards, sync: SyncEndpoint): Hono<Api> {
  /** For routes that can end a session, whose websockets then have to end too. */
  const handle = async ({ req }: Context): Promise<Response> => {
    const userId = await accounts.userId(req.raw.headers);
    const response = await accounts.handle(req.raw);
    if (response.ok && userId) await sync.access.announce(userId);
    return response;
  };
  const welcome = async (context: Context<Api>, status: 401 | 403): Promise<Response> => {
    if (settings.isClosed) refuse(status, "This server is for people with an account. Ask whoever runs it for one.");
    await guards.pace(context, "newUser");
    return handle(context);
  };
  const withPassword = async (context: Context<Api>, account: string | undefined): Promise<Response> => {
    const keys = [
      ["passwordFromAddress", guards.address(context)],
      ["passwordForAccount", account?.slice(0, 300) ?? ""],
    ] as const;
    for (const [limit, key] of keys) await guards.pace(context, limit, key);
    const response = await handle(context);
    if (response.ok) for (const [limit, key] of keys) await guards.limits.forgive(limit, key);
    return response;
  };
  return new Hono<Api>()
    .get("/get-session", async (context) =>
      (await accounts.userId(context.req.raw.headers)) ? accounts.handle(context.req.raw) : context.json(null),
    )
    .post("/sign-in/anonymous", (context) => welcome(context, 401))
    .post("/sign-up/email", (context) => welcome(context, 403))
    .post("/sign-in/email", async (context) => withPassword(context, await emailOf(context)))
    .post("/change-password", async (context) => withPassword(context, await guards.user(context)))
    .post("/update-user", (context) => accounts.handle(context.req.raw))
    .post("/sign-out", async (context) => {
      const response = await handle(context);
      // Portraits and dictionaries are in the browser's cache.
      response.headers.set("Clear-Site-Data", '"cache"');
      return response;
    });
}
