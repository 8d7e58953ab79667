import "./settings.css";
import type { ReactNode } from "react";
import type { SettingsTab } from "@/lib/project/view";
import { useCanEdit } from "../project/context";
import { Dialog } from "../ui/dialog";
import { Tabs } from "../ui/tabs";
import { GameSettings } from "./game-settings";
import { SpellingSettings } from "./spelling-settings";
import { StorySettings } from "./story-settings";

function Fields({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset className="bare-fields" disabled={!useCanEdit()}>
      {children}
    </fieldset>
  );
}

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
          {
            id: "story",
            label: "Story",
            content: (
              <Fields>
                <StorySettings />
              </Fields>
            ),
          },
          {
            id: "spelling",
            label: "Spelling",
            content: (
              <Fields>
                <SpellingSettings />
              </Fields>
            ),
          },
          {
            id: "game",
            label: "Game definitions",
            content: (
              <Fields>
                <GameSettings />
              </Fields>
            ),
          },
        ]}
      />
    </Dialog>
  );
}
