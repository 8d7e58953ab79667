import { toast } from "sonner";
import { isFolder, isWithin, nameOf } from "@/lib/model/folders";
import type { TreeEntry } from "@/lib/project/file-tree";
import type { OpenProject } from "@/lib/project/open-project";
import { createFolder, deleteItems, moveItems, outermost, renameFolder } from "@/lib/project/tree-edits";
import { askName, offerUndo } from "../project/asking";
import { askRenameFile } from "../project/file-actions";
import { counted } from "../ui/counted";
import type { TreeView } from "./use-file-tree";

/** One by its name, and several by their number. */
export function described(paths: readonly string[]): string {
  const items = outermost(paths);
  return items.length === 1 ? nameOf(items[0] ?? "") : counted(items.length, "item");
}

export function askNewFolder(project: OpenProject, view: TreeView, parent = ""): void {
  askName(project, {
    title: parent ? `New folder in ${nameOf(parent)}` : "New folder",
    label: "Name",
    initial: "",
    action: "Create",
    submit: (name) => view.show([createFolder(project, name, parent)]),
  });
}

export function askRenameEntry(project: OpenProject, view: TreeView, { file, path, name }: TreeEntry): void {
  if (file) return askRenameFile(project, file);
  askName(project, {
    title: "Rename folder",
    label: "Name",
    initial: name,
    action: "Rename",
    submit(to) {
      const moves = renameFolder(project, path, to);
      view.show([moves.get(path) ?? path], moves);
    },
  });
}

export function move(project: OpenProject, view: TreeView, paths: readonly string[], folder: string): void {
  const moves = moveItems(project, paths, folder);
  if (moves.size === 0) return;
  view.show(
    outermost(paths).map((path) => moves.get(path) ?? path),
    moves,
  );
  const moved = paths.filter((path) => moves.has(path));
  offerUndo(project, `Moved ${described(moved)} to ${folder ? nameOf(folder) : "the top level"}`);
}

export function remove(project: OpenProject, view: TreeView, paths: readonly string[]): void {
  const { fileId } = project.view.getState();
  const rows = view.tree.getItems().map((item) => item.getItemData().path);
  const first = rows.findIndex((path) => paths.includes(path));
  const stays = (path: string): boolean => !paths.some((item) => isWithin(path, item));
  const next = rows.slice(first).find(stays) ?? rows.slice(0, first).findLast(stays);
  const files = deleteItems(project, paths);
  const undo = project.history.undoOfLastStep();
  const wasOpen = project.view.getState().fileId !== fileId;
  view.show(next ? [next] : []);
  const hasFolders = paths.some(isFolder);
  toast(`Deleted ${described(paths)}${hasFolders && files > 0 ? `, with ${counted(files, "file")}` : ""}`, {
    action: { label: "Undo", onClick: () => (undo(), wasOpen && project.open(fileId)) },
  });
}
