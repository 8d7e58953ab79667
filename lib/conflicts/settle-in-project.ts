import type { StoreApi } from "zustand/vanilla";
import { Conflicts } from "./conflicts";
import type { ProjectFile } from "../model/files";
import { hasUnsavedEdits, type Connection } from "../sync/connection";
import type { Presence } from "../sync/presence";
import { TYPING, type History } from "../project/undo";
import type { ViewState } from "../project/view";

interface Needs {
  canEdit: boolean;
  connection: Connection;
  history: History;
  openFile: ProjectFile | undefined;
  presence: Presence;
  view: StoreApi<ViewState>;
  revealOffset(file: ProjectFile, offset: number): void;
}

/** Gives the settling of conflicts this tab's edits, caret and place among the writers. */
export function settleConflicts(tab: Needs): Conflicts {
  const { connection, presence, history } = tab;
  const { doc } = connection.provider;
  return new Conflicts(doc, {
    undo: history.manager,
    kindOf(origin) {
      if (!history.manager.trackedOrigins.has(origin)) return undefined;
      return origin === TYPING ? "typed" : origin === history.manager ? "undone" : "made";
    },
    canEdit: () => tab.canEdit,
    isOnline: () => connection.isCurrent,
    hasUnsavedEdits: () => hasUnsavedEdits(connection.status.getState()),
    rank: () => presence.peers.getState().filter(({ clientId }) => clientId < doc.clientID).length,
    caret: () =>
      tab.view.getState().language === undefined && tab.openFile ? presence.caretIn(tab.openFile.text) : undefined,
    isIn: (title) => (tab.view.getState().cardId?.replace(/#\d+$/, "") ?? title) === title,
    moveCaret({ file, offset }) {
      tab.revealOffset(file, offset);
      presence.shareSelection(file.text, { anchor: offset, head: offset });
    },
  });
}
