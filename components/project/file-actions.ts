import { freePath, type ConvertedProject } from "@skein/engine";
import { checkpoint } from "@/lib/history/checkpoint";
import type { ProjectFile } from "@/lib/model/files";
import { nameOf } from "@/lib/model/folders";
import { isAtLeast } from "@/lib/model/roles";
import { createFile, importFiles, renameFile, requireImportable } from "@/lib/project/file-edits";
import { filePaths } from "@/lib/project/file-paths";
import type { OpenProject } from "@/lib/project/open-project";
import type { PickedFile } from "@/lib/project/view";
import { fileCount } from "@/lib/transfer/importing";
import { chosenFiles } from "@/lib/transfer/read-files";
import { uploadAssets } from "@/lib/transfer/upload";
import { counted } from "../ui/counted";
import { pickFiles } from "../ui/pick-files";
import { askName, offerUndo } from "./asking";

const FOLDER_HINT = "To put it in a folder, write the folder's name and a slash first.";

export function askNewFile(project: OpenProject, folder = ""): void {
  askName(project, {
    title: folder ? `New file in ${nameOf(folder)}` : "New file",
    label: "Name",
    hint: FOLDER_HINT,
    initial: nameOf(freePath(`${folder}Chapter.yarn`, filePaths(project))),
    action: "Create",
    submit: (name) => createFile(project, name, folder),
  });
}

export function askRenameFile(project: OpenProject, { id, path }: ProjectFile): void {
  askName(project, {
    title: "Rename file",
    label: "Name",
    hint: FOLDER_HINT,
    initial: path,
    action: "Rename",
    submit: (name) => renameFile(project, id, name),
  });
}

export function importPicked(project: OpenProject, files: readonly PickedFile[]): void {
  if (files.length === 0) return;
  const { access, view } = project;
  const isForLanguage = view.getState().language !== undefined && isAtLeast(access.getState().role, "translator");
  if (!isForLanguage) project.history.requireEditing();
  view.setState(isForLanguage ? { forLanguage: files } : { dialog: { type: "import", files } });
}

export async function addImport(
  project: OpenProject,
  result: ConvertedProject,
  replaced: readonly string[],
): Promise<void> {
  requireImportable(result);
  await checkpoint(project, "import");
  await uploadAssets(project.id, result);
  for (const language of result.languages ?? []) (await project.languages.open(language.code)).fill(language);
  importFiles(project, result, replaced);
  offerUndo(project, `Imported ${counted(fileCount(result), "file")}`);
}

export async function pickAndImport(project: OpenProject, accept = ""): Promise<void> {
  importPicked(project, chosenFiles(await pickFiles({ multiple: true, accept })));
}
