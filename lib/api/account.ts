import { request } from "./request";

export interface User {
  id: string;
  name: string;
  email: string;
  /** Whether they are a guest. */
  isAnonymous?: boolean | null;
}

async function knownOrGuest(): Promise<User> {
  const session = await request<{ user: User } | null>("/api/auth/get-session");
  return (session ?? (await request<{ user: User }>("/api/auth/sign-in/anonymous", {}))).user;
}

/** Who this browser is. A newcomer becomes a guest; on a closed server, that fails with status 401. */
export async function currentUser(): Promise<User> {
  // Two tabs that open together must not make two guests. Locks need HTTPS or localhost.
  return "locks" in navigator ? await navigator.locks.request("skein-sign-in", knownOrGuest) : knownOrGuest();
}

export const renameUser = (name: string): Promise<void> => request("/api/auth/update-user", { name });

export const signUp = (name: string, email: string, password: string): Promise<void> =>
  request("/api/auth/sign-up/email", { name, email, password });

export const signIn = (email: string, password: string): Promise<void> =>
  request("/api/auth/sign-in/email", { email, password });

export const signOut = (): Promise<void> => request("/api/auth/sign-out", {});

export const changePassword = (currentPassword: string, newPassword: string): Promise<void> =>
  request("/api/auth/change-password", { currentPassword, newPassword, revokeOtherSessions: true });
