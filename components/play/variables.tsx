import { formatValue, type Value } from "@skein/engine/runtime";
import { useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { VariableView } from "@/lib/play/player";
import { CommitInput } from "../ui/field";
import { useSession } from "../workspace/session-context";

const FILTER_FROM = 8;

function ValueEditor({ variable, onChange }: { variable: VariableView; onChange: (value: Value) => void }): ReactNode {
  const { name, type, value, isSmart, cases } = variable;
  const text = value === undefined ? "?" : (cases?.find((entry) => entry.value === value)?.name ?? formatValue(value));
  if (isSmart) {
    return (
      <span className="muted clip" title="A smart variable, worked out from the others">
        {text}
      </span>
    );
  }
  if (cases) {
    return (
      <select
        className="input"
        aria-label={name}
        value={text}
        onChange={(event) => onChange(cases[event.target.selectedIndex]?.value ?? 0)}
      >
        {cases.map((entry) => (
          <option key={entry.name}>{entry.name}</option>
        ))}
      </select>
    );
  }
  if (type === "bool")
    return (
      <input
        type="checkbox"
        aria-label={name}
        checked={value === true}
        onChange={(event) => onChange(event.target.checked)}
      />
    );
  const commit = (typed: string): void => {
    const number = Number(typed.replace(",", "."));
    if (type !== "number") onChange(typed);
    else if (typed.trim() !== "" && Number.isFinite(number)) onChange(number);
  };
  return (
    <CommitInput
      aria-label={name}
      inputMode={type === "number" ? "decimal" : undefined}
      value={text}
      onCommit={commit}
    />
  );
}

export function Variables({ onSet }: { onSet: (name: string, value: Value) => void }): ReactNode {
  const { store } = useSession().playback;
  const variables = useStore(store, (state) => state.variables);
  const changed = useStore(store, (state) => state.changed);
  const [filter, setFilter] = useState("");
  if (variables.length === 0) return null;
  return (
    <section className="variables" aria-label="Variables">
      <div className="pane-header">
        <h2>Variables</h2>
        {variables.length >= FILTER_FROM && (
          <input
            className="input"
            aria-label="Filter variables"
            placeholder="Filter"
            value={filter}
            onChange={(event) => setFilter(event.target.value)}
          />
        )}
      </div>
      <ul className="plain-list scroll">
        {variables
          .filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()))
          .map((variable) => (
            <li key={variable.name} className={changed.has(variable.name) ? "changed" : undefined}>
              <code className="clip" title={variable.name}>
                {variable.name}
              </code>
              <ValueEditor variable={variable} onChange={(value) => onSet(variable.name, value)} />
            </li>
          ))}
      </ul>
    </section>
  );
}
