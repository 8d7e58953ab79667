import "./files.css";
import { ArchiveRestore, Plus, Search, Upload } from "lucide-react";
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
import { FileList } from "./file-list";
import { NodeList } from "./node-list";

export function FilesPane(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const deleted = useStore(project.store, ({ deletedFiles }) => deletedFiles);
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
        {canEdit && <IconButton icon={Plus} label="New file" onClick={() => askNewFile(project)} />}
      </div>
      <FileList />
      <div className="pane-header">
        <h2>Nodes</h2>
        {canEdit && <IconButton icon={Plus} label="New node" onClick={() => attempt(() => askNewNode(project))} />}
      </div>
      <NodeList />
    </nav>
  );
}
