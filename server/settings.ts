import { resolve } from "node:path";
import envPaths from "env-paths";
import { z } from "zod";

export interface Settings {
  /** Holds the SQLite database, unless `databaseUrl` names PostgreSQL. */
  dataFolder: string;
  databaseUrl: string | undefined;
  redisUrl: string | undefined;
  /** The origin by which browsers reach the server, when a proxy stands in between. */
  publicUrl: string | undefined;
  /** How many proxies add to `X-Forwarded-For`. */
  proxies: number;
  /** No guests and no sign-up. */
  isClosed: boolean;
  limitsRates: boolean;
  logLevel: string;
}

export class SettingError extends Error {}

const url = (protocol: RegExp, example: string): z.ZodOptional<z.ZodURL> =>
  z.url({ protocol, error: `has to be an address such as ${example}` }).optional();
const flag = z.stringbool({ error: "has to be true or false" });

const schema = z
  .object({
    SKEIN_DATA: z.string().optional(),
    DATABASE_URL: z
      .string()
      .regex(/^postgres(ql)?:\/\//, "has to be an address such as postgres://user:password@host/skein")
      .optional(),
    REDIS_URL: url(/^rediss?$/, "redis://host:6379"),
    SKEIN_URL: url(/^https?$/, "https://skein.example.com"),
    SKEIN_PROXIES: z.string().regex(/^\d$/, "has to be a number from 0 to 9").default("0"),
    SKEIN_CLOSED: flag.default(false),
    SKEIN_RATE_LIMITS: flag.default(true),
    SKEIN_LOG: z
      .enum(["debug", "info", "warn", "error", "silent"], "has to be debug, info, warn, error or silent")
      .default("info"),
  })
  .refine((set) => !set.REDIS_URL || set.DATABASE_URL, {
    path: ["REDIS_URL"],
    error: "is for several servers, which also need DATABASE_URL",
  });

/** The settings in some environment variables. An empty one counts as unset. */
export function readSettings(environment: Record<string, string | undefined>): Settings {
  const { data, error } = schema.safeParse(Object.fromEntries(Object.entries(environment).filter(([, set]) => set)));
  if (error) throw new SettingError(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join("\n"));
  return {
    dataFolder: resolve(data.SKEIN_DATA ?? envPaths("skein", { suffix: "" }).data),
    databaseUrl: data.DATABASE_URL,
    redisUrl: data.REDIS_URL,
    publicUrl: data.SKEIN_URL && new URL(data.SKEIN_URL).origin,
    proxies: Number(data.SKEIN_PROXIES),
    isClosed: data.SKEIN_CLOSED,
    limitsRates: data.SKEIN_RATE_LIMITS,
    logLevel: data.SKEIN_LOG,
  };
}
