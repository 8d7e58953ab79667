import * as Y from "yjs";
import { filesMap } from "@/lib/model/files";
import { itemAt } from "@/lib/model/pieces";
import { readEntry } from "@/lib/model/replacement-log";

/** Characters of a script that have consecutive Yjs IDs, from `client` and `clock` on. */
export interface Fragment {
  client: number;
  clock: number;
  text: string;
}

/** An update that is about to be committed. `author` is a user's ID, or empty for someone with only a link. */
export interface Edit {
  author: string;
  decoded: ReturnType<typeof Y.decodeUpdate>;
}

/** The document's state vector. */
export const stateOf = ({ store }: Y.Doc): Map<number, number> =>
  new Map(Array.from(store.clients.keys(), (client) => [client, Y.getState(store, client)]));

/** The items that an update would delete from a document, each with the range of its content that goes. */
export function* deletedBy({ store }: Y.Doc, { decoded }: Edit): Generator<[item: Y.Item, start: number, end: number]> {
  for (const [client, ranges] of decoded.ds.clients) {
    const structs = store.clients.get(client) ?? [];
    for (const { clock, len } of ranges) {
      if (len === 0 || clock >= Y.getState(store, client)) continue;
      for (let index = Y.findIndexSS(structs, clock); ; index += 1) {
        const item = structs[index];
        if (!item || item.id.clock >= clock + len) break;
        if (item instanceof Y.Item && !item.deleted)
          yield [item, Math.max(0, clock - item.id.clock), Math.min(item.length, clock + len - item.id.clock)];
      }
    }
  }
}

/** The ID of the file whose entry this is, unless it is deleted. */
function liveFileOf(doc: Y.Doc, entry: unknown): string | undefined {
  if (!(entry instanceof Y.Map) || entry.parent !== filesMap(doc) || entry.get("deleted") === true) return undefined;
  return entry._item?.parentSub ?? undefined;
}

export interface Removals {
  /** By file ID. */
  fragments: Map<string, Fragment[]>;
  /** The IDs of files that go as a whole. */
  files: Set<string>;
}

/** What an update would take out of the scripts. The document must not have it yet, since Yjs forgets deleted text. */
export function removalsOf(doc: Y.Doc, edit: Edit): Removals {
  const { fragments, files }: Removals = { fragments: new Map(), files: new Set() };
  const noteFile = (entry: unknown): void => {
    const id = liveFileOf(doc, entry);
    if (id !== undefined) files.add(id);
  };
  for (const [{ id, parent, parentSub, content }, start, end] of deletedBy(doc, edit)) {
    if (parentSub === "deleted" || parentSub === "text") noteFile(parent);
    else if (content instanceof Y.ContentType) noteFile(content.type);
    else if (content instanceof Y.ContentString && parent instanceof Y.Text && parent._item?.parentSub === "text") {
      const file = liveFileOf(doc, parent.parent);
      if (file === undefined) continue;
      if (!fragments.has(file)) fragments.set(file, []);
      fragments.get(file)?.push({ client: id.client, clock: id.clock + start, text: content.str.slice(start, end) });
    }
  }
  // An entry that had no `deleted` loses nothing when it gets one.
  for (const struct of edit.decoded.structs) {
    if (!(struct instanceof Y.Item) || struct.parentSub !== "deleted" || !(struct.parent instanceof Y.ID)) continue;
    const content = itemAt(doc, struct.parent)?.content;
    if (content instanceof Y.ContentType) noteFile(content.type);
  }
  for (const file of files) fragments.delete(file);
  return { fragments, files };
}

/** The text that an update brings. A client that catches up may repeat what the document has. */
export function insertedBy({ store }: Y.Doc, { decoded }: Edit): string {
  return decoded.structs
    .map((struct) =>
      struct instanceof Y.Item && struct.content instanceof Y.ContentString
        ? struct.content.str.slice(Math.max(0, Y.getState(store, struct.id.client) - struct.id.clock))
        : "",
    )
    .join("");
}

/** Whether an update only takes a writer's words to where their node went: it says so, and puts in all that it takes out. */
export function isCarrying(doc: Y.Doc, edit: Edit, { fragments, files }: Removals): boolean {
  const isSettlement = (struct: unknown): boolean =>
    struct instanceof Y.Item &&
    struct.content instanceof Y.ContentAny &&
    struct.content.arr.some((value) => readEntry(value)?.kind === "settled");
  if (files.size > 0 || fragments.size === 0 || !edit.decoded.structs.some(isSettlement)) return false;
  const inserted = insertedBy(doc, edit);
  return [...fragments.values()].flat().every(({ text }) => text.split("\n").every((line) => inserted.includes(line)));
}
