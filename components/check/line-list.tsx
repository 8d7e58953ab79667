import type { ReactNode } from "react";
import { useProject } from "../project/context";
import { VirtualList } from "../ui/virtual-list";

export interface ListedLine {
  path: string;
  line: number;
  node: string;
  text: string;
}

/** Lines of the story under a heading that folds. A click shows one in the text. */
export function LineList({
  title,
  lines,
  isOpen,
}: {
  title: string;
  lines: readonly ListedLine[];
  isOpen?: boolean;
}): ReactNode {
  const project = useProject();
  if (lines.length === 0) return null;
  return (
    <details open={isOpen}>
      <summary>{title}</summary>
      <VirtualList rows={10} label={title} items={lines}>
        {(line) => (
          <button
            className="list-row"
            title={`${line.text}\n${line.path}, line ${line.line}`}
            onClick={() => project.revealLine(line, true)}
          >
            <span className="grow clip" translate="no">
              {line.text}
            </span>
            <span className="muted clip" style={{ maxWidth: "40%" }} translate="no">
              {line.node}
            </span>
          </button>
        )}
      </VirtualList>
    </details>
  );
}
