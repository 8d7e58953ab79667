import { createContext, useContext } from "react";
import type { Session } from "@/lib/session/session";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("This component only works inside an open project.");
  return session;
}
