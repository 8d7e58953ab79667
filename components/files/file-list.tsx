import { Ellipsis, FileText } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ProjectFile } from "@/lib/model/files";
import { download } from "@/lib/transfer/download";
import { useCanEdit, useProject } from "../project/context";
import { askRenameFile, removeFile } from "../project/file-actions";
import { Avatar } from "../ui/avatar";
import { Menu } from "../ui/menu";
import { ProblemCount } from "../ui/problem-count";

const FileRow = memo(function FileRow({ file }: { file: ProjectFile }): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const isOpen = useStore(project.view, ({ fileId }) => fileId === file.id);
  const count = useStore(
    project.engine.analysis,
    useShallow(({ counts }) => counts.get(file.path)),
  );
  const peers = useStore(
    project.presence.peers,
    useShallow((all) => all.filter(({ fileId }) => fileId === file.id)),
  );
  return (
    <li className="file-row">
      <button
        className="list-row"
        aria-current={isOpen}
        title={file.path}
        onClick={() => project.open(file.id)}
        onDoubleClick={() => canEdit && askRenameFile(project, file)}
        onKeyDown={({ key }) => key === "F2" && canEdit && askRenameFile(project, file)}
      >
        <FileText />
        <span className="grow clip">{file.path}</span>
        {peers.slice(0, 3).map((peer) => (
          <Avatar key={peer.clientId} {...peer} isSmall />
        ))}
        {count && <ProblemCount {...count} />}
      </button>
      <Menu
        entries={[
          { label: "Rename", keys: "F2", disabled: !canEdit, run: () => askRenameFile(project, file) },
          { label: "Download", run: () => download(project, "yarn", file.path) },
          "line",
          { label: "Delete", disabled: !canEdit, run: () => removeFile(project, file) },
        ]}
      >
        <button className="icon-button" aria-label={`Actions for ${file.path}`}>
          <Ellipsis />
        </button>
      </Menu>
    </li>
  );
});

export function FileList(): ReactNode {
  const files = useStore(useProject().store, (project) => project.files);
  return (
    <ul className="plain-list file-list" aria-label="Files">
      {files.map((file) => (
        <FileRow key={file.id} file={file} />
      ))}
    </ul>
  );
}
