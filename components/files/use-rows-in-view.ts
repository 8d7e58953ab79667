import type { ItemInstance } from "@headless-tree/core";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useState, type CSSProperties, type RefObject } from "react";
import type { TreeEntry } from "@/lib/project/file-tree";
import { TOUCH } from "../ui/media";
import type { TreeView } from "./use-file-tree";

interface Rows {
  rows: { item: ItemInstance<TreeEntry>; style: CSSProperties }[];
  /** Of all rows, on the page or not. */
  height: number;
}

/** The rows to put on the page: those in and around the view, and the focused one, which keys and a drag start from. */
export function useRowsInView(list: RefObject<HTMLElement | null>, { tree, focusedId }: TreeView): Rows {
  const [rowHeight] = useState(() => (matchMedia(TOUCH).matches ? 44 : 26));
  const items = tree.getItems();
  const focused = items.findIndex((item) => item.getId() === focusedId);
  // eslint-disable-next-line react-hooks/incompatible-library -- it only matters to the React Compiler, which is not used
  const virtual = useVirtualizer({
    count: items.length,
    getScrollElement: () => list.current,
    estimateSize: () => rowHeight,
    overscan: 12,
    paddingStart: 4,
    // Some room in which to drop at the top level.
    paddingEnd: 10,
    rangeExtractor: (range) =>
      [...new Set([...defaultRangeExtractor(range), Math.max(0, focused)])].sort((a, b) => a - b),
  });
  const rows = virtual.getVirtualItems();
  const isListed = focused >= 0 && rows.length > 0;
  useEffect(() => {
    // Only when another row gets the focus, and not when somebody else adds a file above it.
    if (isListed)
      tree
        .getItemInstance(focusedId ?? "")
        .getElement()
        ?.scrollIntoView({ block: "nearest" });
  }, [tree, focusedId, isListed]);
  return {
    height: virtual.getTotalSize(),
    rows: rows.flatMap(({ index, start }) => {
      const item = items[index];
      return item ? { item, style: { top: start, height: rowHeight } } : [];
    }),
  };
}
