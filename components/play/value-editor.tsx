import { formatValue, type TypeName, type Value } from "@skein/engine/runtime";
import type { ReactNode } from "react";
import { toast } from "sonner";
import { CommitInput } from "../ui/field";
import { Select } from "../ui/select";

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
      <Select
        aria-label={label}
        options={cases.map(({ name }) => name)}
        value={cases.find((entry) => entry.value === value)?.name}
        onChange={(name) => onChange(cases.find((entry) => entry.name === name)?.value ?? 0)}
      />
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
