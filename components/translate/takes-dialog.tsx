import type { SourceLine } from "@skein/engine";
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import type { OpenLanguage } from "@/lib/project/languages";
import type { PickedFile } from "@/lib/project/view";
import { filterLines, NO_FILTER } from "@/lib/translate/filter";
import { addTakes, type TakesResult } from "@/lib/translate/takes";
import { useProject } from "../project/context";
import { counted } from "../ui/counted";
import { Dialog } from "../ui/dialog";
import { FileNotes } from "../ui/file-notes";
import { Progress } from "../ui/progress";

interface Props {
  /** To add first. With none, it is only the report. */
  files: readonly PickedFile[];
  lines: readonly SourceLine[];
  language: OpenLanguage;
  onClose: () => void;
}

export function TakesDialog({ files, lines, language, onClose }: Props): ReactNode {
  const { id } = useProject();
  const [share, setShare] = useState(0);
  const [result, setResult] = useState<TakesResult>();
  const add = useEffectEvent((signal: AbortSignal) =>
    addTakes(id, language, lines, files, { onProgress: setShare, signal }),
  );
  useEffect(() => {
    const running = new AbortController();
    void add(running.signal).then(setResult);
    return () => running.abort();
  }, [files]);
  const [missing = [], old = []] = result
    ? (["unrecorded", "outdated"] as const).map((shown) => filterLines(lines, language, { ...NO_FILTER, shown }))
    : [];
  const row = (line: SourceLine): ReactNode => (
    <span translate="no">
      <code>{line.id}</code> {language.translation(line.id)?.text || line.text}
    </span>
  );
  return (
    <Dialog title="Takes" isWide onClose={onClose}>
      {!result && <Progress label="Adding the takes" share={share} onCancel={onClose} />}
      {result && (
        <div className="scroll stack" tabIndex={0} role="group" aria-label="The report on takes">
          <p>
            {files.length > 0 && `${counted(result.added, "take")} added. `}
            {missing.length + old.length === 0 && "Every spoken line has a current take."}
          </p>
          <FileNotes title={`${counted(result.refused.length, "file")} could not be used`} notes={result.refused}>
            {({ path, reason }) => `${path}: ${reason}`}
          </FileNotes>
          <FileNotes title={`${counted(old.length, "take")} older than the text`} notes={old}>
            {row}
          </FileNotes>
          <FileNotes title={`${counted(missing.length, "line")} without a take`} notes={missing}>
            {row}
          </FileNotes>
        </div>
      )}
    </Dialog>
  );
}
