import {
  backwards,
  type FileEdit,
  byPath,
  freePath,
  pathFault,
  PLAIN_TEXT_FORMAT,
  type Script,
  type TextFormat,
} from "@skein/engine";
import { uuidv4 } from "lib0/random";
import * as Y from "yjs";
import { z } from "zod/mini";

/** A script in the shared document. */
export interface ProjectFile {
  id: string;
  /** Valid, and unique among the files that are not deleted, whatever the document says. */
  path: string;
  text: Y.Text;
  format: TextFormat;
  /** A deleted file keeps its text, so that words typed into it at that moment are not lost. */
  deleted: boolean;
}

const lineEnding = z.enum(["\n", "\r\n", "\r"]);

export const textFormatSchema = z.object({
  lineEnding,
  byteOrderMark: z.boolean(),
  mixed: z.optional(z.object({ checksum: z.number(), endings: z.array(z.tuple([z.number(), lineEnding])) })),
});

export const filesMap = (doc: Y.Doc): Y.Map<unknown> => doc.getMap("files");

/** All files in compile order. Any client can write anything into the document, so nothing in it is trusted. */
export function listFiles(doc: Y.Doc): ProjectFile[] {
  const files: ProjectFile[] = [];
  const taken = new Set<string>();
  // By ID, so that every writer settles a clash of names the same way.
  for (const [id, entry] of [...filesMap(doc)].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const text: unknown = entry instanceof Y.Map ? entry.get("text") : undefined;
    if (!(entry instanceof Y.Map) || !(text instanceof Y.Text)) continue;
    const written: unknown = entry.get("path");
    const deleted = entry.get("deleted") === true;
    const valid = typeof written === "string" && !pathFault(written) ? written : "Unnamed.yarn";
    const path = !deleted && taken.has(valid.toLowerCase()) ? freePath(valid, taken) : valid;
    if (!deleted) taken.add(path.toLowerCase());
    files.push({
      id,
      path,
      text,
      deleted,
      format: textFormatSchema.safeParse(entry.get("format")).data ?? PLAIN_TEXT_FORMAT,
    });
  }
  return files.sort(byPath);
}

/**
 * Inserted content as a string of the same length. A carriage return or an embedded object
 * from another client would shift every offset after it, so each shows as a space.
 */
function plainText(inserted: unknown): string {
  return typeof inserted === "string" ? inserted.replaceAll("\r", " ") : " ";
}

/** A file's text, offset for offset. Monaco and the engine would both drop a byte order mark. */
export function readText(text: Y.Text): string {
  return (text.toDelta() as { insert: unknown }[])
    .map(({ insert }) => plainText(insert))
    .join("")
    .replace(/^\uFEFF/, " ");
}

export type TextEdit = Omit<FileEdit, "path">;

/** What an event did, in order, as offsets into the text before it. */
export function editsOf({ delta }: Y.YTextEvent): TextEdit[] {
  const edits: TextEdit[] = [];
  let at = 0;
  for (const { retain = 0, delete: deleted = 0, insert } of delta) {
    at += retain;
    if (retain > 0) continue;
    if (edits.at(-1)?.end !== at) edits.push({ start: at, end: at, text: "" });
    const edit = edits.at(-1) as TextEdit;
    edit.end = at += deleted;
    if (insert !== undefined) edit.text += plainText(insert);
  }
  return edits;
}

export function writeEdits(text: Y.Text, edits: readonly TextEdit[]): void {
  for (const { start, end, text: inserted } of backwards(edits)) {
    text.delete(start, end - start);
    text.insert(start, inserted);
  }
}

/** Adds a file, deleted or not, and returns its ID. */
export function insertFile(doc: Y.Doc, { path, text, format }: Script, deleted = false): string {
  const id = uuidv4() as string;
  filesMap(doc).set(id, new Y.Map(Object.entries({ path, text: new Y.Text(text), format, deleted })));
  return id;
}

export function updateFile(doc: Y.Doc, id: string, change: { path: string } | { deleted: boolean }): void {
  const entry = filesMap(doc).get(id);
  if (entry instanceof Y.Map) for (const [key, value] of Object.entries(change)) entry.set(key, value);
}
