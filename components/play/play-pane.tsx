import "./play.css";
import { RotateCcw, X } from "lucide-react";
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from "react";
import { useStore } from "zustand";
import type { PlayMove } from "@/lib/play/player";
import { showPane } from "@/lib/session/view";
import { attempt } from "../ui/attempt";
import { IconButton } from "../ui/icon-button";
import { isTyping, keyLabel } from "../ui/keys";
import { useSession } from "../workspace/session-context";
import { playFrom, playFromStart } from "./play-actions";
import { Prompt } from "./prompt";
import { Transcript } from "./transcript";
import { Variables } from "./variables";

export function PlayPane(): ReactNode {
  const session = useSession();
  const { playback } = session;
  const { from, transcript, prompt, place, isOutdated } = useStore(playback.store);
  const controls = useRef<HTMLDivElement>(null);
  const move = (next: PlayMove): void => attempt(() => playback.move(next));
  const restart = (): void => attempt(() => playFrom(session, from));

  useEffect(() => () => playback.stop(), [playback]);
  useEffect(() => {
    const file = place && session.fileAt(place.path);
    if (file && !session.view.getState().showsProject) session.open(file.id);
  }, [session, place]);
  useEffect(() => {
    controls.current?.scrollIntoView({ block: "end" });
    // Each step replaces the button that was pressed. The focus goes on to the next, unless a variable has it.
    if (!document.activeElement?.closest(".variables"))
      controls.current?.querySelector<HTMLElement>("input, button:enabled")?.focus();
  }, [prompt]);

  const chooseByKey = (event: KeyboardEvent): void => {
    const index = Number(event.key) - 1;
    if (!isTyping(event) && prompt?.type === "options" && prompt.options[index]?.available)
      move({ type: "choose", index });
  };
  return (
    <aside className="pane" aria-label="Play" onKeyDown={chooseByKey}>
      <div className="pane-header">
        <h2 className="clip">{from ? `Playing from ${from}` : "Play"}</h2>
        <IconButton icon={RotateCcw} label="Restart" disabled={!from} onClick={restart} />
        <IconButton icon={X} label="Stop and close" onClick={() => showPane("play", false)} />
      </div>
      {isOutdated && (
        <p className="play-notice">
          The script has changed since this run began.{" "}
          <button className="link-button" onClick={restart}>
            Restart
          </button>
        </p>
      )}
      {from ? (
        <div className="scroll" tabIndex={0} role="group" aria-label="The story so far">
          <Transcript entries={transcript} />
          <div ref={controls} className="play-controls">
            {prompt && <Prompt prompt={prompt} move={move} restart={restart} />}
          </div>
        </div>
      ) : (
        <div className="empty">
          <p>
            Try the story as a player would. To begin in the middle, use a card&apos;s play button, or press{" "}
            {keyLabel("Mod+Enter")} in the text.
          </p>
          <button className="button" onClick={() => attempt(() => playFromStart(session))}>
            Play from the start
          </button>
        </div>
      )}
      <Variables onSet={(name, value) => move({ type: "set", name, value })} />
    </aside>
  );
}
