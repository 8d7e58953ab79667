/** From the most rights to the fewest. */
export const ROLES = ["owner", "editor", "translator", "commenter", "viewer"] as const;

export type Role = (typeof ROLES)[number];

export const isAtLeast = (role: Role, least: Role): boolean => ROLES.indexOf(role) <= ROLES.indexOf(least);

export interface RoomName {
  projectId: string;
  /** The least role that may write there. Every role may read. */
  writer: Role;
}

/** A project's rooms are `<id>`, `<id>.review` and `<id>.lang.<code>`. The name alone says who may write. */
export function parseRoom(room: string): RoomName | undefined {
  const [, projectId, review, language] =
    /^(\w+)(?:(\.review)|(\.lang\.[a-z]{2,8}(?:-[a-z\d]{1,8}){0,4}))?$/i.exec(room) ?? [];
  return projectId ? { projectId, writer: review ? "commenter" : language ? "translator" : "editor" } : undefined;
}
