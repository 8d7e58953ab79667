import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useRef, type ReactNode } from "react";
import { TOUCH, useMedia } from "./media";

interface Props<Item> {
  label: string;
  items: readonly Item[];
  /** The index to keep in view. */
  current?: number;
  /** Makes it as high as so many rows at most. Without, it fills the room that it has. */
  rows?: number;
  children: (item: Item, index: number) => ReactNode;
}

/** A list of one-line rows, of which only those in view are on the page. */
export function VirtualList<Item>({ label, items, current = -1, rows, children }: Props<Item>): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const rowHeight = useMedia(TOUCH) ? 45 : 26;
  // eslint-disable-next-line react-hooks/incompatible-library -- it only matters to the React Compiler, which is not used
  const list = useVirtualizer({
    count: items.length,
    getScrollElement: () => box.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useEffect(() => list.measure(), [list, rowHeight]);
  useEffect(() => {
    if (current >= 0) list.scrollToIndex(current);
  }, [list, current]);
  return (
    <div
      ref={box}
      className="scroll"
      style={{ padding: 4, ...(rows && { flex: "none", height: Math.min(rows, items.length) * rowHeight + 8 }) }}
    >
      <ul className="plain-list" aria-label={label} style={{ position: "relative", height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <li key={index} style={{ position: "absolute", top: start, width: "100%" }}>
            {children(items[index] as Item, index)}
          </li>
        ))}
      </ul>
    </div>
  );
}
