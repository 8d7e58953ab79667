import * as Y from "yjs";
import { lineOfKey, linesMap, storedText } from "@/lib/model/language";
import { itemAt } from "@/lib/model/pieces";
import { settingsMaps } from "@/lib/model/settings";
import { editsBetween } from "@/lib/model/text-diff";
import { deletedBy, type Edit } from "./removals";

/** From this length on, a translation is worth a version when its own writer removes most of it. */
const LONG_TRANSLATION = 40;
/** From this length on, it is also worth one when it is cleared or typed over. */
const SHORT_TRANSLATION = 8;
/** About a line of a saved run, a definitions file or a character's description. */
const LONG_SETTING = 80;

const removedLength = (before: string, after: string): number =>
  editsBetween(before, after).reduce((sum, { start, end }) => sum + end - start, 0);

/** By line ID, the text that an update gives it. */
function writtenBy(doc: Y.Doc, { decoded }: Edit): Map<string, { text: string; client: number }> {
  const written = new Map<string, { text: string; client: number }>();
  for (const struct of decoded.structs) {
    if (!(struct instanceof Y.Item)) continue;
    // An entry that replaces another does not repeat its key.
    const key = struct.parentSub ?? (struct.origin && itemAt(doc, struct.origin)?.parentSub);
    const text = storedText(struct.content.getContent().at(-1));
    if (key && text !== undefined) written.set(lineOfKey(key), { text, client: struct.id.client });
  }
  return written;
}

/**
 * The entries of a language's document that an edit would overwrite or clear, if that is more than a writer's ordinary
 * typing: several, or another's, or most of a long one, or all of one. The document must not have the edit yet.
 */
export function lostTranslations(doc: Y.Doc, edit: Edit): Y.ID[] {
  const entries = [...deletedBy(doc, edit)].filter(([{ parent }]) => parent === linesMap(doc));
  const written = writtenBy(doc, edit);
  const lost = entries.flatMap(([{ lastId, parentSub, content }]) => {
    const [old, next] = [storedText(content.getContent().at(-1)), written.get(lineOfKey(parentSub ?? ""))];
    if (!old || old === next?.text) return [];
    const isMost = old.length >= LONG_TRANSLATION && removedLength(old, next?.text ?? "") > old.length / 2;
    const isCleared = old.length >= SHORT_TRANSLATION && (next?.text.length ?? 0) <= 1;
    return { id: lastId, isGrave: isMost || isCleared || next?.client !== lastId.client };
  });
  return lost.length > 1 || lost[0]?.isGrave ? lost.map(({ id }) => id) : [];
}

/** Likewise the entries of the main document, beside its scripts, that would lose more than a line or so. */
export function lostSettings(doc: Y.Doc, edit: Edit): Y.ID[] {
  const maps: unknown[] = settingsMaps(doc);
  const textOf = (item: Y.Item | undefined): string => {
    const value: unknown = item?.content instanceof Y.ContentAny ? item.content.arr.at(-1) : undefined;
    return typeof value === "string"
      ? value
      : JSON.stringify(value ?? "", (_, part: unknown) => (typeof part === "bigint" ? 0 : part));
  };
  return [...deletedBy(doc, edit)].flatMap(([item]) => {
    const old = maps.includes(item.parent) ? textOf(item) : "";
    if (old.length < LONG_SETTING) return [];
    const next = edit.decoded.structs.find(
      (struct): struct is Y.Item => struct instanceof Y.Item && Y.compareIDs(struct.origin, item.lastId),
    );
    return removedLength(old, textOf(next)) >= LONG_SETTING ? item.lastId : [];
  });
}
