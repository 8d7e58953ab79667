import type { DialogueLine } from "@skein/engine/runtime";
import { memo, type CSSProperties, type ReactNode } from "react";
import { useStore } from "zustand";
import type { TranscriptEntry } from "@/lib/play/player";
import { useSession } from "../workspace/session-context";
import { Portrait, safeColour } from "./portrait";
import { Speech } from "./speech";

const SHOWN = 400;

function Spoken({ line }: { line: DialogueLine }): ReactNode {
  const member = useStore(useSession().project, ({ settings }) =>
    settings.characters.find(({ name }) => name === line.character?.trim()),
  );
  return (
    <div
      className={line.character ? "spoken" : "narration"}
      style={{ "--speaker": safeColour(member?.colour) } as CSSProperties}
    >
      <Portrait character={member} />
      <p dir="auto">
        {line.character && <strong>{member?.displayName ?? line.character}</strong>}
        <Speech line={line} />
        {line.markupError && <small className="warning-text">{line.markupError}</small>}
      </p>
    </div>
  );
}

const Entry = memo(function Entry({ entry }: { entry: TranscriptEntry }): ReactNode {
  switch (entry.type) {
    case "line":
      return <Spoken line={entry.line} />;
    case "choice":
      return (
        <p className="choice" dir="auto">
          <Speech line={entry.line} />
        </p>
      );
    case "command":
      return <code className="command-chip">{entry.text}</code>;
    case "note":
      return <p className="play-note">{entry.text}</p>;
  }
});

export function Transcript({ entries }: { entries: readonly TranscriptEntry[] }): ReactNode {
  const hidden = Math.max(0, entries.length - SHOWN);
  return (
    <div className="transcript" role="log" aria-label="Transcript">
      {hidden > 0 && <p className="play-note">{hidden} earlier steps are not shown.</p>}
      {entries.slice(hidden).map((entry, index) => (
        <Entry key={hidden + index} entry={entry} />
      ))}
    </div>
  );
}
