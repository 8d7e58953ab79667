import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { OpenProject } from "@/lib/project/open-project";
import type { Session } from "@/lib/session/session";

export const SessionContext = createContext<Session | undefined>(undefined);

/** One feature of the open project. No hook gives them all, so that what a pane depends on shows in its code. */
export function useFeature<Name extends keyof Session>(name: Name): Session[Name] {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This component only works inside an open project.");
  return session[name];
}

export const useProject = (): OpenProject => useFeature("project");

export function useCanEdit(): boolean {
  return useStore(useProject().access, ({ canEdit }) => canEdit);
}
