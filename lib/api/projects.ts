import type { ProjectContent } from "@skein/engine";
import type { LanguageProgress, ProjectSummary, Template } from "../model/protocol";
import type { Role } from "../model/roles";
import { request, send } from "./request";

export async function listProjects(): Promise<ProjectSummary[]> {
  return (await request<{ projects: ProjectSummary[] }>("/api/projects")).projects;
}

export async function createProject(source: { template: Template } | { content: ProjectContent }): Promise<string> {
  return (await request<{ id: string }>("/api/projects", source)).id;
}

/** Checks that this user may open a project. With a link's token, it first makes them a member. */
export async function openProject(id: string, token?: string): Promise<Role> {
  return (await request<{ role: Role }>(`/api/projects/${id}/open`, { token })).role;
}

export const renameProject = (id: string, name: string): Promise<void> =>
  request(`/api/projects/${id}`, { name }, "PATCH");

export const duplicateProject = (id: string): Promise<void> => request(`/api/projects/${id}/duplicate`, {});

export const binProject = (id: string): Promise<void> => request(`/api/projects/${id}`, {}, "DELETE");

export const restoreProject = (id: string): Promise<void> => request(`/api/projects/${id}/restore`, {});

export const purgeProject = (id: string): Promise<void> => request(`/api/projects/${id}/purge`, {});

export const assetUrl = (id: string, hash: string): string => `/api/projects/${id}/assets/${hash}`;

async function upload(route: string, body: Blob): Promise<string> {
  return ((await (await send(route, { method: "POST", body })).json()) as { hash: string }).hash;
}

/** Each returns the hash under which the server keeps it. */
export const uploadAsset = (id: string, body: Blob): Promise<string> => upload(`/api/projects/${id}/assets`, body);
export const uploadTake = (id: string, body: Blob): Promise<string> => upload(`/api/projects/${id}/takes`, body);

export async function languageProgress(id: string): Promise<LanguageProgress[]> {
  return (await request<{ languages: LanguageProgress[] }>(`/api/projects/${id}/languages`)).languages;
}

export async function storedProject(id: string): Promise<ProjectContent> {
  return (await request<{ content: ProjectContent }>(`/api/projects/${id}/content`)).content;
}

export async function downloadAsset(id: string, hash: string): Promise<Uint8Array> {
  return new Uint8Array(await (await send(assetUrl(id, hash))).arrayBuffer());
}
