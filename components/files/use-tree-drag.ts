import { useEffect, useRef, useState, type PointerEvent, type RefObject } from "react";
import { parentOf } from "@/lib/model/folders";
import type { TreeEntry } from "@/lib/project/file-tree";
import { isDestination } from "@/lib/project/tree-edits";
import { useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { followPress, type Point } from "./drag-gesture";
import { move } from "./tree-actions";
import type { TreeView } from "./use-file-tree";

export interface Drag extends Point {
  paths: string[];
  /** Where they would go if they were let go now. */
  folder: string | undefined;
}

interface Parts {
  view: TreeView;
  /** Selects a row unless it is selected, and gives all that is. */
  take: (entry: TreeEntry) => TreeEntry[];
  openMenu: (entry: TreeEntry, at: Point) => void;
  closeMenu: () => void;
}

/** A folded folder unfolds once something has been held over it for so long. */
const UNFOLD_MILLISECONDS = 700;

/** Gives the drag that is under way, and the handler for a press on a row. */
export function useTreeDrag(
  list: RefObject<HTMLElement | null>,
  parts: Parts,
): [Drag | undefined, (event: PointerEvent, entry: TreeEntry) => void] {
  const project = useProject();
  const [drag, setDrag] = useState<Drag>();
  const [overId, setOverId] = useState<string>();
  const latest = useRef(parts);
  useEffect(() => void (latest.current = parts));
  useEffect(() => {
    // A browser lets a page keep a touch from scrolling only if such a listener was there before the finger was.
    const listening = new AbortController();
    list.current?.addEventListener("touchmove", () => undefined, { passive: false, signal: listening.signal });
    return () => listening.abort();
  }, [list]);
  const { tree } = parts.view;
  useEffect(() => {
    if (overId === undefined) return;
    const item = tree.getItemInstance(overId);
    const timer = setTimeout(() => item.isExpanded() || item.expand(), UNFOLD_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [tree, overId]);

  const onPress = ({ nativeEvent: press, target }: PointerEvent, entry: TreeEntry): void => {
    if (!list.current || press.button !== 0 || !press.isPrimary || (target as Element).closest("button")) return;
    let paths: string[] = [];
    /** A file stands for its folder, and the rest of the pane for the top level. */
    const targetAt = ({ x, y }: Point): { over: TreeEntry | undefined; folder: string | undefined } => {
      const element = document.elementFromPoint(x, y);
      const over = latest.current.view.entries.get(element?.closest<HTMLElement>("[data-entry]")?.dataset.entry ?? "");
      const folder = over
        ? over.file
          ? parentOf(over.path)
          : over.path
        : element?.closest(".files-pane")
          ? ""
          : undefined;
      return { over, folder: folder !== undefined && isDestination(paths, folder) ? folder : undefined };
    };
    followPress(press, list.current, {
      onHold: (at) => latest.current.openMenu(entry, at),
      onStart() {
        if (!project.canEdit) return false;
        latest.current.closeMenu();
        paths = latest.current.take(entry).map(({ path }) => path);
        return true;
      },
      onOver(at) {
        const { over, folder } = targetAt(at);
        setOverId(over && !paths.includes(over.path) ? over.id : undefined);
        setDrag((now) => (now?.x === at.x && now.y === at.y && now.folder === folder ? now : { ...at, paths, folder }));
      },
      onEnd(at) {
        const folder = at && targetAt(at).folder;
        setDrag(undefined);
        setOverId(undefined);
        if (folder !== undefined) attempt(() => move(project, latest.current.view, paths, folder));
      },
    });
  };
  return [drag, onPress];
}
