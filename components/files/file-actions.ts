import { freePath } from "@skein/engine";
import { toast } from "sonner";
import type { ProjectFile } from "@/lib/model/files";
import { createFile, deleteFile, importFiles, renameFile, restoreFile } from "@/lib/session/file-edits";
import type { Session } from "@/lib/session/session";
import { chosenFiles, needsReport, readPickedFiles, type PickedFile } from "@/lib/transfer/read-files";
import { counted } from "../ui/counted";
import { pickFiles } from "../ui/pick-files";
import { askName, offerUndo } from "../workspace/asking";

const FOLDER_HINT = "To put it in a folder, write the folder's name and a slash first.";

export function askNewFile(session: Session): void {
  const initial = freePath(
    "Chapter.yarn",
    session.project.getState().files.map(({ path }) => path),
  );
  askName(session, {
    title: "New file",
    label: "Name",
    hint: FOLDER_HINT,
    initial,
    action: "Create",
    submit: (name) => createFile(session, name),
  });
}

export function askRenameFile(session: Session, { id, path }: ProjectFile): void {
  askName(session, {
    title: "Rename file",
    label: "Name",
    hint: FOLDER_HINT,
    initial: path,
    action: "Rename",
    submit: (name) => renameFile(session, id, name),
  });
}

export function removeFile(session: Session, { id, path }: ProjectFile): void {
  deleteFile(session, id);
  toast(`Deleted ${path}`, { action: { label: "Undo", onClick: () => restoreFile(session, id) } });
}

export async function importPicked(session: Session, files: readonly PickedFile[]): Promise<void> {
  if (files.length === 0) return;
  const result = await readPickedFiles(files);
  const count = result.scripts.length + result.definitions.length + (result.playthroughs?.length ?? 0);
  if (count > 0) importFiles(session, result);
  if (count > 0 && result.refused.length === 0 && (result.scripts.length === 0 || !needsReport(result)))
    offerUndo(session, `Imported ${counted(count, "file")}`);
  else session.view.setState({ dialog: { type: "import", result } });
}

export async function pickAndImport(session: Session, accept = ""): Promise<void> {
  await importPicked(session, chosenFiles(await pickFiles({ multiple: true, accept })));
}
