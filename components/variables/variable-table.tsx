import type { VariableEntry, VariableList } from "@skein/engine";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef, useState, type ReactNode } from "react";
import { renameSymbol } from "@/lib/project/rename";
import { useProject } from "../project/context";
import { passesFilter } from "../project/page";
import { useLastingKeys } from "../project/use-lasting-keys";
import { VariableRow } from "./variable-row";

interface Props {
  list: VariableList;
  filter: string;
  /** The variable to scroll to, with its lines unfolded. Each new object asks again. */
  wanted: { name?: string } | undefined;
  refresh: () => Promise<void>;
}

const ROW_HEIGHT = 37;
const HEADINGS = ["Name", "Type", "First value", "Description", "Where it is used"];

/** A row for each variable, of which only those in view, and the one last worked in, are on the page. */
export function VariableTable({ list: { variables, enums }, filter, wanted, refresh }: Props): ReactNode {
  const project = useProject();
  const box = useRef<HTMLDivElement>(null);
  const lasting = useLastingKeys();
  const [open, setOpen] = useState<number>();
  const [worked, setWorked] = useState<{ key: number; filter: string }>();
  const keys = lasting.of(variables.map(({ name }) => name));
  const workedKey = worked?.filter === filter ? worked.key : undefined;
  // A row stays while it is worked in, although the filter may no longer fit it.
  const rows = variables.flatMap((variable, index) => {
    const key = keys[index] ?? index;
    return key === workedKey || passesFilter(filter, variable.name, variable.description) ? { key, variable } : [];
  });
  const held = rows.findIndex(({ key }) => key === workedKey);
  // eslint-disable-next-line react-hooks/incompatible-library -- it only matters to the React Compiler, which is not used
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => box.current,
    getItemKey: (index) => rows[index]?.key ?? -index,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), ...(held < 0 ? [] : [held])])].sort((a, b) => a - b),
  });

  const shown = useRef<Props["wanted"]>(undefined);
  const renamed = useRef<string>(undefined);
  useEffect(() => {
    const indexOf = (name: string | undefined): number => rows.findIndex(({ variable }) => variable.name === name);
    const [asked, moved] = [shown.current === wanted ? -1 : indexOf(wanted?.name), indexOf(renamed.current)];
    if (asked >= 0) {
      shown.current = wanted;
      setOpen(rows[asked]?.key);
      list.scrollToIndex(asked, { align: "center" });
    } else if (moved >= 0) {
      renamed.current = undefined;
      if (moved === held) list.scrollToIndex(moved);
    }
  }, [rows, wanted, list, held]);

  const rename = async ({ name }: VariableEntry, to: string): Promise<void> => {
    await renameSymbol(project, { kind: "variable", name }, to);
    lasting.rename(name, to);
    renamed.current = to;
    await refresh();
  };
  if (rows.length === 0) return <p className="empty">No variable has “{filter}” in its name or description.</p>;
  return (
    <>
      <div className="variable-columns variable-headings" aria-hidden>
        {HEADINGS.map((heading) => (
          <span key={heading}>{heading}</span>
        ))}
      </div>
      <div ref={box} className="scroll variable-scroll">
        <ul className="plain-list variable-list" aria-label="Variables" style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const { key, variable } = rows[index] as (typeof rows)[number];
            return (
              <li
                key={key}
                ref={list.measureElement}
                data-index={index}
                className={key === open ? "open" : undefined}
                aria-setsize={rows.length}
                aria-posinset={index + 1}
                style={{ top: start }}
                onFocus={() => setWorked({ key, filter })}
              >
                <VariableRow
                  variable={variable}
                  enums={enums}
                  isOpen={key === open}
                  setOpen={(isOpen) => setOpen(isOpen ? key : undefined)}
                  rename={(to) => rename(variable, to)}
                  refresh={refresh}
                />
              </li>
            );
          })}
        </ul>
      </div>
    </>
  );
}
