import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { SaveStatus as Status } from "@/lib/sync/connection";
import { useSession } from "./session-context";

function describe(status: Status): [label: string, colour: string, detail: string] {
  switch (status.type) {
    case "connecting":
      return ["Connecting", "muted", "Waiting for the server."];
    case "saved":
      return ["Saved", "muted", "Every edit is stored on the server."];
    case "saving":
      return ["Saving", "muted", "Your last edits are on their way to the server."];
    case "offline":
      return [
        "Offline",
        "warning-text",
        status.hasUnsavedEdits
          ? "Keep this tab open. Your edits are sent when the server is back."
          : "You can go on writing. Keep this tab open.",
      ];
    case "failing":
      return [
        "Not saved",
        "error-text",
        "The server cannot store your edits, and keeps trying. Keep this tab open, or export your work.",
      ];
    case "refused":
      return ["Not saved", "error-text", `${status.reason} You can still export your work.`];
  }
}

export function SaveStatus(): ReactNode {
  const [label, colour, detail] = describe(useStore(useSession().connection.status));
  return (
    <>
      <span className={`save-status ${colour}`} data-testid="save-status" title={detail}>
        {label}
      </span>
      {/* Saving and Saved take turns with every key, and are not read out. */}
      <span className={`clip ${colour}`} role="status">
        {colour !== "muted" && detail}
      </span>
    </>
  );
}
