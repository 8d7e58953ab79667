import { useEffect } from "react";
import { panes, showPane } from "@/lib/project/view";
import { NARROW } from "../ui/media";

/** A narrow window cannot hold four panes, so the files make way for the side pane, and come back after it. */
export function useRoomForPlay(): void {
  useEffect(() => {
    let isFolded = false;
    const unfold = (): void => {
      if (isFolded) showPane("files");
    };
    const stop = panes.subscribe((now, before) => {
      if (now.files !== before.files) isFolded = false;
      else if (before.play && !now.play) unfold();
      else if (now.play && !before.play && now.files && matchMedia(NARROW).matches) {
        showPane("files", false);
        isFolded = true;
      }
    });
    // Which panes are shown is remembered, and this was not the writer's choice.
    window.addEventListener("pagehide", unfold);
    return () => {
      window.removeEventListener("pagehide", unfold);
      unfold();
      stop();
    };
  }, []);
}
