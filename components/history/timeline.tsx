import { useState, type ReactNode } from "react";
import type { VersionReason, VersionSummary } from "@/lib/model/protocol";
import { formatDate } from "../ui/date";

const REASONS: Record<VersionReason, string> = {
  work: "",
  import: "Before an import",
  restore: "Before a restore",
  replace: "Before a replace-all",
  deletion: "Before a deletion",
};
const PAGE = 100;

export const versionTitle = ({ name, reason, at }: VersionSummary): string =>
  [name ?? REASONS[reason], formatDate(at)].filter(Boolean).join(", ");

interface Props {
  versions: readonly VersionSummary[];
  selected: number | undefined;
  onSelect: (number: number) => void;
}

export function Timeline({ versions, selected, onSelect }: Props): ReactNode {
  const [most, setMost] = useState(PAGE);
  return (
    <ul className="plain-list scroll timeline" aria-label="Versions">
      {versions.slice(0, most).map(({ number, name, reason, at, authors }) => (
        <li key={number}>
          <button className="list-row" aria-current={number === selected} onClick={() => onSelect(number)}>
            {name !== null && <strong>{name}</strong>}
            <span>{formatDate(at)}</span>
            <small>
              {[name === null && REASONS[reason], authors.join(", ")].filter(Boolean).join(" · ") ||
                (number === 1 && "The beginning")}
            </small>
          </button>
        </li>
      ))}
      {versions.length > most && (
        <li>
          <button className="list-row link-button" onClick={() => setMost(most + PAGE)}>
            Show earlier versions
          </button>
        </li>
      )}
    </ul>
  );
}
