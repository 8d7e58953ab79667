import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { forget } from "@/lib/offline/database";
import { hasUnsavedEdits } from "@/lib/sync/connection";
import { download } from "@/lib/transfer/download";
import { attempt } from "../ui/attempt";
import { ConfirmDialog } from "../ui/confirm-dialog";
import { useCanEdit, useSession } from "./session-context";

/** For a writer who has been shut out, or whose edits their new role does not let them save. */
export function LostAccess(): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const reason = useStore(session.connection.status, (status) =>
    status.type === "refused" ? status.reason : undefined,
  );
  const isStranded = useStore(session.connection.status, (status) => !canEdit && hasUnsavedEdits(status));
  const [isAsking, setAsking] = useState(false);
  if (reason === undefined && !isStranded) return null;
  const request = {
    title: "Remove this browser's copy",
    message: isStranded ? "Your last edits are nowhere else. Download your text first." : "It has no unsaved edits.",
    action: "Remove the copy",
    run: () => forget(session.id),
  };
  return (
    <div className="row lost-access" role="alert">
      <span className="grow">
        {reason ?? "Your role no longer lets you edit this project."} What you see is this browser&apos;s copy
        {isStranded && ", with edits that were not saved"}.
      </span>
      <button className="button primary" onClick={() => attempt(() => download(session, "zip"))}>
        Download your text
      </button>
      <button className="button" onClick={() => setAsking(true)}>
        Remove the copy
      </button>
      {isAsking && <ConfirmDialog request={request} onClose={() => setAsking(false)} />}
    </div>
  );
}
