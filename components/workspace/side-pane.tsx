import { X } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useStore } from "zustand";
import { panes, showPane, type Side } from "@/lib/project/view";
import { CheckPane } from "../check/check-pane";
import { RunsPane } from "../check/runs-pane";
import { PlayPane } from "../play/play-pane";
import { useFeature, useProject } from "../project/context";
import { CommentsPane } from "../review/comments-pane";
import { IconButton } from "../ui/icon-button";
import { Switch } from "../ui/switch";

const NAMES: Record<Side, string> = { play: "Test-play", check: "Check", runs: "Runs", comments: "Comments" };
const LABELS: Record<Side, string> = { play: "Play", check: "Check story", runs: "Saved runs", comments: "Comments" };
const PAGES = { play: PlayPane, check: CheckPane, runs: RunsPane, comments: CommentsPane };

/** The pane on the right. A run goes on while another of its pages is shown, and ends when it is closed. */
export function SidePane(): ReactNode {
  const { view } = useProject();
  const playback = useFeature("playback");
  const side = useStore(view, (state) => state.side);
  const Page = PAGES[side];
  // Not on unmounting, which React also does once at the start under `npm run dev`.
  useEffect(() => panes.subscribe(({ play }) => play || playback.stop()), [playback]);
  return (
    <aside className="pane" aria-label={LABELS[side]}>
      <div className="pane-header">
        <Switch label="Pages" names={NAMES} value={side} onChange={(next) => view.setState({ side: next })} />
        <IconButton icon={X} label="Stop and close" onClick={() => showPane("play", false)} />
      </div>
      <Page />
    </aside>
  );
}
