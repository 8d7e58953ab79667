import "./settings.css";
import type { ReactNode } from "react";
import type { SettingsTab } from "@/lib/session/view";
import { Dialog } from "../ui/dialog";
import { Tabs } from "../ui/tabs";
import { CastSettings } from "./cast-settings";
import { GameSettings } from "./game-settings";
import { SpellingSettings } from "./spelling-settings";
import { StorySettings } from "./story-settings";

export function SettingsDialog({ tab, onClose }: { tab: SettingsTab; onClose: () => void }): ReactNode {
  const close = (): void => {
    // A field counts once it is left, and a removed one is never left.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    onClose();
  };
  return (
    <Dialog title="Project settings" isWide onClose={close}>
      <Tabs
        initial={tab}
        tabs={[
          { id: "story", label: "Story", content: <StorySettings /> },
          { id: "cast", label: "Cast", content: <CastSettings /> },
          { id: "spelling", label: "Spelling", content: <SpellingSettings /> },
          { id: "game", label: "Game definitions", content: <GameSettings /> },
        ]}
      />
    </Dialog>
  );
}
