import type { ProjectContent } from "@skein/engine";
import type { ProjectSummary, Role, Template } from "./model/protocol";

export interface User {
  id: string;
  name: string;
}

/** The message is for the writer. `status` is 0 when the server did not answer. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

async function send(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new ApiError("The server cannot be reached. Check your connection, and try again.", 0);
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { error?: string; message?: string };
  throw new ApiError(
    body.error ?? body.message ?? `The server answered with status ${response.status}.`,
    response.status,
  );
}

async function request<Result>(path: string, body?: object): Promise<Result> {
  const response = await send(
    path,
    body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) },
  );
  return (await response.json()) as Result;
}

async function signIn(): Promise<User> {
  const session = await request<{ user: User } | null>("/api/auth/get-session");
  return (session ?? (await request<{ user: User }>("/api/auth/sign-in/anonymous", {}))).user;
}

/** Who this browser is. A newcomer becomes a guest. */
export async function currentUser(): Promise<User> {
  // Two tabs that open together must not make two guests. Locks need HTTPS or localhost.
  return "locks" in navigator ? await navigator.locks.request("skein-sign-in", signIn) : signIn();
}

export async function renameUser(name: string): Promise<void> {
  await request("/api/auth/update-user", { name });
}

export async function listProjects(): Promise<ProjectSummary[]> {
  return (await request<{ projects: ProjectSummary[] }>("/api/projects")).projects;
}

export async function createProject(source: { template: Template } | { content: ProjectContent }): Promise<string> {
  return (await request<{ id: string }>("/api/projects", source)).id;
}

/** Checks that this user may open a project. With a link's token, it first makes them a member. */
export async function openProject(id: string, token: string | undefined): Promise<Role> {
  return (await request<{ role: Role }>(`/api/projects/${id}/open`, { token })).role;
}

export async function createShareLink(id: string): Promise<string> {
  return location.origin + (await request<{ path: string }>(`/api/projects/${id}/links`, {})).path;
}

export const assetUrl = (id: string, hash: string): string => `/api/projects/${id}/assets/${hash}`;

/** Returns the hash under which the server keeps it. */
export async function uploadAsset(id: string, body: Blob): Promise<string> {
  return ((await (await send(`/api/projects/${id}/assets`, { method: "POST", body })).json()) as { hash: string }).hash;
}

export async function downloadAsset(id: string, hash: string): Promise<Uint8Array> {
  return new Uint8Array(await (await send(assetUrl(id, hash))).arrayBuffer());
}
