import "./files.css";
import { ArchiveRestore, FolderPlus, Plus, Search, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { restoreFile } from "@/lib/project/file-edits";
import { useCanEdit, useProject } from "../project/context";
import { askNewFile, pickAndImport } from "../project/file-actions";
import { askNewNode } from "../project/node-actions";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { keyLabel } from "../ui/keys";
import { Menu } from "../ui/menu";
import { FileTree } from "./file-tree";
import { NodeList } from "./node-list";
import { askNewFolder } from "./tree-actions";
import { useFileTree } from "./use-file-tree";

export function FilesPane(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const deleted = useStore(project.store, ({ deletedFiles }) => deletedFiles);
  const tree = useFileTree();
  return (
    <nav className="pane files-pane" aria-label="Files and nodes">
      <div className="pane-header">
        <h2>Files</h2>
        {canEdit && deleted.length > 0 && (
          <Menu
            entries={deleted.map(({ id, path }) => ({
              label: `Bring back ${path}`,
              run: () => restoreFile(project, id),
            }))}
          >
            <IconButton icon={ArchiveRestore} label="Deleted files" />
          </Menu>
        )}
        <IconButton
          icon={Search}
          label="Search all files"
          keys={keyLabel("Mod+Shift+F")}
          onClick={() => project.view.setState({ sidebar: "search" })}
        />
        {canEdit && (
          <IconButton icon={Upload} label="Import files" onClick={() => attempt(() => pickAndImport(project))} />
        )}
        {canEdit && <IconButton icon={FolderPlus} label="New folder" onClick={() => askNewFolder(project, tree)} />}
        {canEdit && <IconButton icon={Plus} label="New file" onClick={() => askNewFile(project)} />}
      </div>
      <FileTree view={tree} />
      <div className="pane-header">
        <h2>Nodes</h2>
        {canEdit && <IconButton icon={Plus} label="New node" onClick={() => attempt(() => askNewNode(project))} />}
      </div>
      <NodeList />
    </nav>
  );
}
