import { useEffect } from "react";
import { createStore } from "zustand/vanilla";

/** Something that a pane lets the palette do. */
export interface PaneCommand {
  label: string;
  /** What else a writer might call it. */
  words?: readonly string[];
  /** Shown beside the label. */
  detail?: string;
  /** Only shown: the pane binds its own keys. */
  keys?: string;
  /** Called once the palette has closed, so it may take the focus. */
  run: () => unknown;
}

/** The lists of the panes that are on the screen. */
export const paneCommands = createStore<readonly (readonly PaneCommand[])[]>(() => []);

/** Has the palette offer some commands for as long as the calling component is mounted. */
export function usePaneCommands(commands: readonly PaneCommand[]): void {
  useEffect(() => {
    paneCommands.setState((lists) => [...lists, commands], true);
    return () => paneCommands.setState((lists) => lists.filter((list) => list !== commands), true);
  }, [commands]);
}
