import type { ExportNote } from "@skein/engine";
import type { ReactNode } from "react";
import { useProject } from "../project/context";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { FileNotes } from "../ui/file-notes";

export function ExportReport({ notes, onClose }: { notes: readonly ExportNote[]; onClose: () => void }): ReactNode {
  const project = useProject();
  return (
    <Dialog title="Exported, with changes" isWide onClose={onClose}>
      <div className="scroll">
        <FileNotes title={`${counted(notes.length, "thing")} that this format cannot do as Yarn does`} notes={notes}>
          {(note) => (
            <>
              <button className="link-button" onClick={() => (onClose(), project.revealLine(note, true))}>
                <span translate="no">{note.path}</span>, line {note.line}
              </button>
              <p>{note.message}</p>
            </>
          )}
        </FileNotes>
      </div>
    </Dialog>
  );
}
