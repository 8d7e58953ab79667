import type { NodeChange } from "@skein/engine";
import { History } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { differBesideScripts, differingFiles, type FileDifference } from "@/lib/history/differences";
import { restoreSnapshotFile, type Snapshot, type SnapshotFile } from "@/lib/model/snapshot";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { VirtualList } from "../ui/virtual-list";
import { useCanEdit, useSession } from "../workspace/session-context";
import { DiffView } from "./diff-view";

interface Props {
  earlier: Snapshot;
  later: Snapshot;
  /** What the earlier and the later are called. */
  titles: string[];
  /** Which of the two is the selected version, from which things are restored. */
  source: "before" | "after";
  restore: (what: string, work: () => unknown) => void;
}

const SIGNS = { added: ["+", "good-text"], removed: ["−", "error-text"], changed: ["~", "warning-text"] } as const;

function Sign({ change }: { change: NodeChange["change"] }): ReactNode {
  return (
    <strong className={SIGNS[change][1]} role="img" aria-label={change}>
      {SIGNS[change][0]}
    </strong>
  );
}

const changeOf = ({ before, after }: FileDifference): NodeChange["change"] =>
  !before ? "added" : after ? "changed" : "removed";

export function Comparison({ earlier, later, titles, source, restore }: Props): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const files = useMemo(() => differingFiles(earlier, later), [earlier, later]);
  const hasOthers = useMemo(() => differBesideScripts(earlier, later), [earlier, later]);
  const [fileId, setFileId] = useState<string>();
  const [nodes, setNodes] = useState<NodeChange[]>([]);
  const [target, setTarget] = useState<{ line: number; isEarlier: boolean }>();
  const file = files.find(({ id }) => id === fileId) ?? files[0];
  const [before, after] = [file?.before?.text ?? "", file?.after?.text ?? ""];
  useEffect(
    () => attempt(async () => setNodes(await session.engine.ask("compareNodes", before, after))),
    [session, before, after],
  );

  const others = hasOthers && <p className="muted">Settings, the cast or saved runs differ{file && " too"}.</p>;
  if (!file) return <div className="empty">{others || "Nothing differs between these two."}</div>;
  const restoreFile = (old: SnapshotFile): void =>
    restore(old.path, () => session.history.step(() => restoreSnapshotFile(session.doc, old)));
  const restoreNode = (old: SnapshotFile, id: string): void =>
    restore(id, () =>
      session.edit(() =>
        session.engine.ask(
          "restoreNode",
          session.project.getState().files.find((each) => each.id === old.id)?.path ?? old.path,
          old.text,
          id,
        ),
      ),
    );
  const kept = file[source];
  return (
    <div className="comparison">
      <div className="changes">
        <VirtualList label="Files that differ" items={files} rows={6}>
          {(each) => (
            <div className="row">
              <button
                className="list-row"
                aria-current={each === file}
                title={each.before && each.before.path !== each.path ? `It was ${each.before.path}` : each.path}
                onClick={() => (setFileId(each.id), setTarget(undefined))}
              >
                <Sign change={changeOf(each)} />
                <span className="clip">{each.path}</span>
              </button>
              {canEdit && each[source] && (
                <IconButton
                  icon={History}
                  label={`Restore ${each.path}`}
                  onClick={() => each[source] && restoreFile(each[source])}
                />
              )}
            </div>
          )}
        </VirtualList>
        <h3>Nodes</h3>
        <VirtualList label="Nodes that differ" items={nodes}>
          {({ id, change, line }) => (
            <div className="row">
              <button className="list-row" onClick={() => setTarget({ line, isEarlier: change === "removed" })}>
                <Sign change={change} />
                <span className="clip">{id}</span>
              </button>
              {canEdit && kept && change !== (source === "before" ? "added" : "removed") && (
                <IconButton icon={History} label={`Restore ${id}`} onClick={() => restoreNode(kept, id)} />
              )}
            </div>
          )}
        </VirtualList>
        {others}
      </div>
      <div className="diff-box">
        <p className="diff-sides">
          <span className="clip">Earlier: {titles[0]}</span>
          <span className="clip">Later: {titles[1]}</span>
        </p>
        <DiffView before={before} after={after} target={target} />
      </div>
    </div>
  );
}
