import { toast } from "sonner";
import { renameSymbol, type Renameable } from "@/lib/project/rename";
import type { Session } from "@/lib/session/session";
import type { NameRequest } from "@/lib/project/view";

export function askName(session: Session, request: NameRequest): void {
  session.view.setState({ dialog: { type: "name", request } });
}

/** Says what the last step did, with a button that takes it back. */
export function offerUndo(session: Session, message: string): void {
  toast(message, { action: { label: "Undo", onClick: session.history.undoOfLastStep() } });
}

const RENAME_HINTS = {
  node: "Every jump, detour and visited() that names it changes too, in all files.",
  variable: "It changes wherever it is used, in all files.",
  character: "It changes wherever they speak, in all files. Lines that mention them stay as they are.",
};

export function askRename(session: Session, symbol: Renameable): void {
  const { kind, name } = symbol;
  askName(session, {
    title: `Rename ${kind} ${name}`,
    label: "New name",
    hint: RENAME_HINTS[kind],
    initial: name,
    action: "Rename",
    submit: (to) => renameSymbol(session, symbol, to),
  });
}
