import { useEffect } from "react";
import { toast } from "sonner";
import { followRestores } from "@/lib/history/restore-notices";
import { useProject } from "../project/context";
import { formatDate } from "../ui/date";

/** Says when another writer has restored something. The notice stays, since its reader may be away from the screen. */
export function useRestoreNotices(): void {
  const project = useProject();
  useEffect(() => {
    // Each has an ID of its own, or a redo's notice would leave with the one that the undo has just dismissed.
    const shown = new Map<string, string | number>();
    const stop = followRestores(project.id, project.doc, {
      made({ id, by, what, from }) {
        const notice = toast(`${by} restored ${what} from the version of ${formatDate(from)}.`, {
          duration: Infinity,
          closeButton: true,
          action: { label: "History", onClick: () => project.view.setState({ dialog: { type: "history" } }) },
        });
        shown.set(id, notice);
      },
      undone: (id) => void (shown.has(id) && toast.dismiss(shown.get(id))),
    });
    return () => {
      stop();
      for (const notice of shown.values()) toast.dismiss(notice);
    };
  }, [project]);
}
