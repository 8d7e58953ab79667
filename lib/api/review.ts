import type { LanguageContent } from "@skein/engine";
import type { Anchor } from "../model/comments";
import type { DeletedPassage, DeletionSummary, VersionReason, VersionSummary } from "../model/protocol";
import type { Snapshot } from "../model/snapshot";
import { request } from "./request";

export async function openThread(
  id: string,
  thread: { anchor: Anchor; text: string; suggestion?: string | undefined },
): Promise<string> {
  return (await request<{ id: string }>(`/api/projects/${id}/threads`, thread)).id;
}

export const reply = (id: string, thread: string, text: string): Promise<void> =>
  request(`/api/projects/${id}/threads/${thread}/comments`, { text });
export const setThreadState = (id: string, thread: string, state: "open" | "resolved" | "accepted"): Promise<void> =>
  request(`/api/projects/${id}/threads/${thread}`, { state }, "PATCH");
export const editComment = (id: string, comment: string, text: string): Promise<void> =>
  request(`/api/projects/${id}/comments/${comment}`, { text }, "PATCH");
export const deleteComment = (id: string, comment: string): Promise<void> =>
  request(`/api/projects/${id}/comments/${comment}`, {}, "DELETE");

export async function listVersions(id: string): Promise<VersionSummary[]> {
  return (await request<{ versions: VersionSummary[] }>(`/api/projects/${id}/versions`)).versions;
}

export const readVersion = (id: string, number: number): Promise<Snapshot> =>
  request(`/api/projects/${id}/versions/${number}`);
export const takeVersion = (id: string, about: { reason?: VersionReason; name?: string }): Promise<void> =>
  request(`/api/projects/${id}/versions`, about);
export const nameVersion = (id: string, number: number, name: string): Promise<void> =>
  request(`/api/projects/${id}/versions/${number}`, { name }, "PATCH");

/** The languages as they are now, in the form that a version has them. */
export async function readTranslations(id: string): Promise<LanguageContent[]> {
  return (await request<{ languages: LanguageContent[] }>(`/api/projects/${id}/translations`)).languages;
}

export async function listDeletions(id: string): Promise<DeletionSummary[]> {
  return (await request<{ deletions: DeletionSummary[] }>(`/api/projects/${id}/deletions`)).deletions;
}

export const readDeletion = (id: string, deletion: string): Promise<DeletedPassage> =>
  request(`/api/projects/${id}/deletions/${deletion}`);
