import type { ItemInstance } from "@headless-tree/core";
import { ChevronDown, ChevronRight, Ellipsis, FileText, Square, SquareCheck } from "lucide-react";
import { useId, type ComponentProps, type ReactNode } from "react";
import { useStore } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { ProjectFile } from "@/lib/model/files";
import type { TreeEntry } from "@/lib/project/file-tree";
import { useProject } from "../project/context";
import { Avatar } from "../ui/avatar";
import { ProblemCount } from "../ui/problem-count";
import type { Point } from "./drag-gesture";

/** Who is in some files, and their problems. */
function Badges({ files }: { files: readonly ProjectFile[] }): ReactNode {
  const project = useProject();
  const count = useStore(
    project.engine.analysis,
    useShallow(({ counts }) => {
      const sum = (kind: "errors" | "warnings"): number =>
        files.reduce((total, { path }) => total + (counts.get(path)?.[kind] ?? 0), 0);
      return { errors: sum("errors"), warnings: sum("warnings") };
    }),
  );
  const peers = useStore(
    project.presence.peers,
    useShallow((all) => all.filter(({ fileId }) => files.some(({ id }) => id === fileId))),
  );
  return (
    <>
      {peers.slice(0, 3).map((peer) => (
        <Avatar key={peer.clientId} {...peer} isSmall />
      ))}
      <ProblemCount {...count} />
    </>
  );
}

interface Props extends ComponentProps<"div"> {
  item: ItemInstance<TreeEntry>;
  /** Whether a tap selects, which a box in place of the icon shows. */
  isSelecting: boolean;
  onMenu: (at: Point) => void;
}

export function TreeRow({ item, isSelecting, onMenu, style, ...row }: Props): ReactNode {
  const { id, path, name, file, files } = item.getItemData();
  const isOpen = useStore(useProject().view, ({ fileId }) => file !== undefined && fileId === file.id);
  const badges = useId();
  const Box = item.isSelected() ? SquareCheck : Square;
  const Icon = isSelecting ? Box : file ? FileText : item.isExpanded() ? ChevronDown : ChevronRight;
  const label = path.replace(/\/$/, "");
  return (
    <div
      {...item.getProps()}
      {...row}
      className={file ? "list-row tree-row" : "list-row tree-row folder"}
      style={{ ...style, paddingLeft: 6 + 12 * item.getItemMeta().level }}
      title={label}
      data-entry={id}
      aria-current={isOpen}
      aria-describedby={badges}
    >
      <Icon />
      <span className="grow clip" translate="no">
        {name}
      </span>
      <span id={badges} className="row">
        {/* A folded folder answers for what is in it. */}
        {(file || !item.isExpanded()) && <Badges files={files} />}
      </span>
      <button
        className="icon-button"
        tabIndex={-1}
        aria-label={`Actions for ${label}`}
        aria-haspopup="menu"
        onDoubleClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          event.stopPropagation();
          const { left, bottom } = event.currentTarget.getBoundingClientRect();
          onMenu({ x: left, y: bottom });
        }}
      >
        <Ellipsis />
      </button>
    </div>
  );
}
