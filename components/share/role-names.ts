import type { Role } from "@/lib/model/roles";

/** A tester only plays, and is no member. */
export type LinkRole = Role | "tester";

export const ROLE_NAMES: Record<LinkRole, string> = {
  owner: "Owner",
  editor: "Editor",
  translator: "Translator",
  commenter: "Commenter",
  viewer: "Viewer",
  tester: "Play only",
};

/** Each ends "Anyone with the link can…". */
export const ROLE_RIGHTS: Record<LinkRole, string> = {
  owner: "edit, share and delete the project",
  editor: "edit the whole project",
  translator: "translate, add takes and comment, but not change the script",
  commenter: "comment and suggest, but not change the script",
  viewer: "read, play and export",
  tester: "play the current story, without joining the project",
};
