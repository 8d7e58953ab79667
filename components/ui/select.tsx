import type { ComponentProps, ReactNode } from "react";
import { Field } from "./field";

type Key = string | number | boolean | undefined;

interface Props<Value> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  /** A string alone is its own label. */
  options: readonly (readonly [Value, string] | (Value & string))[];
  value: Value;
  onChange: (value: Value) => void;
}

export function Select<const Value extends Key>({ options, value, onChange, ...select }: Props<Value>): ReactNode {
  const entries = options.map((option) => (typeof option === "string" ? ([option, option] as const) : option));
  const pick = (entry: (typeof entries)[number] | undefined): void => entry && onChange(entry[0]);
  return (
    <select
      className="input"
      {...select}
      value={String(value ?? "")}
      onChange={({ target }) => pick(entries[target.selectedIndex])}
    >
      {entries.map(([key, label], index) => (
        <option key={index} value={String(key ?? "")}>
          {label}
        </option>
      ))}
    </select>
  );
}

export function SelectField<const Value extends Key>({
  label,
  hint,
  ...select
}: Props<Value> & { label: string; hint?: string }): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(id) => <Select id={id} {...select} />}
    </Field>
  );
}

/** The options for a table of labels. */
export const optionsOf = <Value extends string>(labels: Record<Value, string>): [Value, string][] =>
  Object.entries(labels) as [Value, string][];
