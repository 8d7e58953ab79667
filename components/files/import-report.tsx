import type { FileNote, ProjectImport } from "@skein/engine";
import type { ReactNode } from "react";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";

const MAX_SHOWN = 200;

function Notes({ notes, className }: { notes: readonly FileNote[]; className: string }): ReactNode {
  return (
    <ul className="plain-list stack" style={{ gap: 8, marginTop: 6, overflowWrap: "anywhere" }}>
      {notes.slice(0, MAX_SHOWN).map(({ path, reason }, index) => (
        <li key={index}>
          <code>{path}</code>
          <p className={className}>{reason}</p>
        </li>
      ))}
      {notes.length > MAX_SHOWN && <li className="muted">And {notes.length - MAX_SHOWN} more.</li>}
    </ul>
  );
}

export function ImportReport({
  result,
  onClose,
  onOpen,
}: {
  result: ProjectImport;
  onClose: () => void;
  onOpen?: (() => void) | undefined;
}): ReactNode {
  const { scripts, refused, notices, skipped } = result;
  return (
    <Dialog
      title={scripts.length > 0 ? `Imported ${counted(scripts.length, "script")}` : "No script was imported"}
      onClose={onClose}
    >
      <div className="scroll stack" tabIndex={0} role="group" aria-label="What happened to the files">
        {scripts.length + refused.length === 0 && <p>Skein looks for files that end in .yarn, and found none.</p>}
        {refused.length > 0 && (
          <section>
            <strong>{counted(refused.length, "file")} could not be used</strong>
            <Notes notes={refused} className="error-text" />
          </section>
        )}
        {notices.length > 0 && (
          <section>
            <strong>Worth a look</strong>
            <Notes notes={notices} className="warning-text" />
          </section>
        )}
        {skipped.length > 0 && (
          <details open={skipped.length <= 5}>
            <summary>{counted(skipped.length, "other file")} left out</summary>
            <Notes notes={skipped} className="muted" />
          </details>
        )}
      </div>
      <div className="dialog-actions">
        <button className="button primary" autoFocus onClick={onOpen ?? onClose}>
          {onOpen ? "Open the project" : "Done"}
        </button>
      </div>
    </Dialog>
  );
}
