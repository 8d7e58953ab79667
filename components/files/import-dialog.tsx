import { messageOf, type ConvertedProject, type SourceFile } from "@skein/engine";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import type { PickedFile } from "@/lib/project/view";
import { fileCount, importPickedFiles, needsReport } from "@/lib/transfer/importing";
import type { ImportResult } from "@/lib/transfer/worker";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { Fault } from "../ui/fault";
import { Progress } from "../ui/progress";
import { ImportReport, type Decisions } from "./import-report";

interface Props {
  files: readonly PickedFile[];
  /** The scripts of the project that they go into. Without, they make a new one. */
  existing?: () => SourceFile[];
  onImport: (result: ConvertedProject, replaced: readonly string[]) => unknown;
  onClose: () => void;
}

const UNDECIDED: Decisions = { encoding: {}, settled: [] };

/** Reads files, and shows what will happen to them before anything does. With nothing to show, it goes ahead. */
export function ImportDialog({ files, existing, onImport, onClose }: Props): ReactNode {
  const [decisions, setDecisions] = useState(UNDECIDED);
  const [share, setShare] = useState<number>();
  const [{ result, fault, basis }, setOutcome] = useState<{ result?: ImportResult; fault?: string; basis?: Decisions }>(
    {},
  );
  const countOf = (project: ConvertedProject): number =>
    existing || project.scripts.length > 0 ? fileCount(project) : 0;
  const finish = (project: ConvertedProject): void => {
    onClose();
    attempt(() => onImport(project, decisions.onClash === "replace" ? project.clashes.paths : []));
  };
  const present = useEffectEvent(() => existing?.());
  const onRead = useEffectEvent((project: ImportResult) => {
    if (decisions === UNDECIDED && countOf(project) > 0 && !needsReport(project)) finish(project);
    else setOutcome({ result: project, basis: decisions });
  });
  useEffect(() => {
    const running = new AbortController();
    const { settled, ...options } = decisions;
    importPickedFiles(files, { ...options, existing: present() }, setShare, running.signal)
      .then((project) => project && onRead(project))
      .catch((error: unknown) => setOutcome({ fault: messageOf(error) }));
    return () => running.abort();
  }, [files, decisions]);

  const count = result && countOf(result);
  return (
    <Dialog
      title={count === undefined ? "Import" : count > 0 ? `Import ${counted(count, "file")}` : "Nothing to import"}
      isWide={Boolean(result)}
      onClose={onClose}
    >
      <Fault message={fault} />
      {!result && !fault && <Progress label="Reading the files" share={share} onCancel={onClose} />}
      {result && (
        <>
          <ImportReport
            result={result}
            decisions={decisions}
            decide={(change) => setDecisions({ ...decisions, ...change })}
          />
          <div className="dialog-actions">
            <button className="button" onClick={onClose}>
              Cancel
            </button>
            <button
              className="button primary"
              autoFocus
              disabled={!count || basis !== decisions}
              onClick={() => finish(result)}
            >
              Import
            </button>
          </div>
        </>
      )}
    </Dialog>
  );
}
