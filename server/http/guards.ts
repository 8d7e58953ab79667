import type { HttpBindings } from "@hono/node-server";
import type { Context } from "hono";
import { HTTPException } from "hono/http-exception";
import { z } from "zod";
import { isAtLeast, type Role } from "@/lib/model/roles";
import { addressOf, RateLimits, type Limit } from "../access/rate-limits";
import { judge, REFUSALS, type Grant } from "../access/verdict";
import type { Services } from "../services";

export interface Api {
  Bindings: HttpBindings;
}

const STATUSES = { missing: 404, binned: 410, signedOut: 401, forbidden: 403 } as const;

export function refuse(status: 400 | 401 | 403 | 404 | 409 | 410 | 413 | 415 | 429, message: string): never {
  throw new HTTPException(status, { message });
}

export async function readBody<Body>(context: Context, schema: z.ZodType<Body>): Promise<Body> {
  const result = schema.safeParse(await context.req.json().catch(() => refuse(400, "The request is not valid JSON.")));
  return result.success ? result.data : refuse(400, z.prettifyError(result.error));
}

/** The checks at the start of a route. Each throws the refusal. */
export class Guards {
  readonly limits: RateLimits;

  constructor(private readonly services: Services) {
    this.limits = new RateLimits(services.settings);
  }

  async user(context: Context): Promise<string> {
    return (await this.services.accounts.userId(context.req.raw.headers)) ?? refuse(401, REFUSALS.signedOut);
  }

  /** For the project that `:id` names, by the cookie or by `Authorization: Bearer <a link's token>`. */
  async role(context: Context, least: Role, expected?: "any"): Promise<Grant & { projectId: string }> {
    const projectId = context.req.param("id") ?? "";
    const token = /^Bearer (.+)/i.exec(context.req.header("Authorization") ?? "")?.[1];
    const credential = token === undefined ? { headers: context.req.raw.headers } : { token };
    const verdict = await judge(this.services, projectId, credential, expected);
    if ("refusal" in verdict) refuse(STATUSES[verdict.refusal], REFUSALS[verdict.refusal]);
    if (!isAtLeast(verdict.role, least))
      refuse(403, `That takes the role of ${least}, and yours in this project is ${verdict.role}.`);
    return { ...verdict, projectId };
  }

  address(context: Context<Api>): string {
    return addressOf(context.env.incoming, this.services.settings.proxies);
  }

  async pace(context: Context<Api>, limit: Limit, key = this.address(context)): Promise<void> {
    const seconds = await this.limits.use(limit, key);
    if (seconds === 0) return;
    context.header("Retry-After", String(seconds));
    refuse(429, `That was too many in a short time. Try again in ${seconds} seconds.`);
  }
}
