import type { EdgeProps } from "@xyflow/react";
import { memo, type ReactNode } from "react";
import { useStore } from "zustand";
import { isLinkTaken } from "@/lib/engine/play/types";
import { useFeature, useProject } from "../project/context";
import type { FlowEdge } from "./flow-elements";

const MAX_LABEL = 24;

/** Defines the arrowhead that every edge ends in. */
export function Arrowhead(): ReactNode {
  return (
    <svg className="unseen" aria-hidden>
      <marker
        id="link-arrow"
        viewBox="0 0 10 10"
        refX="9"
        refY="5"
        markerWidth="11"
        markerHeight="11"
        markerUnits="userSpaceOnUse"
        orient="auto"
      >
        <path d="M0 1 10 5 0 9z" fill="var(--edge)" />
      </marker>
    </svg>
  );
}

/** React Flow's own label measures its text, which makes the browser lay the page out once for each edge. */
export const LinkEdge = memo(function LinkEdge({ data }: EdgeProps<FlowEdge>): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const isTaken = useStore(
    playback.store,
    ({ taken }) => taken.size > 0 && !!data && isLinkTaken(taken, project.openFile?.path, data.edge),
  );
  if (!data) return null;
  const { edge, route } = data;
  const letters = [...edge.label];
  return (
    <>
      <title>
        {[edge.kind === "detour" ? `Detour to ${edge.title}` : edge.title, edge.label].filter(Boolean).join(": ")}
      </title>
      <path className={`link ${edge.kind}${isTaken ? " taken" : ""}`} d={route.path} markerEnd="url(#link-arrow)" />
      <path className="link-reach" d={route.path} />
      {edge.label && (
        <text className="link-label notranslate" x={route.label.x} y={route.label.y}>
          {letters.length > MAX_LABEL ? `${letters.slice(0, MAX_LABEL - 1).join("")}…` : edge.label}
        </text>
      )}
    </>
  );
});
