import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useProject } from "../project/context";
import { revealCard } from "../project/node-actions";
import { attempt } from "../ui/attempt";
import { VirtualList } from "../ui/virtual-list";

/** The outline of the open file. */
export function NodeList(): ReactNode {
  const project = useProject();
  const ids = useStore(project.engine.analysis, ({ cardIds }) => cardIds);
  const current = useStore(project.view, ({ cardId }) => cardId);
  if (ids.length === 0) return <p className="empty">The open file&apos;s nodes will be listed here.</p>;
  return (
    <VirtualList label="Nodes" items={ids} current={ids.indexOf(current ?? "")}>
      {(id) => (
        <button
          className="list-row"
          aria-current={id === current}
          title={id}
          onClick={() => attempt(() => revealCard(project, id, true))}
        >
          <span className="clip" translate="no">
            {id.replace(/#(\d+)$/, " ($1)")}
          </span>
        </button>
      )}
    </VirtualList>
  );
}
