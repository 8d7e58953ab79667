import { messageOf, type PlaythroughResults } from "@skein/engine";
import { useEffect, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { useCanEdit, useProject } from "../project/context";
import { pickAndImport } from "../project/file-actions";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { Checkbox } from "../ui/field";
import { LineList } from "./line-list";
import { RunCard } from "./run-card";

const PAUSE_MILLISECONDS = 500;

/** The saved runs' results, played again whenever the writing pauses. */
function useResults(): Partial<PlaythroughResults> & { fault?: string } {
  const { engine, store } = useProject();
  const plans = useStore(store, ({ playthroughs }) => playthroughs);
  const [results, setResults] = useState<ReturnType<typeof useResults>>({});
  useEffect(() => {
    if (plans.length === 0) return;
    const check = (): void =>
      void engine.play("check", plans).then(setResults, (error: unknown) => setResults({ fault: messageOf(error) }));
    let timer = setTimeout(check);
    const stop = engine.analysis.subscribe(() => {
      clearTimeout(timer);
      timer = setTimeout(check, PAUSE_MILLISECONDS);
    });
    return () => (clearTimeout(timer), stop());
  }, [engine, plans]);
  return plans.length > 0 ? results : {};
}

export function RunsPane(): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const plans = useStore(project.store, ({ playthroughs }) => playthroughs);
  const hasErrors = useStore(project.engine.analysis, ({ problems }) => problems[0]?.severity === "error");
  const { results, uncovered, lineCount = 0, fault } = useResults();
  const [isMarking, setMarking] = useState(false);
  useEffect(() => {
    project.view.setState({ uncovered: isMarking ? uncovered : undefined });
    return () => project.view.setState({ uncovered: undefined });
  }, [project, isMarking, uncovered]);

  return (
    <div className="scroll side-body">
      {plans.length === 0 && (
        <p className="muted">
          Test-play a way through the story, and press “Save this run”. Skein then plays it again after every change,
          and shows where the story first goes differently.
        </p>
      )}
      {plans.length > 0 && hasErrors && (
        <p className="warning-text">
          {fault ?? "The script has errors, so these are the results of its last version without any."}
        </p>
      )}
      <ul className="plain-list stack" style={{ gap: 6 }} aria-label="Runs">
        {plans.map((plan) => (
          <RunCard key={plan.path} plan={plan} result={results?.find(({ path }) => path === plan.path)} />
        ))}
      </ul>
      {uncovered && (
        <>
          <p>
            They cover {(lineCount - uncovered.length).toLocaleString("en")} of {counted(lineCount, "line")}.
          </p>
          <Checkbox label="Mark the others in the text" checked={isMarking} onChange={setMarking} />
          <LineList title={`${counted(uncovered.length, "line")} not covered`} lines={uncovered} />
        </>
      )}
      {canEdit && (
        <button className="button" onClick={() => attempt(() => pickAndImport(project, ".testplan"))}>
          Add a .testplan
        </button>
      )}
    </div>
  );
}
