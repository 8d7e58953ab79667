import type { ReactNode } from "react";

/** Long work, with a way to stop it. `share` is from 0 to 1; undefined if it is not known. */
export function Progress({
  label,
  share,
  onCancel,
}: {
  label: string;
  share?: number;
  onCancel: () => void;
}): ReactNode {
  return (
    <div className="progress">
      <label className="grow">
        <span className="muted">{label}</span>
        <progress value={share} />
      </label>
      <button className="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
