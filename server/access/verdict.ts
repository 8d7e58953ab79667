import type { Role } from "@/lib/model/roles";
import type { Settings } from "../settings";
import type { Projects } from "../storage/projects";
import type { Accounts } from "./accounts";
import type { Links } from "./links";
import type { Members } from "./members";

/** What it takes to decide on access. */
export interface AccessServices {
  settings: Settings;
  projects: Projects;
  accounts: Accounts;
  members: Members;
  links: Links;
}

/** A link's token, or else the headers with a sign-in cookie. */
export type Credential = { token: string } | { headers: Headers };

export const REFUSALS = {
  missing: "There is no such project.",
  binned: "This project has been deleted. Its owner can bring it back from the bin.",
  signedOut: "You are not signed in.",
  forbidden: "You do not have access to this project.",
};

export interface Grant {
  role: Role;
  /** Undefined for a token. */
  userId: string | undefined;
}

export type Verdict = Grant | { refusal: keyof typeof REFUSALS };

/** What a credential may do in a project. The API and the websocket both ask here, and nowhere else. */
export async function judge(
  { accounts, links, members, projects, settings }: AccessServices,
  projectId: string,
  credential: Credential,
  expected: "live" | "any" = "live",
): Promise<Verdict> {
  const state = await projects.state(projectId);
  if (state === "missing") return { refusal: "missing" };
  const userId = "headers" in credential ? await accounts.userId(credential.headers) : undefined;
  // Someone with nothing but a link is a guest.
  const token = "token" in credential && !settings.isClosed ? credential.token : undefined;
  if (userId === undefined && token === undefined) return { refusal: "signedOut" };
  const role = userId ? await members.roleOf(projectId, userId) : (await links.find(projectId, token ?? ""))?.role;
  if (!role) return { refusal: "forbidden" };
  return state === "binned" && expected === "live" ? { refusal: "binned" } : { role, userId };
}
