import { useEffect, type ReactNode } from "react";
import { useStore } from "zustand";
import { useProject } from "../project/context";

/** Opens whichever file the followed writer is in. The text pane and the graph keep their cursor in view. */
export function Following(): ReactNode {
  const project = useProject();
  const following = useStore(project.view, (view) => view.following);
  const peer = useStore(project.presence.peers, (peers) => peers.find(({ clientId }) => clientId === following));
  useEffect(() => {
    if (following === undefined) return;
    const stop = (): void => project.view.setState({ following: undefined });
    if (!peer) return stop();
    if (peer.fileId) project.open(peer.fileId);
    project.view.setState({ cardId: peer.cardId });
    // Doing anything oneself ends it, as it would be undone by their next move.
    const onInput = (event: Event): void => ((event.target as Element).closest?.(".writers") ? undefined : stop());
    const events = ["pointerdown", "keydown", "wheel"];
    for (const type of events) window.addEventListener(type, onInput, { capture: true, passive: true });
    return () => events.forEach((type) => window.removeEventListener(type, onInput, true));
  }, [project, following, peer]);
  return (
    peer && (
      <div className={`following peer-${peer.colour}`}>
        <span role="status">Following {peer.name}. Click anywhere to stop.</span>
      </div>
    )
  );
}
