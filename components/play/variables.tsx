import { looseMatcher, wordsOfName } from "@skein/engine";
import { formatValue, type TypeName } from "@skein/engine/runtime";
import { CirclePause } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { VariableView } from "@/lib/engine/play/types";
import { useFeature, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { VirtualList } from "../ui/virtual-list";
import { ValueEditor } from "./value-editor";

const KINDS = ["variable", "smart", "visits", "once"];
const TYPE_WORDS: Record<TypeName, string> = { bool: "yes or no", number: "number", string: "text", any: "" };

function valueText({ value, cases }: VariableView): string {
  if (value === undefined) return "?";
  const name = cases?.find((entry) => entry.value === value)?.name;
  if (name !== undefined) return wordsOfName(name);
  return typeof value === "boolean" ? (value ? "yes" : "no") : formatValue(value);
}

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
      <span className="clip" title={kind === "variable" || kind === "smart" ? name : label} translate="no">
        {label}
      </span>
      {by ? (
        <button
          className="link-button grow clip"
          title={`It was ${change.before}. Show the line that changed it, in ${by.path}.`}
          onClick={() => project.revealLine(by)}
        >
          was {change.before}
        </button>
      ) : (
        <small className="grow clip">{kind === "smart" ? "worked out" : (enumName ?? TYPE_WORDS[type])}</small>
      )}
      <span className="variable-value" translate="no">
        {kind === "smart" || value === undefined ? (
          <span className="muted clip">{valueText(variable)}</span>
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
    .filter(({ name, label }) => isWanted(label) || (label === wordsOfName(name) && isWanted(name)))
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
