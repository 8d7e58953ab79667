import type { SourceLine } from "@skein/engine";
import { useMemo, type ReactNode } from "react";
import { SHOWN_NAMES, type Filter } from "@/lib/translate/filter";

interface Props {
  lines: readonly SourceLine[];
  filter: Filter;
  isBase: boolean;
  onChange: (filter: Filter) => void;
}

function Pick({
  label,
  any,
  values,
  value,
  onChange,
}: {
  label: string;
  any: string;
  values: string[];
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}): ReactNode {
  return (
    <select
      className="input"
      aria-label={label}
      value={values.indexOf(value as string)}
      onChange={({ target }) => onChange(values[Number(target.value)])}
    >
      <option value={-1}>{any}</option>
      {values.map((each, index) => (
        <option key={each} value={index}>
          {each || "No speaker"}
        </option>
      ))}
    </select>
  );
}

export function FilterBar({ lines, filter, isBase, onChange }: Props): ReactNode {
  const [speakers, paths] = useMemo(
    () => [[...new Set(lines.map(({ speaker }) => speaker))].sort(), [...new Set(lines.map(({ path }) => path))]],
    [lines],
  );
  return (
    <>
      <select
        className="input"
        aria-label="Show"
        value={filter.shown}
        onChange={({ target }) => onChange({ ...filter, shown: target.value as Filter["shown"] })}
      >
        {Object.entries(SHOWN_NAMES)
          .filter(([key]) => !isBase || ["all", "unrecorded", "outdated"].includes(key))
          .map(([key, name]) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
      </select>
      <Pick
        label="Character"
        any="All characters"
        values={speakers}
        value={filter.speaker}
        onChange={(speaker) => onChange({ ...filter, speaker })}
      />
      <Pick
        label="File"
        any="All files"
        values={paths}
        value={filter.path}
        onChange={(path) => onChange({ ...filter, path })}
      />
      <input
        className="input"
        aria-label="Search lines"
        placeholder="Search"
        value={filter.search}
        onChange={({ target }) => onChange({ ...filter, search: target.value })}
      />
    </>
  );
}
