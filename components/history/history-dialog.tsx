import "./history.css";
import { useState, type ReactNode } from "react";
import type { HistoryTab } from "@/lib/project/view";
import { Dialog } from "../ui/dialog";
import { Switch } from "../ui/switch";
import { RecentlyDeleted } from "./recently-deleted";
import { Versions } from "./versions";

const TABS: Record<HistoryTab, string> = { versions: "Versions", deleted: "Recently deleted" };

/** The dialog would give the focus to the first tab, which then looks chosen. */
const focusChosen = (tabs: HTMLElement | null): void =>
  tabs?.querySelector<HTMLElement>("[aria-pressed=true]")?.focus();

export default function HistoryDialog({
  tab = "versions",
  onClose,
}: {
  tab?: HistoryTab | undefined;
  onClose: () => void;
}): ReactNode {
  const [shown, setShown] = useState(tab);
  return (
    <Dialog title="History" isFull onClose={onClose}>
      <div className="history-tabs" ref={focusChosen}>
        <Switch label="Part of the history" names={TABS} value={shown} onChange={setShown} />
      </div>
      {shown === "versions" ? <Versions onClose={onClose} /> : <RecentlyDeleted onClose={onClose} />}
    </Dialog>
  );
}
