import { messageOf } from "@skein/engine/runtime";
import { useCallback, useEffect, useState } from "react";
import { currentUser, type User } from "@/lib/api/account";
import { listProjects } from "@/lib/api/projects";
import { statusOf } from "@/lib/api/request";
import type { ProjectSummary } from "@/lib/model/protocol";
import { keptProjects } from "@/lib/offline/database";

export interface ListedProject extends ProjectSummary {
  hasUnsentEdits: boolean;
  /** The server did not list it, but this browser has a copy. */
  isOnlyHere: boolean;
}

export interface Listing {
  projects: ListedProject[];
  user?: User;
  needsAccount?: boolean;
  /** Why the server's list could not be had. */
  fault?: string;
}

async function load(): Promise<Listing> {
  const kept = await keptProjects();
  const withKept = (listed: ProjectSummary[]): ListedProject[] => [
    ...listed.map((project) => ({
      ...project,
      isOnlyHere: false,
      hasUnsentEdits: kept.some(({ id, hasUnsentEdits }) => id === project.id && hasUnsentEdits),
    })),
    ...kept
      .filter((copy) => !listed.some(({ id }) => id === copy.id))
      .map((copy) => ({ ...copy, deletedAt: null, isOnlyHere: true })),
  ];
  try {
    const user = await currentUser();
    return { user, projects: withKept(await listProjects()) };
  } catch (error) {
    return { projects: withKept([]), needsAccount: statusOf(error) === 401, fault: messageOf(error) };
  }
}

/** Who this is and their projects, once loaded, and the function that loads them again. */
export function useListing(): [Listing | undefined, () => void] {
  const [listing, setListing] = useState<Listing>();
  const reload = useCallback(() => void load().then(setListing), []);
  useEffect(() => {
    reload();
    window.addEventListener("online", reload);
    return () => window.removeEventListener("online", reload);
  }, [reload]);
  return [listing, reload];
}
