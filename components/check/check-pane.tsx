import { SlidersHorizontal } from "lucide-react";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { useFeature, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { Progress } from "../ui/progress";
import { CheckReport } from "./check-report";

const LONGER_SECONDS = 90;

export function CheckPane(): ReactNode {
  const { view } = useProject();
  const check = useFeature("check");
  const { progress, report, isOutdated } = useStore(check.store);
  return (
    <div className="scroll side-body">
      {progress ? (
        <Progress
          label={`Trying every way: ${progress.states.toLocaleString("en")} states`}
          share={progress.share}
          onCancel={() => check.cancel()}
        />
      ) : (
        <div className="row">
          <button
            className={report && !isOutdated ? "button" : "button primary"}
            onClick={() => attempt(() => check.check())}
          >
            {report ? "Check again" : "Check story"}
          </button>
          {report?.complete === false && (
            <button className="button" onClick={() => attempt(() => check.check(LONGER_SECONDS))}>
              Search longer
            </button>
          )}
          <span className="grow" />
          <IconButton
            icon={SlidersHorizontal}
            label="Check settings"
            onClick={() => view.setState({ dialog: { type: "check-settings" } })}
          />
        </div>
      )}
      {report && isOutdated && <p className="muted">The story has changed since this check.</p>}
      {report && <CheckReport report={report} />}
      {!report && !progress && (
        <p className="muted">
          Skein plays every choice, roll and pick, and finds lines that nobody can reach, places where a player is stuck
          for good, and errors. For the way to one line, right-click it and choose “How do I get here?”
        </p>
      )}
    </div>
  );
}
