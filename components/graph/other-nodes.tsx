import type { NodeProps } from "@xyflow/react";
import { ArrowUpRight, Plus } from "lucide-react";
import { memo, type ReactNode } from "react";
import { useCanEdit, useProject } from "../project/context";
import { createNode, revealCard } from "../project/node-actions";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Handles } from "./card";
import type { FlowNode } from "./flow-elements";

export const MissingNode = memo(function MissingNode({ data: { node } }: NodeProps<FlowNode<"missing">>): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const { id, title, x, y } = node;
  return (
    <>
      <button
        className="stub missing"
        disabled={!canEdit}
        aria-label={`Create the node ${title}`}
        onClick={() => attempt(() => createNode(project, title, { position: { x, y }, replacing: id }))}
      >
        <span className="grow">
          <strong className="clip" translate="no">
            {title}
          </strong>
          <small>{canEdit ? "Missing. Click to create it." : "Missing."}</small>
        </span>
        {canEdit && <Plus />}
      </button>
      <Handles />
    </>
  );
});

export const StubNode = memo(function StubNode({ data: { node } }: NodeProps<FlowNode<"stub">>): ReactNode {
  const project = useProject();
  return (
    <>
      <button
        className="stub"
        aria-label={`Go to ${node.title} in ${node.path}`}
        onClick={() => attempt(() => revealCard(project, node.title, false, node.path))}
      >
        <span className="grow">
          <strong className="clip" translate="no">
            {node.title}
          </strong>
          <small className="clip" translate="no">
            {node.path}
          </small>
        </span>
        <ArrowUpRight />
      </button>
      <Handles />
    </>
  );
});

export const FileNode = memo(function FileNode({ data: { node } }: NodeProps<FlowNode<"file">>): ReactNode {
  const project = useProject();
  const { path, nodeCount } = node.file;
  return (
    <>
      <button className="card file" aria-label={`Open ${path}`} onClick={() => project.open(project.fileAt(path)?.id)}>
        <span className="card-head">
          <strong translate="no">{path}</strong>
        </span>
        <span className="card-lines">{counted(nodeCount, "node")}</span>
      </button>
      <Handles />
    </>
  );
});

export const ClusterNode = memo(function ClusterNode({ data: { node } }: NodeProps<FlowNode<"cluster">>): ReactNode {
  return (
    <div className="cluster clip" translate="no">
      {node.title}
    </div>
  );
});

/** A node out of sight, which is only there for an edge to end at. */
export const EdgeEnd = memo(
  function EdgeEnd(): ReactNode {
    return <Handles />;
  },
  () => true,
);
