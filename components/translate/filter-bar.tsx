import type { SourceLine } from "@skein/engine";
import { useMemo, type ReactNode } from "react";
import { SHOWN_NAMES, type Filter } from "@/lib/translate/filter";
import { optionsOf, Select } from "../ui/select";

interface Props {
  lines: readonly SourceLine[];
  filter: Filter;
  isBase: boolean;
  nameOf: (speaker: string) => string;
  onChange: (filter: Filter) => void;
}

function Pick({
  label,
  any,
  values,
  labelOf = (each) => each,
  value,
  onChange,
}: {
  label: string;
  any: string;
  values: string[];
  labelOf?: (value: string) => string;
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}): ReactNode {
  return (
    <Select
      aria-label={label}
      translate="no"
      options={[[-1, any], ...values.map((each, index) => [index, labelOf(each)] as const)]}
      value={values.indexOf(value as string)}
      onChange={(index) => onChange(values[index])}
    />
  );
}

export function FilterBar({ lines, filter, isBase, nameOf, onChange }: Props): ReactNode {
  const [speakers, paths] = useMemo(
    () => [
      [...new Set(lines.map(({ speaker }) => speaker))].sort((a, b) => nameOf(a).localeCompare(nameOf(b))),
      [...new Set(lines.map(({ path }) => path))],
    ],
    [lines, nameOf],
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
        labelOf={(speaker) =>
          nameOf(speaker) === speaker ? speaker || "No speaker" : `${nameOf(speaker)} (${speaker})`
        }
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
