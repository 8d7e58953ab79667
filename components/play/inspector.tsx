import { valueWords } from "@skein/engine";
import { ChevronDown, ChevronUp, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { useFeature, useProject } from "../project/context";
import { counted } from "../ui/counted";
import { CommitInput } from "../ui/field";
import { IconButton } from "../ui/icon-button";
import { Switch } from "../ui/switch";
import { Variables } from "./variables";

function Watches(): ReactNode {
  const { preferences, store } = useFeature("playback");
  const watches = useStore(preferences, (state) => state.watches);
  const results = useStore(store, (state) => state.watches);
  return (
    <>
      <CommitInput
        className="input inspector-input"
        aria-label="Add a watch"
        placeholder="An expression, such as $gold >= 10"
        value=""
        onCommit={(typed) =>
          typed.trim() && preferences.setState({ watches: [...new Set([...watches, typed.trim()])] })
        }
      />
      <ul className="plain-list scroll watches" aria-label="Watches">
        {watches.map((source, index) => {
          const result = results[index];
          return (
            <li key={source} className="row">
              <span className="grow">
                <code translate="no">{source}</code>
                {result && "fault" in result && <small className="warning-text">{result.fault}</small>}
              </span>
              {result && "value" in result && <strong translate="no">{valueWords(result.value)}</strong>}
              <IconButton
                icon={X}
                label={`Stop watching ${source}`}
                onClick={() => preferences.setState({ watches: watches.filter((each) => each !== source) })}
              />
            </li>
          );
        })}
      </ul>
    </>
  );
}

function Stack(): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const { breakpoints, store } = playback;
  const stack = useStore(store, (state) => state.stack);
  const count = useStore(breakpoints.store, (all) => all.length);
  return (
    <div className="scroll">
      <ul className="plain-list" aria-label="Detour stack" style={{ padding: 4 }}>
        {stack.toReversed().map((frame, index) => (
          <li key={index}>
            <button className="list-row" onClick={() => project.revealLine(frame)}>
              <span className="grow clip">
                {index > 0 && "then back to "}
                <span translate="no">{frame.node}</span>
              </span>
              <span className="muted clip" translate="no">
                {frame.path}
              </span>
            </button>
          </li>
        ))}
      </ul>
      <p className="inspector-hint">
        {count === 0 ? (
          "To pause at a line, click in the margin to its left, or press F9."
        ) : (
          <button className="link-button" onClick={() => breakpoints.clear()}>
            Remove {counted(count, "breakpoint")}
          </button>
        )}
      </p>
    </div>
  );
}

const NAMES = { variables: "Variables", watches: "Watch", stack: "Detours" };

/** What is behind the transcript. */
export function Inspector(): ReactNode {
  const [page, setPage] = useState<keyof typeof NAMES>("variables");
  const [isOpen, setOpen] = useState(true);
  return (
    <section className={isOpen ? "inspector open" : "inspector"} aria-label="Behind the story">
      <div className="pane-header">
        <Switch label="Show" names={NAMES} value={page} onChange={(next) => (setPage(next), setOpen(true))} />
        <IconButton
          icon={isOpen ? ChevronDown : ChevronUp}
          label={isOpen ? "Fold away" : "Unfold"}
          onClick={() => setOpen(!isOpen)}
        />
      </div>
      {isOpen && (page === "variables" ? <Variables /> : page === "watches" ? <Watches /> : <Stack />)}
    </section>
  );
}
