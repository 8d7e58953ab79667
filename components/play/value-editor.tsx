import { formatValue, type TypeName, type Value } from "@skein/engine/runtime";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { CommitInput } from "../ui/field";

interface Props {
  label: string;
  type: TypeName;
  value: Value;
  /** An enum's. */
  cases?: readonly { name: string; value: Value }[] | undefined;
  onChange: (value: Value) => void;
}

export function ValueEditor({ label, type, value, cases, onChange }: Props): ReactNode {
  if (cases) {
    return (
      <select
        className="input"
        aria-label={label}
        value={cases.find((entry) => entry.value === value)?.name}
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
        aria-label={label}
        checked={value === true}
        onChange={(event) => onChange(event.target.checked)}
      />
    );
  const commit = (typed: string): void => {
    const number = Number(typed.replace(",", "."));
    if (type !== "number") onChange(typed);
    else if (typed.trim() !== "" && Number.isFinite(number)) onChange(number);
    else toast.error(`${label} takes a number, and "${typed}" is not one.`);
  };
  return (
    <CommitInput
      aria-label={label}
      inputMode={type === "number" ? "decimal" : undefined}
      value={formatValue(value)}
      onCommit={commit}
    />
  );
}
