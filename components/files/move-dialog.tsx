import type { ReactNode } from "react";
import { folderPaths } from "@/lib/project/file-paths";
import { isDestination } from "@/lib/project/tree-edits";
import { useProject } from "../project/context";
import { PickDialog, type Pickable } from "../ui/pick-dialog";
import { described, move } from "./tree-actions";
import type { TreeView } from "./use-file-tree";

interface Props {
  view: TreeView;
  paths: readonly string[];
  onClose: () => void;
}

export function MoveDialog({ view, paths, onClose }: Props): ReactNode {
  const project = useProject();
  const folders = ["", ...folderPaths(project).sort(new Intl.Collator("en", { numeric: true }).compare)];
  const options = folders
    .filter((folder) => isDestination(paths, folder))
    .map((value): Pickable => ({ value, label: value.slice(0, -1) || "The top level", isName: value !== "" }));
  return (
    <PickDialog
      title={`Move ${described(paths)}`}
      label="Folder"
      placeholder="Find a folder"
      empty={
        options.length > 0 ? "No folder has that name." : "There is no other folder yet. Make one with New folder."
      }
      find={(typed) => options.filter(({ label }) => label.toLowerCase().includes(typed.normalize().toLowerCase()))}
      onPick={(folder) => move(project, view, paths, folder)}
      onClose={onClose}
    />
  );
}
