import type { NodeChange } from "@skein/engine";
import { History } from "lucide-react";
import { useEffect, useMemo, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { differBesideScripts, differingFiles, differingLanguages } from "@/lib/history/differences";
import type { Restorable } from "@/lib/history/restore";
import { languageName } from "@/lib/model/language-name";
import { isAtLeast } from "@/lib/model/roles";
import type { Snapshot } from "@/lib/model/snapshot";
import { useCanEdit, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { VirtualList } from "../ui/virtual-list";
import { DiffView } from "./diff-view";
import { TranslationDiff } from "./translation-diff";

interface Props {
  earlier: Snapshot;
  later: Snapshot;
  /** What the earlier and the later are called. */
  titles: string[];
  /** Which of the two is the selected version, from which things are restored. */
  source: "before" | "after";
  restore: (what: string, wanted: Restorable) => void;
}

const SIGNS = { added: ["+", "good-text"], removed: ["−", "error-text"], changed: ["~", "warning-text"] } as const;

function Sign({ change }: { change: NodeChange["change"] }): ReactNode {
  return (
    <strong className={SIGNS[change][1]} role="img" aria-label={change}>
      {SIGNS[change][0]}
    </strong>
  );
}

const changeOf = ({ before, after }: { before: unknown; after: unknown }): NodeChange["change"] =>
  !before ? "added" : after ? "changed" : "removed";

const nameOf = (code: string): string => languageName(code) ?? code;

export function Comparison({ earlier, later, titles, source, restore }: Props): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const canTranslate = useStore(project.access, ({ role }) => isAtLeast(role, "translator"));
  const files = useMemo(() => differingFiles(earlier, later), [earlier, later]);
  const languages = useMemo(() => differingLanguages(earlier, later), [earlier, later]);
  const hasOthers = useMemo(() => differBesideScripts(earlier, later), [earlier, later]);
  const [fileId, setFileId] = useState<string>();
  const [shownCode, setShownCode] = useState<string>();
  const [nodes, setNodes] = useState<NodeChange[]>([]);
  const [target, setTarget] = useState<{ line: number; isEarlier: boolean }>();
  const file = files.find(({ id }) => id === fileId) ?? files[0];
  const [before, after] = [file?.before?.text ?? "", file?.after?.text ?? ""];
  useEffect(
    () => attempt(async () => setNodes(await project.engine.ask("compareNodes", before, after))),
    [project, before, after],
  );

  const language = languages.find(({ code }) => code === shownCode) ?? (file ? undefined : languages[0]);
  const others = hasOthers && (
    <p className="muted">Settings, the cast or saved runs differ{(file || language) && " too"}.</p>
  );
  if (!file && !language) return <div className="empty">{others || "Nothing differs between these two."}</div>;
  const kept = file?.[source];
  const keptLanguage = canTranslate ? language?.[source] : undefined;
  return (
    <div className="comparison">
      <div className="changes">
        {file && (
          <>
            <VirtualList label="Files that differ" items={files} rows={6}>
              {(each) => (
                <div className="row">
                  <button
                    className="list-row"
                    aria-current={each === file && !language}
                    title={each.before && each.before.path !== each.path ? `It was ${each.before.path}` : each.path}
                    onClick={() => (setFileId(each.id), setShownCode(undefined), setTarget(undefined))}
                  >
                    <Sign change={changeOf(each)} />
                    <span className="clip" translate="no">
                      {each.path}
                    </span>
                  </button>
                  {canEdit && each[source] && (
                    <IconButton
                      icon={History}
                      label={`Restore ${each.path}`}
                      onClick={() => each[source] && restore(each.path, { type: "file", file: each[source] })}
                    />
                  )}
                </div>
              )}
            </VirtualList>
            <h3>Nodes</h3>
            <VirtualList label="Nodes that differ" items={nodes}>
              {({ id, change, line }) => (
                <div className="row">
                  <button
                    className="list-row"
                    onClick={() => (setShownCode(undefined), setTarget({ line, isEarlier: change === "removed" }))}
                  >
                    <Sign change={change} />
                    <span className="clip" translate="no">
                      {id}
                    </span>
                  </button>
                  {canEdit && kept && change !== (source === "before" ? "added" : "removed") && (
                    <IconButton
                      icon={History}
                      label={`Restore ${id}`}
                      onClick={() => restore(id, { type: "node", file: kept, id })}
                    />
                  )}
                </div>
              )}
            </VirtualList>
          </>
        )}
        {languages.length > 0 && (
          <>
            <h3>Translations</h3>
            <VirtualList label="Languages that differ" items={languages} rows={6}>
              {({ code, lines, ...sides }) => (
                <div className="row">
                  <button
                    className="list-row"
                    aria-current={code === language?.code}
                    onClick={() => setShownCode(code)}
                  >
                    <Sign change={changeOf(sides)} />
                    <span className="clip grow">{nameOf(code)}</span>
                    <span className="count">{lines.length}</span>
                  </button>
                  {canTranslate && sides[source] && (
                    <IconButton
                      icon={History}
                      label={`Restore ${nameOf(code)}`}
                      onClick={() =>
                        sides[source] &&
                        restore(`the ${nameOf(code)} translations`, { type: "language", content: sides[source] })
                      }
                    />
                  )}
                </div>
              )}
            </VirtualList>
          </>
        )}
        {others}
      </div>
      <div className="diff-box">
        {language ? (
          <TranslationDiff
            key={language.code}
            language={language}
            snapshots={[earlier, later]}
            titles={titles}
            onRestore={
              keptLanguage &&
              ((line) =>
                restore(`a line in ${nameOf(language.code)}`, { type: "language", content: keptLanguage, line }))
            }
          />
        ) : (
          <>
            <p className="diff-sides">
              <span className="clip">Earlier: {titles[0]}</span>
              <span className="clip">Later: {titles[1]}</span>
            </p>
            <DiffView before={before} after={after} target={target} />
          </>
        )}
      </div>
    </div>
  );
}
