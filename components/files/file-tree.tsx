import type { SelectionDataRef } from "@headless-tree/core";
import { FolderInput, Trash2, X } from "lucide-react";
import { useRef, useState, type KeyboardEvent, type MouseEvent, type ReactNode } from "react";
import { createPortal } from "react-dom";
import { nameOf } from "@/lib/model/folders";
import type { TreeEntry } from "@/lib/project/file-tree";
import { useCanEdit, useProject } from "../project/context";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { isKey } from "../ui/keys";
import { PointMenu, type PointedMenu } from "../ui/menu";
import type { Point } from "./drag-gesture";
import { MoveDialog } from "./move-dialog";
import { askRenameEntry, described, remove } from "./tree-actions";
import { treeMenu } from "./tree-menu";
import { TreeRow } from "./tree-row";
import type { TreeView } from "./use-file-tree";
import { useRowsInView } from "./use-rows-in-view";
import { useTreeDrag, type Drag } from "./use-tree-drag";

function DragLabel({ drag: { x, y, paths, folder } }: { drag: Drag }): ReactNode {
  return createPortal(
    <div className="tooltip drag-label" style={{ left: x, top: y }} aria-hidden>
      <span translate="no">{described(paths)}</span>
      {folder !== undefined && <span translate={folder ? "no" : "yes"}> → {nameOf(folder) || "the top level"}</span>}
    </div>,
    document.body,
  );
}

export function FileTree({ view }: { view: TreeView }): ReactNode {
  const project = useProject();
  const canEdit = useCanEdit();
  const { tree, entries, selected } = view;
  const list = useRef<HTMLDivElement>(null);
  const { rows, height } = useRowsInView(list, view);
  const [menu, setMenu] = useState<PointedMenu>();
  const [moving, setMoving] = useState<string[]>();
  // For a touch screen, which has no Ctrl or Shift: a tap then selects, and does not open.
  const [isSelecting, setSelecting] = useState(false);
  const paths = selected.map(({ path }) => path);

  const take = (entry: TreeEntry): TreeEntry[] => {
    tree.getItemInstance(entry.id).setFocused();
    if (selected.some(({ id }) => id === entry.id)) return selected;
    tree.setSelectedItems([entry.id]);
    return [entry];
  };
  const openMenu = (entry: TreeEntry | undefined, at: Point): void => {
    const starts = { moving: setMoving, selecting: () => setSelecting(true) };
    setMenu({ ...at, label: "File actions", entries: treeMenu(project, view, entry ? take(entry) : [], starts) });
  };
  const closeMenu = (): void => {
    if (document.activeElement?.closest("[role=menu]")) tree.getFocusedItem()?.getElement()?.focus();
    setMenu(undefined);
  };
  const [drag, onPress] = useTreeDrag(list, { view, take, openMenu, closeMenu });
  const stopSelecting = (): void => {
    const entry = entries.get(view.focusedId ?? "");
    setSelecting(false);
    view.show(entry ? [entry.path] : []);
  };
  const deleteSelected = (): void => attempt(() => (remove(project, view, paths), setSelecting(false)));

  const onClick = (event: MouseEvent, { id, file }: TreeEntry): void => {
    const item = tree.getItemInstance(id);
    if (isSelecting && !event.shiftKey) return (item.setFocused(), item.toggleSelect());
    // The library starts a range at the last click, but a file may have been opened or reached in another way since.
    const range = tree.getDataRef<SelectionDataRef>().current;
    if (!selected.some((each) => each.id === range.selectUpToAnchorId)) range.selectUpToAnchorId = view.focusedId;
    (item.getProps() as { onClick: (event: MouseEvent) => void }).onClick(event);
    if (file && !(event.shiftKey || event.ctrlKey || event.metaKey)) project.open(file.id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const item = tree.getFocusedItem();
    const entry = item.getItemData();
    const { file } = entry;
    const step = (by: "focusNextItem" | "focusPreviousItem") => () => (tree[by](), tree.updateDomFocus());
    const deleting = (): unknown =>
      canEdit &&
      remove(
        project,
        view,
        take(entry).map(({ path }) => path),
      );
    const showMenu = (): void => {
      const { left = 0, bottom = 0 } = item.getElement()?.getBoundingClientRect() ?? {};
      openMenu(entry, { x: left + 24, y: bottom });
    };
    const keys: Record<string, () => unknown> = {
      Enter: () => (file ? project.open(file.id) : item.isExpanded() ? item.collapse() : item.expand()),
      " ": () => item.toggleSelect(),
      "Mod+ArrowDown": step("focusNextItem"),
      "Mod+ArrowUp": step("focusPreviousItem"),
      F2: () => canEdit && askRenameEntry(project, view, entry),
      Delete: deleting,
      "Mod+Backspace": deleting,
      "Shift+F10": showMenu,
      ContextMenu: showMenu,
      Escape: stopSelecting,
    };
    const run = Object.entries(keys).find(([name]) => isKey(event, name))?.[1];
    if (!run) return;
    event.preventDefault();
    attempt(run);
  };
  const onContextMenu = (event: MouseEvent): void => {
    event.preventDefault();
    const id = (event.target as Element).closest<HTMLElement>("[data-entry]")?.dataset.entry;
    openMenu(entries.get(id ?? ""), { x: event.clientX, y: event.clientY });
  };

  return (
    <>
      <div ref={list} className="file-tree" data-drop={drag?.folder === "" || undefined} onContextMenu={onContextMenu}>
        <div
          {...(rows.length > 0 && { ...tree.getContainerProps("Files"), "aria-multiselectable": true, onKeyDown })}
          style={{ height }}
        >
          {rows.map(({ item, style }) => {
            const entry = item.getItemData();
            return (
              <TreeRow
                key={entry.id}
                {...{ item, style, isSelecting }}
                data-drop={(drag?.folder && entry.path.startsWith(drag.folder)) || undefined}
                onClick={(event) => onClick(event, entry)}
                onDoubleClick={() => canEdit && entry.file && !isSelecting && askRenameEntry(project, view, entry)}
                onPointerDown={(event) => onPress(event, entry)}
                onMenu={(at) => openMenu(entry, at)}
              />
            );
          })}
        </div>
      </div>
      {canEdit && (isSelecting || selected.length > 1) && (
        <div className="pane-header tree-selection" role="group" aria-label="Selected files">
          <span className="grow clip muted" role="status">
            {selected.length} selected
          </span>
          <IconButton
            icon={FolderInput}
            label="Move to…"
            disabled={paths.length === 0}
            onClick={() => setMoving(paths)}
          />
          <IconButton icon={Trash2} label="Delete" disabled={paths.length === 0} onClick={deleteSelected} />
          <IconButton icon={X} label="Stop selecting" onClick={stopSelecting} />
        </div>
      )}
      {menu && <PointMenu key={`${menu.x} ${menu.y}`} menu={menu} onClose={closeMenu} />}
      {moving && <MoveDialog view={view} paths={moving} onClose={() => (setMoving(undefined), setSelecting(false))} />}
      {drag && <DragLabel drag={drag} />}
    </>
  );
}
