import { useEffect } from "react";
import { toast } from "sonner";
import type { Session } from "@/lib/session/session";
import { PROJECT_KEYS } from "../project/shortcuts";
import { attempt } from "../ui/attempt";
import { isClaimed, isKey, isTyping } from "../ui/keys";
import { keyedActions, type KeyedAction } from "./commands";

/** A text field undoes its own typing. Monaco's text is the project's, and its model hands undo to the history. */
const isLeftToField = (name: KeyedAction, event: KeyboardEvent): boolean =>
  (name === "undo" || name === "redo") && isTyping(event);

/** The keys that work anywhere in a project. They are caught on the way down, before Monaco has its own ideas. */
export function useShortcuts(session: Session): void {
  useEffect(() => {
    const actions = keyedActions(session);
    const actionFor = (event: KeyboardEvent): (() => unknown) | undefined => {
      if (isKey(event, "Mod+S")) return () => toast("Skein saves as you type. The top bar shows when it has.");
      const name = (Object.keys(actions) as KeyedAction[]).find((each) =>
        PROJECT_KEYS[each].keys.some((keys) => isKey(event, keys)),
      );
      return name && !isLeftToField(name, event) ? actions[name] : undefined;
    };
    const listener = (event: KeyboardEvent): void => {
      const action = actionFor(event);
      if (!action || isClaimed(event) || session.project.view.getState().dialog) return;
      event.preventDefault();
      event.stopPropagation();
      attempt(action);
    };
    window.addEventListener("keydown", listener, true);
    return () => window.removeEventListener("keydown", listener, true);
  }, [session]);
}
