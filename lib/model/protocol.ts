/** The first number of each websocket message. All but `stored` are y-websocket's. */
export const MESSAGE = {
  sync: 0,
  awareness: 1,
  queryAwareness: 3,
  /**
   * The client sends a number of its choice. The server sends it back, with 1 once every update
   * that came before it on this connection is committed, or with 0 while the database refuses them.
   * It is only ever a reply, so a stock client never sees it.
   */
  stored: 100,
} as const;

/** Why the server closed a websocket. After a code from 4400 to 4499, y-websocket does not reconnect. */
export const CLOSE = {
  restarting: 1012,
  malformed: 4400,
  forbidden: 4403,
  missing: 4404,
} as const;

export type Role = "owner" | "editor";

export interface ProjectSummary {
  id: string;
  name: string;
  role: Role;
  /** Milliseconds since 1970. */
  updatedAt: number;
}

export type Template = "sample" | "empty";

export const SYNC_PATH = "/sync";

export const shareLinkPath = (projectId: string, token: string): string => `/p/${projectId}?token=${token}`;
