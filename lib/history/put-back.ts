import { EditRefused, freePath, PLAIN_TEXT_FORMAT } from "@skein/engine";
import * as Y from "yjs";
import { insertFile, readText, updateFile, writeEdits } from "../model/files";
import type { DeletedPassage } from "../model/protocol";
import { editsBetween } from "../model/text-diff";
import type { OpenProject } from "../project/open-project";

/** Where a passage is now, with its line counted from 1, and what had to be changed in it. */
export interface Returned {
  path: string;
  line: number;
  notes: string[];
}

/** A deleted file keeps its text, and may have got more since. If its entry is gone too, the passage is all there is. */
async function putFileBack(
  project: OpenProject,
  { fileId, path: oldPath, passage }: DeletedPassage,
): Promise<Returned> {
  const { doc, history } = project;
  const kept = project.store.getState().deletedFiles.find(({ id }) => id === fileId);
  const old = kept ? readText(kept.text) : passage.text;
  const { text, notes } = await project.engine.ask("withoutClashes", old);
  const { files } = project.store.getState();
  if (files.some(({ id }) => id === fileId)) throw new EditRefused("This file is back in the project already.");
  if (kept && readText(kept.text) !== old) return putFileBack(project, { fileId, path: oldPath, passage });
  const path = freePath(
    kept?.path ?? oldPath,
    files.map((file) => file.path),
  );
  // As for any new file, Undo only hides it.
  const id = kept?.id ?? insertFile(doc, { path, text, format: PLAIN_TEXT_FORMAT }, true);
  history.step(() => {
    if (kept) writeEdits(kept.text, editsBetween(old, text));
    updateFile(doc, id, { path });
    updateFile(doc, id, { deleted: false });
  });
  return { path, line: 1, notes: path === (kept?.path ?? oldPath) ? notes : [`The file is now ${path}.`, ...notes] };
}

/** Brings a deleted passage back, as one undo step. */
export async function putBack(project: OpenProject, deleted: DeletedPassage): Promise<Returned> {
  const { fileId, anchor, passage } = deleted;
  const files = (): ReturnType<OpenProject["store"]["getState"]>["files"] => project.store.getState().files;
  project.history.requireEditing();
  if (!anchor && !files().some(({ id }) => id === fileId)) return putFileBack(project, deleted);
  let notes: string[] = [];
  const [first] = await project.edit(async () => {
    const file = files().find(({ id }) => id === fileId) ?? project.openFile ?? files()[0];
    if (!file) throw new EditRefused("The project has no file to put this in. Put its file back first, or add one.");
    const place =
      anchor &&
      Y.createAbsolutePositionFromRelativePosition(
        Y.createRelativePositionFromJSON({ item: anchor }),
        project.doc,
        false,
      );
    const offset = place?.type === file.text ? place.index : undefined;
    const result = await project.engine.ask("putBack", passage, { path: file.path, offset });
    notes = result.notes;
    return result.edits.toSorted((a, b) => a.start - b.start);
  });
  const { path = "", start = 0, text = "" } = first ?? {};
  const script = project.fileAt(path)?.text;
  const above = script ? readText(script).slice(0, start + Math.max(0, text.search(/\S/))) : "";
  return { path, line: above.split("\n").length, notes };
}
