import type { Route, StoryPlace } from "@skein/engine";
import type { ReactNode } from "react";
import type { Report } from "@/lib/explore/worker";
import { useFeature, useProject } from "../project/context";
import { playSteps } from "../project/play-actions";
import { attempt } from "../ui/attempt";
import { counted } from "../ui/counted";
import { LineList } from "./line-list";

const MOST_CARDS = 200;

/** A place, and the way to it. */
function Way({ way, goesOn }: { way: StoryPlace & Partial<Route>; goesOn: boolean }): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const { node, line, steps, choices, isShortest } = way;
  return (
    <div className="row">
      <button className="link-button clip" onClick={() => project.revealLine(way, true)}>
        <span translate="no">{node}</span>, line {line}
      </button>
      <span className="grow muted clip" title={isShortest ? "No way has fewer" : "There may be a shorter way"}>
        {choices && counted(choices.length, "choice")}
      </span>
      {steps && (
        <button
          className="button"
          aria-label={`Play the way to ${node}, line ${line}`}
          onClick={() => attempt(() => playSteps(project, playback, steps, { goesOn }))}
        >
          Play it
        </button>
      )}
    </div>
  );
}

export function CheckReport({ report }: { report: Report }): ReactNode {
  const { complete, findings, endings, undecided, counts, entries, restarts } = report;
  const faults = findings.filter(({ kind }) => kind !== "unreachable");
  const unreachable = findings.flatMap((finding) =>
    finding.kind === "unreachable" ? { ...finding, text: finding.text ?? "" } : [],
  );
  const from = entries.length > 3 ? counted(entries.length, "node") : entries.join(", ");
  return (
    <>
      <div role="status">
        <p className={findings.length > 0 ? "warning-text" : complete ? "good-text" : undefined}>
          <strong>
            {findings.length > 0
              ? `${counted(findings.length, "thing")} to look at.`
              : complete
                ? "Nothing is wrong."
                : "Nothing was found."}
          </strong>
        </p>
        <p className="muted" title={entries.join(", ")}>
          Starting from {from || "no node"}
          {restarts && ", again and again"}, play reaches {counts.reached.toLocaleString("en")} of{" "}
          {counted(counts.lines, "line")}.{" "}
          {complete
            ? "Every way was tried."
            : "There were too many ways to try them all, so a softlock or an error may have gone unseen."}
        </p>
      </div>
      {faults.slice(0, MOST_CARDS).map((finding, index) => (
        <section key={index} className="side-card">
          <h3 className="error-text">{finding.kind === "softlock" ? "Softlock" : "Error in play"}</h3>
          <p>{finding.message}</p>
          <Way way={finding} goesOn />
        </section>
      ))}
      <LineList title={`${counted(unreachable.length, "line")} that no play reaches`} lines={unreachable} isOpen />
      <LineList title={`${counted(undecided.length, "line")} undecided`} lines={undecided} />
      <details open={endings.length <= 8}>
        <summary>{counted(endings.length, "ending")}</summary>
        <div className="stack" style={{ gap: 4, marginTop: 6 }}>
          {endings.slice(0, MOST_CARDS).map((ending, index) => (
            <Way key={index} way={ending} goesOn={false} />
          ))}
        </div>
      </details>
    </>
  );
}
