import { freePath, type ConvertedProject } from "@skein/engine";
import { toast } from "sonner";
import { checkpoint } from "@/lib/history/checkpoint";
import type { ProjectFile } from "@/lib/model/files";
import { isAtLeast } from "@/lib/model/roles";
import {
  createFile,
  deleteFile,
  importFiles,
  renameFile,
  requireImportable,
  restoreFile,
} from "@/lib/project/file-edits";
import type { Session } from "@/lib/session/session";
import { fileCount } from "@/lib/transfer/importing";
import { chosenFiles, type PickedFile } from "@/lib/transfer/read-files";
import { uploadAssets } from "@/lib/transfer/upload";
import { counted } from "../ui/counted";
import { pickFiles } from "../ui/pick-files";
import { askName, offerUndo } from "./asking";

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

export function importPicked(session: Session, files: readonly PickedFile[]): void {
  if (files.length === 0) return;
  const { access, view } = session;
  const isForLanguage = view.getState().language !== undefined && isAtLeast(access.getState().role, "translator");
  if (!isForLanguage) session.history.requireEditing();
  view.setState(isForLanguage ? { forLanguage: files } : { dialog: { type: "import", files } });
}

export async function addImport(
  session: Session,
  result: ConvertedProject,
  replaced: readonly string[],
): Promise<void> {
  requireImportable(result);
  await checkpoint(session, "import");
  await uploadAssets(session.id, result);
  for (const language of result.languages ?? []) (await session.languages.open(language.code)).fill(language);
  importFiles(session, result, replaced);
  offerUndo(session, `Imported ${counted(fileCount(result), "file")}`);
}

export async function pickAndImport(session: Session, accept = ""): Promise<void> {
  importPicked(session, chosenFiles(await pickFiles({ multiple: true, accept })));
}
