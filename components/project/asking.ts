import { toast } from "sonner";
import type { OpenProject } from "@/lib/project/open-project";
import { renameSymbol, type Renameable } from "@/lib/project/rename";
import type { NameRequest } from "@/lib/project/view";

export function askName(project: OpenProject, request: NameRequest): void {
  project.view.setState({ dialog: { type: "name", request } });
}

/** Says what the last step did, with a button that takes it back. */
export function offerUndo(project: OpenProject, message: string): void {
  toast(message, { action: { label: "Undo", onClick: project.history.undoOfLastStep() } });
}

const RENAME_HINTS = {
  node: "Every jump, detour and visited() that names it changes too, in all files.",
  variable: "It changes wherever it is used, in all files.",
  character: "It changes wherever they speak, in all files. Lines that mention them stay as they are.",
};

export function askRename(project: OpenProject, symbol: Renameable): void {
  const { kind, name } = symbol;
  askName(project, {
    title: `Rename ${kind} ${name}`,
    label: "New name",
    hint: RENAME_HINTS[kind],
    initial: name,
    action: "Rename",
    submit: (to) => renameSymbol(project, symbol, to),
  });
}
