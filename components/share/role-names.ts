import type { Role } from "@/lib/model/roles";

export const ROLE_NAMES: Record<Role, string> = {
  owner: "Owner",
  editor: "Editor",
  translator: "Translator",
  commenter: "Commenter",
  viewer: "Viewer",
};

/** Each ends "Anyone with the link can…". */
export const ROLE_RIGHTS: Record<Role, string> = {
  owner: "edit, share and delete the project",
  editor: "edit the whole project",
  translator: "read, play and export, but not change the script",
  commenter: "read, play and export, but not change the script",
  viewer: "read, play and export",
};
