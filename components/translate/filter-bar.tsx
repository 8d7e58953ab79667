import type { SourceLine } from "@skein/engine";
import { useMemo, type ReactNode } from "react";
import { SHOWN_NAMES, type Filter } from "@/lib/translate/filter";
import { optionsOf, Select } from "../ui/select";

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
    <Select
      aria-label={label}
      translate="no"
      options={[[-1, any], ...values.map((each, index) => [index, each || "No speaker"] as const)]}
      value={values.indexOf(value as string)}
      onChange={(index) => onChange(values[index])}
    />
  );
}

export function FilterBar({ lines, filter, isBase, onChange }: Props): ReactNode {
  const [speakers, paths] = useMemo(
    () => [[...new Set(lines.map(({ speaker }) => speaker))].sort(), [...new Set(lines.map(({ path }) => path))]],
    [lines],
  );
  return (
    <>
      <Select
        aria-label="Show"
        options={optionsOf(SHOWN_NAMES).filter(([key]) => !isBase || ["all", "unrecorded", "outdated"].includes(key))}
        value={filter.shown}
        onChange={(shown) => onChange({ ...filter, shown })}
      />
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
