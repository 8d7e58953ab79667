import { toast } from "sonner";
import { binProject, duplicateProject, purgeProject, renameProject, restoreProject } from "@/lib/api/projects";
import { removeMember } from "@/lib/api/sharing";
import { isAtLeast } from "@/lib/model/roles";
import { forget } from "@/lib/offline/database";
import type { NameRequest } from "@/lib/project/view";
import { attempt } from "../ui/attempt";
import type { Confirmation } from "../ui/confirm-dialog";
import type { MenuEntry } from "../ui/menu";
import type { ListedProject } from "./use-listing";

export interface ListContext {
  userId: string | undefined;
  ask(request: NameRequest | Confirmation): void;
  reload(): void;
}

/** The menu of one project in the list. */
export function projectActions(project: ListedProject, { userId, ask, reload }: ListContext): MenuEntry[] {
  const { id, name, role, deletedAt, isOnlyHere, hasUnsentEdits } = project;
  const restore = (): Promise<void> => restoreProject(id).then(reload);
  /** Each of these also removes this browser's copy. */
  const final = (action: string, message: string, work?: () => Promise<void>): MenuEntry => ({
    label: action,
    run: () =>
      ask({
        title: name,
        message: hasUnsentEdits ? `${message} It has edits that are only in this browser, and would be lost.` : message,
        action,
        run: () =>
          Promise.resolve(work?.())
            .then(() => forget(id))
            .then(reload),
      }),
  });
  if (isOnlyHere || userId === undefined) return [final("Remove from this browser", "Only this browser's copy goes.")];
  if (deletedAt !== null)
    return [
      { label: "Bring back", run: restore },
      final("Delete for good", "The project is deleted for everyone, and cannot be brought back.", () =>
        purgeProject(id),
      ),
    ];
  const submit = (typed: string): Promise<void> => renameProject(id, typed).then(reload);
  const bin = async (): Promise<void> => {
    await binProject(id);
    reload();
    toast(`Moved ${name} to the bin`, { action: { label: "Undo", onClick: () => attempt(restore) } });
  };
  return [
    {
      label: "Rename",
      disabled: !isAtLeast(role, "editor"),
      run: () => ask({ title: "Rename project", label: "Name", initial: name, action: "Rename", submit }),
    },
    { label: "Duplicate", run: () => duplicateProject(id).then(reload) },
    "line",
    role === "owner"
      ? { label: "Move to the bin", run: bin }
      : final("Leave", "You would need a link to come back.", () => removeMember(id, userId)),
  ];
}
