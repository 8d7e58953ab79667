import "./files.css";
import { ArchiveRestore, Plus, Search, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { restoreFile } from "@/lib/project/file-edits";
import { askNewNode } from "../project/node-actions";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { keyLabel } from "../ui/keys";
import { Menu } from "../ui/menu";
import { useCanEdit, useSession } from "../project/context";
import { askNewFile, pickAndImport } from "../project/file-actions";
import { FileList } from "./file-list";
import { NodeList } from "./node-list";

export function FilesPane(): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const deleted = useStore(session.project, ({ deletedFiles }) => deletedFiles);
  return (
    <nav className="pane files-pane" aria-label="Files and nodes">
      <div className="pane-header">
        <h2>Files</h2>
        {canEdit && deleted.length > 0 && (
          <Menu
            entries={deleted.map(({ id, path }) => ({
              label: `Bring back ${path}`,
              run: () => restoreFile(session, id),
            }))}
          >
            <IconButton icon={ArchiveRestore} label="Deleted files" />
          </Menu>
        )}
        <IconButton
          icon={Search}
          label="Search all files"
          keys={keyLabel("Mod+Shift+F")}
          onClick={() => session.view.setState({ sidebar: "search" })}
        />
        {canEdit && (
          <IconButton icon={Upload} label="Import files" onClick={() => attempt(() => pickAndImport(session))} />
        )}
        {canEdit && <IconButton icon={Plus} label="New file" onClick={() => askNewFile(session)} />}
      </div>
      <FileList />
      <div className="pane-header">
        <h2>Nodes</h2>
        {canEdit && <IconButton icon={Plus} label="New node" onClick={() => attempt(() => askNewNode(session))} />}
      </div>
      <NodeList />
    </nav>
  );
}
