import "./history.css";
import { messageOf } from "@skein/engine/runtime";
import { useEffect, useState, type ReactNode } from "react";
import { listVersions, nameVersion, readVersion, takeVersion } from "@/lib/api/review";
import { checkpoint, whenSent } from "@/lib/history/checkpoint";
import type { VersionSummary } from "@/lib/model/protocol";
import { readSnapshot, restoreSnapshot, type Snapshot } from "@/lib/model/snapshot";
import type { Session } from "@/lib/session/session";
import { attempt } from "../ui/attempt";
import { Dialog } from "../ui/dialog";
import { CommitInput } from "../ui/field";
import { offerUndo } from "../workspace/asking";
import { useCanEdit, useSession } from "../workspace/session-context";
import { Comparison } from "./comparison";
import { Timeline, versionTitle } from "./timeline";

/** In place of a version's number: the project as it now is. */
const NOW = Number.MAX_SAFE_INTEGER;

const snapshotOf = async (session: Session, number: number): Promise<Snapshot> =>
  number === NOW ? readSnapshot(session.doc) : readVersion(session.id, number);

export default function HistoryDialog({ onClose }: { onClose: () => void }): ReactNode {
  const session = useSession();
  const canEdit = useCanEdit();
  const [versions, setVersions] = useState<VersionSummary[]>();
  const [changes, setChanges] = useState(0);
  const [picked, setPicked] = useState<number>();
  const [other, setOther] = useState(NOW);
  const [pair, setPair] = useState<{ selected: number; other: number; snapshots: [Snapshot, Snapshot] }>();
  const [fault, setFault] = useState<string>();
  // The latest version is the project as it now is, so the one before it has something to show.
  const version = versions?.find(({ number }) => number === picked) ?? versions?.[1] ?? versions?.[0];
  const selected = version?.number;
  useEffect(() => {
    whenSent(session)
      .then(() => listVersions(session.id))
      .then(setVersions, (error: unknown) => setFault(messageOf(error)));
  }, [session, changes]);
  useEffect(() => {
    let isCurrent = true;
    if (selected === undefined) return;
    Promise.all([snapshotOf(session, selected), snapshotOf(session, other)]).then(
      (snapshots) => isCurrent && (setPair({ selected, other, snapshots }), setFault(undefined)),
      (error: unknown) => isCurrent && setFault(messageOf(error)),
    );
    return () => void (isCurrent = false);
  }, [session, selected, other]);

  const [mine, theirs] = pair && pair.selected === selected && pair.other === other ? pair.snapshots : [];
  const titleOf = (wanted: number): string => {
    const found = versions?.find(({ number }) => number === wanted);
    return found ? versionTitle(found) : "the project now";
  };
  const change = (work: () => Promise<unknown>): void =>
    attempt(() => work().then(() => setChanges((count) => count + 1)));
  const restore = (what: string, work: () => unknown): void =>
    attempt(async () => {
      await checkpoint(session, "restore");
      await work();
      onClose();
      offerUndo(session, `Restored ${what}`);
    });
  return (
    <Dialog title="History" isFull onClose={onClose}>
      <div className="history">
        <div className="history-side">
          {canEdit && (
            <CommitInput
              aria-label="Name the project as it is now"
              placeholder="Name it as it is now…"
              value=""
              onCommit={(name) => change(() => whenSent(session).then(() => takeVersion(session.id, { name })))}
            />
          )}
          <Timeline versions={versions ?? []} selected={selected} onSelect={setPicked} />
        </div>
        <div className="history-main">
          {version && (
            <div className="row">
              {canEdit && (
                <CommitInput
                  key={selected}
                  aria-label="This version's name"
                  placeholder="Name this version"
                  value={version.name ?? ""}
                  onCommit={(name) => change(() => nameVersion(session.id, version.number, name))}
                />
              )}
              <label className="row">
                Against
                <select className="input" value={other} onChange={({ target }) => setOther(Number(target.value))}>
                  <option value={NOW}>The project now</option>
                  {versions?.map((each) => (
                    <option key={each.number} value={each.number}>
                      {versionTitle(each)}
                    </option>
                  ))}
                </select>
              </label>
              <span className="grow" />
              {canEdit && (
                <button
                  className="button"
                  disabled={!mine}
                  onClick={() =>
                    mine &&
                    restore("the whole project", () => session.history.step(() => restoreSnapshot(session.doc, mine)))
                  }
                >
                  Restore this version
                </button>
              )}
            </div>
          )}
          {!fault && mine && theirs && selected !== undefined ? (
            <Comparison
              earlier={selected < other ? mine : theirs}
              later={selected < other ? theirs : mine}
              titles={[Math.min(selected, other), Math.max(selected, other)].map(titleOf)}
              source={selected < other ? "before" : "after"}
              restore={restore}
            />
          ) : (
            <p className={fault ? "empty error-text" : "empty"} role="status">
              {fault ?? (versions?.length === 0 ? "Versions appear here as people write." : "Loading…")}
            </p>
          )}
        </div>
      </div>
    </Dialog>
  );
}
