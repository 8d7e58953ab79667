import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { Session } from "@/lib/session/session";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This component only works inside an open project.");
  return session;
}

export function useCanEdit(): boolean {
  return useStore(useSession().access, ({ canEdit }) => canEdit);
}
