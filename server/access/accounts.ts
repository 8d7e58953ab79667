import { createHash, randomBytes, randomInt } from "node:crypto";
import { betterAuth } from "better-auth";
import { anonymous } from "better-auth/plugins/anonymous";
import type { Logger } from "pino";
import type { Settings } from "../settings";
import { migrateAccounts, storageOf } from "../storage/account-tables";
import type { Database } from "../storage/database";
import type { Members } from "./members";

/** A guest who signs up or in gets another ID, and keeps their projects. */
export interface Succession {
  guestId: string;
  userId: string;
  projectIds: string[];
}

export interface Accounts {
  /** Answers the routes under `/api/auth`. */
  handle(request: Request): Promise<Response>;
  /** Who the request's cookie belongs to. On a closed server, a guest is nobody. */
  userId(headers: Headers): Promise<string | undefined>;
  /** The request that brings a succession about is answered once each listener has finished. */
  onSuccession(listener: (succession: Succession) => Promise<void>): void;
  /** For the operator, so it works on a closed server too. False if the address is taken. */
  create(email: string, name: string, password: string): Promise<boolean>;
  /** Also signs the account out everywhere. False if there is no such account. */
  resetPassword(email: string, password: string): Promise<boolean>;
}

const BIRDS =
  "Avocet Curlew Dunlin Egret Finch Heron Ibis Kestrel Lark Osprey Petrel Plover Robin Swift Tern Wren".split(" ");
/** The longest that browsers keep a cookie. A guest has nothing else, and each visit renews it. */
const SESSION_SECONDS = 400 * 24 * 60 * 60;

/** Made on first start and kept with the data, so that a restart signs nobody out and all servers agree. */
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

export async function openAccounts(
  database: Database,
  { publicUrl, isClosed }: Settings,
  members: Members,
  log: Logger,
): Promise<Accounts> {
  await migrateAccounts(database);
  const secret = await instanceSecret(database);
  const listeners: Parameters<Accounts["onSuccession"]>[0][] = [];
  const auth = betterAuth({
    secret,
    database: storageOf(database),
    // Without a public address the server answers to any name. `isSameOrigin` has checked each request by now.
    baseURL: publicUrl ?? { allowedHosts: ["*"], protocol: "http" },
    emailAndPassword: { enabled: true },
    session: { expiresIn: SESSION_SECONDS },
    // Cookies ignore ports, so two servers on one machine would otherwise sign each other's guests out.
    advanced: { cookiePrefix: `skein-${createHash("sha256").update(secret).digest("hex").slice(0, 8)}` },
    // `RateLimits` does this, for our routes as well.
    rateLimit: { enabled: false },
    telemetry: { enabled: false },
    // The details can hold a request's content, so only the message is logged.
    logger: { log: (level, message) => log[level === "error" ? "warn" : "debug"]({ from: "better-auth" }, message) },
    plugins: [
      anonymous({
        generateName: () => `Guest ${BIRDS[randomInt(BIRDS.length)]}`,
        async onLinkAccount({ anonymousUser, newUser }) {
          const [guestId, userId] = [anonymousUser.user.id, newUser.user.id];
          const projectIds = await members.transfer(guestId, userId);
          for (const listener of listeners) await listener({ guestId, userId, projectIds });
        },
      }),
    ],
  });
  const { internalAdapter: users, password: passwords } = await auth.$context;
  return {
    handle: (request) => auth.handler(request),
    onSuccession: (listener) => void listeners.push(listener),
    async userId(headers) {
      // Only the browser's own request renews a session, since only its answer can renew the cookie too.
      const user = (await auth.api.getSession({ headers, query: { disableRefresh: true } }))?.user;
      return isClosed && user?.isAnonymous ? undefined : user?.id;
    },
    async create(email, name, password) {
      if (await users.findUserByEmail(email)) return false;
      const hash = await passwords.hash(password);
      const { id } = await users.createUser({ email, name }, { method: "email-password" });
      await users.linkAccount({ userId: id, accountId: id, providerId: "credential", password: hash });
      return true;
    },
    async resetPassword(email, password) {
      const id = (await users.findUserByEmail(email))?.user.id;
      if (id === undefined) return false;
      await users.updatePassword(id, await passwords.hash(password));
      await users.deleteUserSessions(id);
      return true;
    },
  };
}
