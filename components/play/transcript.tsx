import { safeColour } from "@skein/engine";
import { Undo2 } from "lucide-react";
import { memo, useState, type CSSProperties, type ReactNode } from "react";
import { useStore } from "zustand";
import type { PlayedLine, TranscriptEntry } from "@/lib/engine/play/types";
import { useFeature } from "../project/context";
import { Portrait } from "../project/portrait";
import { GroupPick } from "./group-pick";
import { Speech } from "./speech";
import { useSpoken } from "./use-spoken";

const PAGE = 300;

function Spoken({ line, isTyped }: { line: PlayedLine; isTyped: boolean }): ReactNode {
  const { line: shown, name, member } = useSpoken(line);
  const { markupError } = shown;
  return (
    <div className={name ? "spoken" : "narration"} style={{ "--speaker": safeColour(member?.colour) } as CSSProperties}>
      <Portrait character={member} />
      <p dir="auto" translate="no">
        {name && <strong>{name}</strong>}
        <Speech line={line} isTyped={isTyped} />
        {markupError && <small className="warning-text">{markupError}</small>}
      </p>
    </div>
  );
}

const Entry = memo(function Entry({ entry, isTyped }: { entry: TranscriptEntry; isTyped: boolean }): ReactNode {
  const groups = entry.groups?.map((pick, index) => <GroupPick key={index} pick={pick} />);
  if (entry.type === "groups") return groups;
  // A choice, or something given, is taken back. A line or command is gone back to.
  const length = entry.step + Number(entry.type === "line" || entry.type === "command");
  return (
    <>
      {groups}
      <div className={`step ${entry.type}-step`} data-rewind={length}>
        {entry.type === "line" && <Spoken line={entry.line} isTyped={isTyped} />}
        {entry.type === "choice" && (
          <p className="choice" dir="auto" translate="no">
            <Speech line={entry.line} />
          </p>
        )}
        {entry.type === "command" && (
          <code className="command-chip" translate="no">
            {entry.text}
          </code>
        )}
        {entry.type === "note" && <p className="play-note">{entry.text}</p>}
        <button className="icon-button rewind" title="Go back to here" aria-label="Go back to here">
          <Undo2 />
        </button>
      </div>
    </>
  );
});

interface Props {
  entries: readonly TranscriptEntry[];
  onRewind: (length: number) => void;
}

export function Transcript({ entries, onRewind }: Props): ReactNode {
  const playback = useFeature("playback");
  const isTypewriter = useStore(playback.preferences, ({ typewriter }) => typewriter);
  const [shown, setShown] = useState(PAGE);
  const hidden = Math.max(0, entries.length - shown);
  const newest = isTypewriter && entries.findLast(({ type }) => type === "line");
  const onClick = ({ target }: { target: EventTarget }): void => {
    const length = (target as Element).closest("[data-rewind]")?.getAttribute("data-rewind");
    // A drag across the text is for copying it.
    if (length && getSelection()?.isCollapsed !== false) onRewind(Number(length));
  };
  return (
    <div className="transcript" role="log" aria-label="Transcript" onClick={onClick}>
      {hidden > 0 && (
        <button className="link-button" onClick={() => setShown(shown + PAGE)}>
          Show earlier steps ({hidden.toLocaleString("en")})
        </button>
      )}
      {entries.slice(hidden).map((entry) => (
        <Entry key={entry.step} entry={entry} isTyped={entry === newest} />
      ))}
    </div>
  );
}
