import type { TreeEntry } from "@/lib/project/file-tree";
import type { OpenProject } from "@/lib/project/open-project";
import { download } from "@/lib/transfer/download";
import { askNewFile } from "../project/file-actions";
import type { MenuEntry } from "../ui/menu";
import { askNewFolder, askRenameEntry, remove } from "./tree-actions";
import type { TreeView } from "./use-file-tree";

interface Starts {
  moving: (paths: string[]) => void;
  selecting: () => void;
}

/** For some rows; with none, for the room below them. */
export function treeMenu(project: OpenProject, view: TreeView, entries: TreeEntry[], start: Starts): MenuEntry[] {
  const disabled = !project.canEdit;
  const paths = entries.map(({ path }) => path);
  const only = entries.length === 1 ? entries[0] : undefined;
  const making = (folder: string): MenuEntry[] => [
    { label: "New file", disabled, run: () => askNewFile(project, folder) },
    { label: "New folder", disabled, run: () => askNewFolder(project, view, folder) },
  ];
  if (entries.length === 0) return making("");
  return [
    ...(only && !only.file ? [...making(only.path), "line" as const] : []),
    ...(only ? [{ label: "Rename", keys: "F2", disabled, run: () => askRenameEntry(project, view, only) }] : []),
    { label: "Move to…", disabled, run: () => start.moving(paths) },
    ...(only ? [{ label: "Select several", disabled, run: start.selecting }] : []),
    ...(only?.file ? [{ label: "Download", run: () => download(project, "yarn", only.path) }] : []),
    "line",
    { label: "Delete", keys: "Del", disabled, run: () => remove(project, view, paths) },
  ];
}
