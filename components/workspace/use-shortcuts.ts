import { useEffect } from "react";
import { toast } from "sonner";
import type { Session } from "@/lib/session/session";
import { attempt } from "../ui/attempt";
import { isKey, isTyping } from "../ui/keys";
import { allCommands } from "./commands";

/** The keys that work anywhere in a project. They are caught on the way down, before Monaco has its own ideas. */
export function useShortcuts(session: Session): void {
  useEffect(() => {
    const { project } = session;
    const commands = [
      ...allCommands(session),
      { keys: "Mod+S", run: () => toast("Skein saves as you type. The top bar shows when it has.") },
    ];
    const undoing = [
      { keys: "Mod+Z", run: () => project.historyFor("undo")?.undo() },
      { keys: "Mod+Shift+Z", run: () => project.historyFor("redo")?.redo() },
      { keys: "Mod+Y", run: () => project.historyFor("redo")?.redo() },
    ];
    const listener = (event: KeyboardEvent): void => {
      if (!(event.ctrlKey || event.metaKey) || project.view.getState().dialog) return;
      // A text field undoes its own typing. Monaco's text is the project's, and its model hands undo to the history.
      const command = [...commands, ...(isTyping(event) ? [] : undoing)].find(({ keys }) => keys && isKey(event, keys));
      if (!command) return;
      event.preventDefault();
      event.stopPropagation();
      attempt(() => command.run?.());
    };
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, [session]);
}
