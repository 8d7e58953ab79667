import type { Member, PlayLink, ShareLink } from "../model/protocol";
import type { Role } from "../model/roles";
import { request } from "./request";

/** `tester` makes a link that only plays the story. */
export async function createLink(id: string, role: Role | "tester"): Promise<{ id: string; url: string }> {
  const route = `/api/projects/${id}/${role === "tester" ? "play-links" : "links"}`;
  const link = await request<{ id: string; path: string }>(route, { role });
  return { id: link.id, url: location.origin + link.path };
}

/** Another address for a link. The server keeps only hashes, so it cannot give an earlier one again. */
export async function copyLink(id: string, link: ShareLink | PlayLink): Promise<string> {
  const route = `/api/projects/${id}/${"role" in link ? "links" : "play-links"}/${link.id}/copies`;
  return location.origin + (await request<{ path: string }>(route, {})).path;
}

export async function listLinks(id: string): Promise<ShareLink[]> {
  return (await request<{ links: ShareLink[] }>(`/api/projects/${id}/links`)).links;
}

export const revokeLink = (id: string, linkId: string): Promise<void> =>
  request(`/api/projects/${id}/links/${linkId}`, {}, "DELETE");

export async function listPlayLinks(id: string): Promise<PlayLink[]> {
  return (await request<{ links: PlayLink[] }>(`/api/projects/${id}/play-links`)).links;
}

export const revokePlayLink = (id: string, linkId: string): Promise<void> =>
  request(`/api/projects/${id}/play-links/${linkId}`, {}, "DELETE");

export async function listMembers(id: string): Promise<Member[]> {
  return (await request<{ members: Member[] }>(`/api/projects/${id}/members`)).members;
}

export const setRole = (id: string, userId: string, role: Role): Promise<void> =>
  request(`/api/projects/${id}/members/${userId}`, { role }, "PATCH");

export const removeMember = (id: string, userId: string): Promise<void> =>
  request(`/api/projects/${id}/members/${userId}`, {}, "DELETE");
