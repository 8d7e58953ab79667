import type { ReactNode } from "react";
import { useStore } from "zustand";
import { hasUnsavedEdits, type SaveStatus as Status } from "@/lib/sync/connection";
import { useCanEdit, useFeature, useProject } from "../project/context";

type Description = [label: string, colour: string, detail: string];

function describeReading(status: Status): Description {
  if (hasUnsavedEdits(status)) return ["Not saved", "error-text", ""];
  if (status.type === "offline") return ["Offline", "warning-text", "You are reading this browser's copy."];
  return ["Read only", "muted", "You can read, play and export this project."];
}

function describeEditing({ type }: Status, isKept: boolean): Description {
  const meanwhile = isKept
    ? "Your edits are kept in this browser"
    : "This browser cannot store edits: keep the tab open";
  if (type === "connecting") return ["Connecting", "muted", "Waiting for the server."];
  if (type === "saved") return ["Saved", "muted", "Every edit is stored on the server."];
  if (type === "saving") return ["Saving", "muted", "Your last edits are on their way to the server."];
  if (type === "offline") return ["Offline", "warning-text", `${meanwhile} until the server is back.`];
  if (type === "overdue")
    return ["Not saved", "error-text", `The server has not stored your last edits yet. ${meanwhile}.`];
  return ["Not saved", "error-text", `The server cannot store edits, and keeps trying. ${meanwhile}.`];
}

export function SaveStatus(): ReactNode {
  const { access, connection, rooms } = useProject();
  const localCopy = useFeature("localCopy");
  const [main, other] = [useStore(connection.status), useStore(rooms.unsaved)];
  const status = hasUnsavedEdits(main) ? main : (other ?? main);
  const isKept = useStore(localCopy, ({ isFailing }) => !isFailing);
  const canWrite = useStore(access, ({ role }) => role !== "viewer") && status.type !== "refused";
  const isStranded = !useCanEdit() && hasUnsavedEdits(main);
  const [label, colour, detail] = canWrite && !isStranded ? describeEditing(status, isKept) : describeReading(status);
  return (
    <>
      <span className={`save-status ${colour}`} data-testid="save-status" title={detail}>
        {label}
      </span>
      {/* Saving and Saved take turns with every key, and are not read out. */}
      <span className={`save-detail ${colour}`} role="status">
        {colour !== "muted" && detail}
      </span>
    </>
  );
}
