import { missingParts, ScriptWords } from "@skein/engine";
import * as Y from "yjs";
import { listFiles, readText } from "@/lib/model/files";
import { itemAt } from "@/lib/model/pieces";
import type { DeletionSummary } from "@/lib/model/protocol";
import { scriptOf } from "@/lib/model/snapshot";
import type { StoredDeletion } from "./deletions";

/** How much of a passage the list shows. */
const SHOWN_LENGTH = 6000;

/** The deletions of which the project still lacks something, each with what it lacks. */
export function recentlyDeleted(doc: Y.Doc, stored: readonly StoredDeletion[]): DeletionSummary[] {
  const files = new Map(listFiles(doc).flatMap((file) => (file.deleted ? [] : [[file.id, file]])));
  const words = new ScriptWords(stored.length > 0 ? Array.from(files.values(), ({ text }) => readText(text)) : []);
  return stored.flatMap(({ content: { fileId, path, anchor, passage }, ...about }) => {
    const missing = missingParts(passage, words);
    if (missing.length === 0) return [];
    let room = SHOWN_LENGTH;
    const parts = missing.flatMap(({ kind, title, lines }) => {
      const text = lines.slice(0, Math.max(0, room));
      room -= lines.length + title.length;
      return text === "" && room < 0 ? [] : { title, isNode: kind === "node", text };
    });
    const isFile = !anchor && !files.has(fileId);
    const nodes = missing.filter(({ kind }) => kind === "node").length;
    return { ...about, path: files.get(fileId)?.path ?? path, isFile, nodes, parts, isShortened: room < 0 };
  });
}

/** The IDs of the deletions that are over, since their words have come back. `added` is what the scripts have just got. */
export function returnedDeletions(doc: Y.Doc, stored: readonly StoredDeletion[], added: ScriptWords): string[] {
  const homes = new Map<string, ScriptWords>();
  const isHome = ({ content: { fileId, anchor, passage } }: StoredDeletion): boolean => {
    const script = anchor && scriptOf(doc, fileId);
    if (!script) return false;
    const home = homes.get(fileId) ?? new ScriptWords([readText(script)]);
    homes.set(fileId, home);
    return missingParts(passage, home).length === 0;
  };
  const candidates = stored.filter(
    ({ content: { anchor, passage } }) =>
      // Far less text cannot be this passage, even without its IDs and indentation.
      added.length >= passage.text.length / 4 &&
      // A row is stored before its edit, and another server's edit may not be here yet.
      !(anchor && itemAt(doc, Y.createID(anchor.client, anchor.clock))?.deleted === false),
  );
  const returned = candidates.filter(isHome);
  // Of passages that read the same, or of which one is part of another, only one has come back.
  const isTaken = (text: string): boolean =>
    returned.some(({ content: { passage } }) => new ScriptWords([passage.text]).hasWords(text));
  for (const each of candidates) {
    const { passage } = each.content;
    const isAdded = added.hasWords(passage.text) || missingParts({ ...passage, copies: [] }, added).length === 0;
    if (isAdded && !isTaken(passage.text)) returned.push(each);
  }
  return returned.map(({ id }) => id);
}
