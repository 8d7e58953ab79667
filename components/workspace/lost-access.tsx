import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { forget } from "@/lib/offline/database";
import { hasUnsavedEdits } from "@/lib/sync/connection";
import { download } from "@/lib/transfer/download";
import { useCanEdit, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { ConfirmDialog } from "../ui/confirm-dialog";

/** For a writer who has been shut out, or whose edits their new role does not let them save. */
export function LostAccess(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const reason = useStore(project.connection.status, (status) =>
    status.type === "refused" ? status.reason : undefined,
  );
  const isStranded = useStore(project.connection.status, (status) => !canEdit && hasUnsavedEdits(status));
  const [isAsking, setAsking] = useState(false);
  if (reason === undefined && !isStranded) return null;
  const { dismissal } = project.connection;
  const request = {
    title: "Remove this browser's copy",
    message: dismissal
      ? "The project then opens as the server has it. Whatever only this copy has is lost, so download your text first."
      : isStranded
        ? "Your last edits are nowhere else. Download your text first."
        : "It has no unsaved edits.",
    action: "Remove the copy",
    run: async () => {
      await forget(project.id);
      // In a browser that stores nothing, the copy is the page itself.
      if (dismissal) location.reload();
    },
  };
  return (
    <div className="row lost-access" role="alert">
      <span className="grow">
        {reason ?? "Your role no longer lets you edit this project."} What you see is this browser&apos;s copy
        {isStranded && ", with edits that were not saved"}.
        {dismissal && " Download your text, and then remove the copy to go on with the project."}
      </span>
      <button className="button primary" onClick={() => attempt(() => download(project, "zip"))}>
        Download your text
      </button>
      <button className="button" onClick={() => setAsking(true)}>
        Remove the copy
      </button>
      {isAsking && <ConfirmDialog request={request} onClose={() => setAsking(false)} />}
    </div>
  );
}
