import type { ReactNode } from "react";
import { useStore } from "zustand";
import { readContent } from "@/lib/model/content";
import type { Session } from "@/lib/session/session";
import { CheckSettings } from "../check/check-settings";
import { ExportReport } from "../files/export-report";
import { ImportDialog } from "../files/import-dialog";
import { Help } from "../help/help";
import { useRestoreNotices } from "../history/restore-notices";
import { PlaySettings } from "../play/play-settings";
import { addImport } from "../project/file-actions";
import { SettingsDialog } from "../settings/settings-dialog";
import { ShareDialog } from "../share/share-dialog";
import { openTutorial } from "../tutorial/tutorial-card";
import { lazyDialog } from "../ui/lazy-dialog";
import { NameDialog } from "../ui/name-dialog";
import { Palette } from "./palette";
import { WordCountsDialog } from "./word-counts-dialog";

// With it comes Monaco's diff editor, which most visits never need.
const HistoryDialog = lazyDialog(() => import("../history/history-dialog"));

export function Dialogs({ session }: { session: Session }): ReactNode {
  const { project } = session;
  const { view } = project;
  useRestoreNotices();
  const dialog = useStore(view, (state) => state.dialog);
  // A dialog that has opened another must not close that one.
  const close = (): void => view.setState((state) => (state.dialog === dialog ? { dialog: undefined } : state));
  switch (dialog?.type) {
    case "name":
      return <NameDialog request={dialog.request} onClose={close} />;
    case "palette":
      return <Palette session={session} key={String(dialog.nodesOnly)} nodesOnly={dialog.nodesOnly} onClose={close} />;
    case "settings":
      return <SettingsDialog tab={dialog.tab} onClose={close} />;
    case "import":
      return (
        <ImportDialog
          files={dialog.files}
          existing={() => readContent(project.doc).scripts}
          onImport={(...args) => addImport(project, ...args)}
          onClose={close}
        />
      );
    case "export":
      return <ExportReport notes={dialog.notes} onClose={close} />;
    case "share":
      return <ShareDialog onClose={close} />;
    case "play-settings":
      return <PlaySettings onClose={close} />;
    case "check-settings":
      return <CheckSettings onClose={close} />;
    case "history":
      return <HistoryDialog key={dialog.tab} tab={dialog.tab} onClose={close} />;
    case "help":
      return <Help key={dialog.page} page={dialog.page} onTutorial={() => openTutorial(project)} onClose={close} />;
    case "words":
      return <WordCountsDialog onClose={close} />;
    case undefined:
      return null;
  }
}
