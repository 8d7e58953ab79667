import {
  buildProxiedInstance,
  hotkeysCoreFeature,
  selectionFeature,
  syncDataLoaderFeature,
  type TreeInstance,
} from "@headless-tree/core";
import { useTree } from "@headless-tree/react";
import { useEffect, useMemo, useState } from "react";
import { useStore } from "zustand";
import { persist } from "zustand/middleware";
import { createStore } from "zustand/vanilla";
import { emptyFoldersMap, foldersOn, isFolder, parentOf, readEmptyFolders } from "@/lib/model/folders";
import { fileEntryId, folderEntryId, treeOf, type TreeEntry } from "@/lib/project/file-tree";
import type { Moves } from "@/lib/project/tree-edits";
import { useProject } from "../project/context";

/** The tree of files as this tab has it: what is folded, selected and focused. */
export interface TreeView {
  tree: TreeInstance<TreeEntry>;
  entries: ReadonlyMap<string, TreeEntry>;
  /** Only what is in sight, so that nothing is moved or deleted unseen. */
  selected: TreeEntry[];
  /** The ID of the row that Tab stops at. */
  focusedId: string | undefined;
  /** Unfolds the way to some paths, selects them, and moves the keyboard there. Folders that moved stay folded or not. */
  show(paths: readonly string[], moves?: Moves): void;
}

const ROOT = folderEntryId("");
const GONE: TreeEntry = { id: "", path: "", name: "", children: [], files: [] };
/** The keys that move the focus by themselves. The selection goes along, as in a file manager. */
const MOVING_KEYS = [
  "focusNextItem",
  "focusPreviousItem",
  "expandOrDown",
  "collapseOrUp",
  "focusFirstItem",
  "focusLastItem",
];

function useEntries(): Map<string, TreeEntry> {
  const { doc, store } = useProject();
  const files = useStore(store, (state) => state.files);
  const [emptyFolders, setEmptyFolders] = useState(() => readEmptyFolders(doc));
  useEffect(() => {
    const read = (): void => setEmptyFolders(readEmptyFolders(doc));
    emptyFoldersMap(doc).observe(read);
    read();
    return () => emptyFoldersMap(doc).unobserve(read);
  }, [doc]);
  return useMemo(() => treeOf(files, emptyFolders), [files, emptyFolders]);
}

export function useFileTree(): TreeView {
  const project = useProject();
  const entries = useEntries();
  const [folds] = useState(() =>
    createStore<{ folded: string[] }>()(
      persist(() => ({ folded: [] as string[] }), { name: `skein-folded-${project.id}` }),
    ),
  );
  const { folded } = useStore(folds);
  const [selectedIds, setSelectedItems] = useState<string[]>([]);
  const [wantedFocus, setFocusedItem] = useState<string | null>(null);
  const folders = useMemo(() => [...entries.values()].filter(({ file }) => !file), [entries]);
  const expandedItems = useMemo(
    () => folders.flatMap(({ id, path }) => (folded.includes(path) ? [] : id)),
    [folders, folded],
  );
  const inSight = (id: string | null | undefined): TreeEntry | undefined => {
    const entry = entries.get(id ?? "");
    return entry && !foldersOn(parentOf(entry.path)).some((folder) => folded.includes(folder)) ? entry : undefined;
  };
  const selected = selectedIds.flatMap((id) => inSight(id) ?? []);
  const openId = useStore(project.view, ({ fileId }) => fileId && fileEntryId(fileId));
  const focusedId = (inSight(wantedFocus) ?? inSight(openId))?.id ?? entries.get(ROOT)?.children[0];

  const tree: TreeInstance<TreeEntry> = useTree<TreeEntry>({
    rootItemId: ROOT,
    instanceBuilder: buildProxiedInstance,
    features: [syncDataLoaderFeature, selectionFeature, hotkeysCoreFeature],
    dataLoader: { getItem: (id) => entries.get(id) ?? GONE, getChildren: (id) => entries.get(id)?.children ?? [] },
    getItemName: (item) => item.getItemData().name,
    isItemFolder: (item) => !item.getItemData().file,
    state: { expandedItems, selectedItems: selected.map(({ id }) => id), focusedItem: focusedId ?? null },
    setSelectedItems,
    setFocusedItem,
    setExpandedItems(update) {
      const expanded = new Set(typeof update === "function" ? update(expandedItems) : update);
      folds.setState({ folded: folders.flatMap(({ id, path }) => (expanded.has(id) ? [] : path)) });
    },
    hotkeys: {
      selectAll: { hotkey: "metaorcontrol+KeyA" },
      selectUpwards: { hotkey: "Shift+ArrowUp", canRepeat: true, preventDefault: true },
      selectDownwards: { hotkey: "Shift+ArrowDown", canRepeat: true, preventDefault: true },
    },
    onTreeHotkey: (name) => MOVING_KEYS.includes(name) && tree.setSelectedItems([tree.getFocusedItem().getId()]),
  });

  // A file that is opened from anywhere comes into sight.
  useEffect(() => {
    const follow = (): void => {
      const file = project.openFile;
      if (!file) return;
      const id = fileEntryId(file.id);
      folds.setState((state) => ({ folded: state.folded.filter((path) => !file.path.startsWith(path)) }));
      setSelectedItems((ids) => (ids.includes(id) ? ids : [id]));
      setFocusedItem(id);
    };
    follow();
    return project.view.subscribe(({ fileId }, before) => fileId !== before.fileId && follow());
  }, [project, folds]);

  const show: TreeView["show"] = (paths, moves) => {
    const way = new Set(paths.flatMap((path) => foldersOn(parentOf(path))));
    folds.setState((state) => ({
      folded: state.folded.map((path) => moves?.get(path) ?? path).filter((path) => !way.has(path)),
    }));
    const ids = paths.map((path) =>
      isFolder(path) ? folderEntryId(path) : fileEntryId(project.fileAt(path)?.id ?? ""),
    );
    setSelectedItems(ids);
    setFocusedItem(ids[0] ?? null);
    if (ids.length > 0) tree.updateDomFocus();
  };
  return { tree, entries, selected, focusedId, show };
}
