import { z } from "zod";
import { attempt, UsageError } from "./exit";

const failure = z.object({ error: z.string().optional(), message: z.string().optional() });

export function webAddress(text: string, what: string, example: string): URL {
  if (!/^https?:\/\//i.test(text.trim()) || !URL.canParse(text))
    throw new UsageError(`${what} has to be a web address, such as ${example}.`);
  return new URL(text);
}

/** The server has answered with an error. */
export class Refusal extends UsageError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

/** A Skein server's API, from the command line. */
export class Remote {
  credential: Record<string, string> = {};

  constructor(readonly origin: string) {}

  useToken(token: string): void {
    this.credential = { Authorization: `Bearer ${token}` };
  }

  /** Signs in as the account in the environment, if there is one, and says whether there is. */
  async useAccount(): Promise<boolean> {
    const { SKEIN_EMAIL: email, SKEIN_PASSWORD: password } = process.env;
    if (Boolean(email) !== Boolean(password))
      throw new UsageError("Set both SKEIN_EMAIL and SKEIN_PASSWORD, or neither.");
    if (email) await this.signIn("email", { email, password });
    return Boolean(email);
  }

  useGuest(): Promise<void> {
    return this.signIn("anonymous", {});
  }

  /** A GET, or with a body a POST. */
  async json<Result>(path: string, schema: z.ZodType<Result>, body?: object): Promise<Result> {
    const result = schema.safeParse(await (await this.send(path, body)).json().catch(() => undefined));
    if (!result.success) throw new UsageError(`${this.origin} does not answer as a Skein server does.`);
    return result.data;
  }

  async send(path: string, body?: object): Promise<Response> {
    const response = await attempt(`reach ${this.origin}`, () =>
      fetch(this.origin + path, {
        method: body ? "POST" : "GET",
        headers: { ...this.credential, Origin: this.origin, "Content-Type": "application/json" },
        body: body instanceof Uint8Array ? new Uint8Array(body) : body && JSON.stringify(body),
        // A password must not follow a redirect to another host.
        redirect: "manual",
      }),
    );
    if (response.ok) return response;
    const { error, message } = failure.safeParse(await response.json().catch(() => ({}))).data ?? {};
    const hint = response.status === 401 ? " (SKEIN_EMAIL and SKEIN_PASSWORD name your account.)" : "";
    throw new Refusal(
      `${this.origin} says: ${error ?? message ?? `status ${response.status}`}${hint}`,
      response.status,
    );
  }

  private async signIn(method: string, body: object): Promise<void> {
    const cookies = (await this.send(`/api/auth/sign-in/${method}`, body)).headers.getSetCookie();
    this.credential = { Cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; ") };
  }
}

const EXAMPLE = "http://127.0.0.1:3000/p/ID?token=TOKEN";

/** Gets into the project of a share link: as the account in the environment, or else by the link's token. */
export async function openLink(link: string): Promise<{ remote: Remote; id: string; token: string | undefined }> {
  const { origin, pathname, searchParams } = webAddress(link, "The link", EXAMPLE);
  const id = /^\/p\/(\w+)\/?$/.exec(pathname)?.[1];
  if (!id) throw new UsageError(`The link has to be a project's, such as ${EXAMPLE}.`);
  const [remote, token] = [new Remote(origin), searchParams.get("token") ?? undefined];
  if (await remote.useAccount()) await remote.send(`/api/projects/${id}/open`, { token });
  else if (token) remote.useToken(token);
  else throw new UsageError("The link has no token. Make one with Share, or set SKEIN_EMAIL and SKEIN_PASSWORD.");
  return { remote, id, token };
}
