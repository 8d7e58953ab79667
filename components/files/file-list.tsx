import { Ellipsis, FileText } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ProjectFile } from "@/lib/model/files";
import { download } from "@/lib/transfer/download";
import { Avatar } from "../ui/avatar";
import { Menu } from "../ui/menu";
import { ProblemCount } from "../ui/problem-count";
import { useCanEdit, useSession } from "../project/context";
import { askRenameFile, removeFile } from "../project/file-actions";

const FileRow = memo(function FileRow({ file }: { file: ProjectFile }): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const isOpen = useStore(session.view, ({ fileId }) => fileId === file.id);
  const count = useStore(
    session.engine.analysis,
    useShallow(({ counts }) => counts.get(file.path)),
  );
  const peers = useStore(
    session.presence.peers,
    useShallow((all) => all.filter(({ fileId }) => fileId === file.id)),
  );
  return (
    <li className="file-row">
      <button
        className="list-row"
        aria-current={isOpen}
        title={file.path}
        onClick={() => session.open(file.id)}
        onDoubleClick={() => canEdit && askRenameFile(session, file)}
        onKeyDown={({ key }) => key === "F2" && canEdit && askRenameFile(session, file)}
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
          { label: "Rename", keys: "F2", disabled: !canEdit, run: () => askRenameFile(session, file) },
          { label: "Download", run: () => download(session, "yarn", file.path) },
          "line",
          { label: "Delete", disabled: !canEdit, run: () => removeFile(session, file) },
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
  const files = useStore(useSession().project, (project) => project.files);
  return (
    <ul className="plain-list file-list" aria-label="Files">
      {files.map((file) => (
        <FileRow key={file.id} file={file} />
      ))}
    </ul>
  );
}
