import { looseMatcher } from "@skein/engine";
import { formatValue } from "@skein/engine/runtime";
import { CirclePause } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { VariableView } from "@/lib/engine/play/types";
import { useFeature, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { VirtualList } from "../ui/virtual-list";
import { ValueEditor } from "./value-editor";

const KINDS = ["variable", "smart", "visits", "once"];

function Row({ variable, isChanged }: { variable: VariableView; isChanged: boolean }): ReactNode {
  const project = useProject();
  const playback = useFeature("playback");
  const { preferences } = playback;
  const { name, label, kind, type, enumName, value, cases, change } = variable;
  const breakOn = useStore(preferences, (state) => state.breakOn);
  const breaks = breakOn.includes(name);
  const by = change?.by;
  return (
    <div className={isChanged ? "variable changed" : "variable"}>
      <button
        className="icon-button break-on"
        title="Pause when it changes"
        aria-label={`Pause when ${label} changes`}
        aria-pressed={breaks}
        onClick={() =>
          preferences.setState({ breakOn: breaks ? breakOn.filter((each) => each !== name) : [...breakOn, name] })
        }
      >
        <CirclePause />
      </button>
      <span className="clip" title={label} translate="no">
        {name === label ? <code>{label}</code> : label}
      </span>
      {by ? (
        <button
          className="link-button grow clip"
          title={`A ${enumName ?? type}. It was ${change.before} until ${by.path}, line ${by.line}.`}
          onClick={() => project.revealLine(by)}
        >
          was {change.before}, line {by.line}
        </button>
      ) : (
        <small className="grow clip">{kind === "smart" ? `smart ${enumName ?? type}` : (enumName ?? type)}</small>
      )}
      <span className="variable-value" translate="no">
        {kind === "smart" || value === undefined ? (
          <span className="muted clip">
            {value === undefined ? "?" : (cases?.find((entry) => entry.value === value)?.name ?? formatValue(value))}
          </span>
        ) : (
          <ValueEditor
            {...{ label, type, value, cases }}
            onChange={(to) => attempt(() => playback.move({ type: "set", name, value: to }))}
          />
        )}
      </span>
    </div>
  );
}

export function Variables(): ReactNode {
  const { store } = useFeature("playback");
  const variables = useStore(store, (state) => state.variables);
  const changed = useStore(store, (state) => state.changed);
  const [search, setSearch] = useState("");
  if (variables.length === 0) return <p className="inspector-hint">This story has no variables yet.</p>;
  const isWanted = looseMatcher(search);
  const shown = variables
    .filter(({ label }) => isWanted(label))
    .sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  return (
    <>
      <input
        className="input inspector-input"
        aria-label="Search variables"
        placeholder="Search"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <VirtualList label="Variables" items={shown} current={shown.findIndex(({ name }) => changed.has(name))}>
        {(variable) => <Row key={variable.name} variable={variable} isChanged={changed.has(variable.name)} />}
      </VirtualList>
    </>
  );
}
