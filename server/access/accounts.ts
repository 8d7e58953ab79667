import { createHash, randomBytes, randomInt } from "node:crypto";
import { betterAuth } from "better-auth";
import { getMigrations } from "better-auth/db/migration";
import { anonymous } from "better-auth/plugins/anonymous";
import type { Database } from "../storage/database";

export interface Accounts {
  /** Answers the routes under `/api/auth`. */
  handle(request: Request): Promise<Response>;
  /** Who the request's cookie belongs to. */
  userId(headers: Headers): Promise<string | undefined>;
}

const BIRDS = [
  "Avocet",
  "Curlew",
  "Dunlin",
  "Egret",
  "Finch",
  "Heron",
  "Ibis",
  "Kestrel",
  "Lark",
  "Osprey",
  "Petrel",
  "Plover",
  "Robin",
  "Swift",
  "Tern",
  "Wren",
];
/** The longest that browsers keep a cookie. A guest has nothing else, and each visit renews it. */
const SESSION_SECONDS = 400 * 24 * 60 * 60;

/** Made on first start and kept with the data, so that a restart signs nobody out. */
async function instanceSecret(database: Database): Promise<string> {
  const fresh = { key: "secret", value: randomBytes(32).toString("hex") };
  await database
    .insertInto("instance")
    .values(fresh)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await database.selectFrom("instance").select("value").where("key", "=", fresh.key).executeTakeFirstOrThrow())
    .value;
}

export async function openAccounts(database: Database): Promise<Accounts> {
  const secret = await instanceSecret(database);
  const options = {
    secret,
    database: { db: database, type: "sqlite" as const },
    // The server answers to any name. `isSameOrigin` has checked each request before it gets here.
    baseURL: { allowedHosts: ["*"], protocol: "http" as const },
    session: { expiresIn: SESSION_SECONDS },
    // Cookies ignore ports, so two servers on one machine would otherwise sign each other's guests out.
    advanced: { cookiePrefix: `skein-${createHash("sha256").update(secret).digest("hex").slice(0, 8)}` },
    // It cannot see clients' addresses, and would put everyone in one bucket.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    plugins: [anonymous({ generateName: () => `Guest ${BIRDS[randomInt(BIRDS.length)]}` })],
  };
  await (await getMigrations(options)).runMigrations();
  const auth = betterAuth(options);
  return {
    handle: (request) => auth.handler(request),
    // Only the browser's own request renews a session, since only its answer can renew the cookie too.
    userId: async (headers) => (await auth.api.getSession({ headers, query: { disableRefresh: true } }))?.user.id,
  };
}
