import { EditRefused } from "@skein/engine";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { renameUser } from "@/lib/api/account";
import { askName } from "../project/asking";
import { useProject } from "../project/context";
import { Avatar } from "../ui/avatar";
import { Tip } from "../ui/icon-button";
import { NARROW, useMedia } from "../ui/media";
import { Menu } from "../ui/menu";

/** Who is here. A click on someone else follows them; a click on oneself changes one's name. */
export function Writers(): ReactNode {
  const project = useProject();
  const peers = useStore(project.presence.peers);
  const self = useStore(project.presence.self);
  const following = useStore(project.view, (view) => view.following);
  // The others are in a menu, which takes the room of one.
  const room = useMedia(NARROW) ? 1 : 5;
  const shown = peers.length > room ? room - 1 : room;
  const follow = (clientId: number): void =>
    project.view.setState({ following: clientId === following ? undefined : clientId });
  const rename = (): void =>
    askName(project, {
      title: "Your name",
      label: "Name",
      hint: "Other writers see it beside your cursor.",
      initial: self.name,
      action: "Save",
      async submit(name) {
        if (name === "" || name.length > 60) throw new EditRefused("A name has from 1 to 60 characters.");
        await renameUser(name);
        project.presence.setUser({ name });
      },
    });
  return (
    <div className="writers" role="group" aria-label="Writers">
      {peers.slice(0, shown).map(({ clientId, name, colour }) => (
        <Tip key={clientId} label={clientId === following ? `Stop following ${name}` : `Follow ${name}`}>
          <button
            className={`peer-${colour}`}
            aria-label={`Follow ${name}`}
            aria-pressed={clientId === following}
            onClick={() => follow(clientId)}
          >
            <Avatar name={name} colour={colour} />
          </button>
        </Tip>
      ))}
      {peers.length > shown && (
        <Menu
          entries={peers
            .slice(shown)
            .map(({ clientId, name }) => ({ label: `Follow ${name}`, run: () => follow(clientId) }))}
        >
          <button className="muted" aria-label={`${peers.length - shown} more writers`}>
            +{peers.length - shown}
          </button>
        </Menu>
      )}
      <Tip label={`You are ${self.name}. Click to change your name.`}>
        <button aria-label="Change your name" onClick={rename}>
          <Avatar {...self} />
        </button>
      </Tip>
    </div>
  );
}
