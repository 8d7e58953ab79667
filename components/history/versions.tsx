import { messageOf } from "@skein/engine/runtime";
import { useEffect, useState, type ReactNode } from "react";
import { toast } from "sonner";
import { listVersions, nameVersion, readTranslations, readVersion, takeVersion } from "@/lib/api/review";
import { whenSent } from "@/lib/history/checkpoint";
import { restore, type Restorable } from "@/lib/history/restore";
import type { VersionSummary } from "@/lib/model/protocol";
import { readVoicedLanguages } from "@/lib/model/settings";
import { readSnapshot, type Snapshot } from "@/lib/model/snapshot";
import type { OpenProject } from "@/lib/project/open-project";
import { useCanEdit, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { CommitInput } from "../ui/field";
import { Select } from "../ui/select";
import { Comparison } from "./comparison";
import { Timeline, versionTitle } from "./timeline";

/** In place of a version's number: the project as it now is. */
const NOW = Number.MAX_SAFE_INTEGER;

async function snapshotOf({ id, doc, languages }: OpenProject, number: number): Promise<Snapshot> {
  if (number !== NOW) return readVersion(id, number);
  const stored = await readTranslations(id);
  return { ...readSnapshot(doc), languages: languages.over(stored, readVoicedLanguages(doc)) };
}

export function Versions({ onClose }: { onClose: () => void }): ReactNode {
  const project = useProject();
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
    whenSent(project)
      .then(() => listVersions(project.id))
      .then(setVersions, (error: unknown) => setFault(messageOf(error)));
  }, [project, changes]);
  useEffect(() => {
    let isCurrent = true;
    if (selected === undefined) return;
    Promise.all([snapshotOf(project, selected), snapshotOf(project, other)]).then(
      (snapshots) => isCurrent && (setPair({ selected, other, snapshots }), setFault(undefined)),
      (error: unknown) => isCurrent && setFault(messageOf(error)),
    );
    return () => void (isCurrent = false);
  }, [project, selected, other]);

  const [mine, theirs] = pair && pair.selected === selected && pair.other === other ? pair.snapshots : [];
  const titleOf = (wanted: number): string => {
    const found = versions?.find(({ number }) => number === wanted);
    return found ? versionTitle(found) : "the project now";
  };
  const change = (work: () => Promise<unknown>): void =>
    attempt(() => work().then(() => setChanges((count) => count + 1)));
  const bringBack = (what: string, wanted: Restorable): void =>
    attempt(async () => {
      const undo = await restore(project, wanted, { what, from: version?.at ?? 0 });
      onClose();
      toast(`Restored ${what}`, { action: { label: "Undo", onClick: undo } });
    });
  return (
    <div className="history">
      <div className="history-side">
        {canEdit && (
          <CommitInput
            aria-label="Name the project as it is now"
            placeholder="Name it as it is now…"
            value=""
            onCommit={(name) => change(() => whenSent(project).then(() => takeVersion(project.id, { name })))}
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
                onCommit={(name) => change(() => nameVersion(project.id, version.number, name))}
              />
            )}
            <label className="row">
              Against
              <Select
                options={[
                  [NOW, "The project now"],
                  ...(versions ?? []).map((each) => [each.number, versionTitle(each)] as const),
                ]}
                value={other}
                onChange={setOther}
              />
            </label>
            <span className="grow" />
            {canEdit && (
              <button
                className="button"
                disabled={!mine}
                onClick={() => mine && bringBack("the whole project", { type: "project", snapshot: mine })}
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
            restore={bringBack}
          />
        ) : (
          <p className={fault ? "empty error-text" : "empty"} role="status">
            {fault ?? (versions?.length === 0 ? "Versions appear here as people write." : "Loading…")}
          </p>
        )}
      </div>
    </div>
  );
}
