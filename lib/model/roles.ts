/** From the most rights to the fewest. */
export const ROLES = ["owner", "editor", "translator", "commenter", "viewer"] as const;

export type Role = (typeof ROLES)[number];

export const isAtLeast = (role: Role, least: Role): boolean => ROLES.indexOf(role) <= ROLES.indexOf(least);

export interface RoomName {
  projectId: string;
  /** The least role that may write there; undefined if only the server does. Every role may read. */
  writer: Role | undefined;
}

const WRITERS: Record<string, Role | undefined> = { "": "editor", review: "commenter", lang: "translator" };

/** A project's rooms are `<id>`, `<id>.review`, `<id>.comments` and `<id>.lang.<code>`. The name alone says who may write. */
export function parseRoom(room: string): RoomName | undefined {
  const [, projectId, kind = ""] =
    /^(\w+)(?:\.(review|comments|lang\.[a-z]{2,8}(?:-[a-z\d]{1,8}){0,4}))?$/i.exec(room) ?? [];
  return projectId ? { projectId, writer: WRITERS[kind.toLowerCase().replace(/\..*/, "")] } : undefined;
}
