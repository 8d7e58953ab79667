import type { ReactNode } from "react";

interface Props<Key extends string> {
  label: string;
  names: Record<Key, string>;
  value: Key;
  onChange: (value: Key) => void;
}

/** Picks what a pane shows, from its header. */
export function Switch<Key extends string>({ label, names, value, onChange }: Props<Key>): ReactNode {
  return (
    <div className="switch" role="group" aria-label={label}>
      {(Object.keys(names) as Key[]).map((key) => (
        <button key={key} aria-pressed={key === value} onClick={() => onChange(key)}>
          {names[key]}
        </button>
      ))}
    </div>
  );
}
