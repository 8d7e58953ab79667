import type { IncomingMessage } from "node:http";
import { RateLimiterMemory, RateLimiterRes } from "rate-limiter-flexible";
import type { Settings } from "../settings";

/** How many of each are allowed in how many seconds. */
const LIMITS = {
  passwordFromAddress: { points: 10, duration: 60 },
  passwordForAccount: { points: 30, duration: 600 },
  newUser: { points: 60, duration: 60 },
  newProject: { points: 60, duration: 60 },
  comment: { points: 120, duration: 60 },
  export: { points: 60, duration: 60 },
};

export type Limit = keyof typeof LIMITS;

/** The client's address. Of `X-Forwarded-For`, only what our own proxies added can be believed. */
export function addressOf({ socket, headers }: IncomingMessage, proxies: number): string {
  const hops = [...(String(headers["x-forwarded-for"] ?? "").match(/[^\s,]+/g) ?? []), socket.remoteAddress ?? ""];
  return hops[Math.max(0, hops.length - 1 - proxies)] ?? "";
}

/** Each server counts for itself. */
export class RateLimits {
  private readonly limiters = new Map(
    Object.entries(LIMITS).map(([name, options]) => [name, new RateLimiterMemory(options)]),
  );

  constructor(private readonly settings: Pick<Settings, "limitsRates">) {}

  /** Counts one use. Gives the seconds to wait if it is one too many, else 0. */
  async use(limit: Limit, key: string): Promise<number> {
    try {
      if (this.settings.limitsRates) await this.limiters.get(limit)?.consume(key);
      return 0;
    } catch (result) {
      if (result instanceof RateLimiterRes) return Math.max(1, Math.ceil(result.msBeforeNext / 1000));
      throw result;
    }
  }

  /** Takes a use back, so that a whole studio behind one address can sign in at once. */
  async forgive(limit: Limit, key: string): Promise<void> {
    if (this.settings.limitsRates) await this.limiters.get(limit)?.reward(key);
  }
}
