import { createStore, type StoreApi } from "zustand/vanilla";
import { isAtLeast, type Role } from "../model/roles";
import type { Connection } from "../sync/connection";

interface AccessState {
  role: Role;
  /** The server has the last word. This only keeps the screen from offering what it would refuse. */
  canEdit: boolean;
}

export type Access = StoreApi<AccessState> & { setRole(role: Role): void };

export function createAccess(role: Role, { status }: Connection): Access {
  const stateOf = (now: Role): AccessState => ({
    role: now,
    canEdit: isAtLeast(now, "editor") && status.getState().type !== "refused",
  });
  const store = createStore(() => stateOf(role));
  const setRole = (now: Role): void => store.setState(stateOf(now));
  status.subscribe(({ type }) => type === "refused" && setRole(store.getState().role));
  return { ...store, setRole };
}
