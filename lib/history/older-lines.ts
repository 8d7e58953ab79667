import { lineIdIn, titleStart } from "@skein/engine";
import * as Y from "yjs";
import { readText, type ProjectFile } from "../model/files";

/** Each is a download. */
const MOST_VERSIONS = 20;

interface TaggedLine {
  path: string;
  title: string;
  words: string;
  /** The offset of its `#`. */
  start: number;
}

interface Scripts {
  scripts: readonly { path: string; text: string }[];
}

function linesById({ scripts }: Scripts): Map<string, TaggedLine[]> {
  const found = new Map<string, TaggedLine[]>();
  for (const { path, text } of scripts) {
    let [title, offset] = ["", 0];
    for (const line of text.split("\n")) {
      if (titleStart(line) > 0) title = line;
      const unit = lineIdIn(line);
      if (unit) {
        const start = offset + unit.end - unit.id.length - 1;
        found.set(unit.id, [
          ...(found.get(unit.id) ?? []),
          { path, title, words: line.slice(0, unit.start).trim(), start },
        ]);
      }
      offset += line.length + 1;
    }
  }
  return found;
}

function repeatedIds(files: readonly ProjectFile[]): [string, TaggedLine[]][] {
  const scripts = files.map(({ path, text }) => ({ path, text: readText(text) }));
  return [...linesById({ scripts })].filter(([, lines]) => lines.length > 1);
}

/** For each ID that several lines have, the line that had it when only one did. `versions` are newest first. */
export async function earlierLines(
  files: readonly ProjectFile[],
  versions: readonly (() => Promise<Scripts>)[],
): Promise<Map<string, TaggedLine>> {
  const open = new Set(repeatedIds(files).map(([id]) => id));
  const earlier = new Map<string, TaggedLine>();
  for (const read of versions.slice(0, MOST_VERSIONS)) {
    if (open.size === 0) break;
    const lines = linesById(await read());
    for (const id of open) {
      const [line, other] = lines.get(id) ?? [];
      if (other) continue;
      if (line) earlier.set(id, line);
      open.delete(id);
    }
  }
  return earlier;
}

/**
 * Of the lines that share an ID, the older, whose translations and takes those are. It is the one most like the earlier
 * line. Where that does not tell, Yjs may: it orders what one tab wrote, and whoever made a file wrote in it first.
 */
export function olderLines(
  files: readonly ProjectFile[],
  earlier: ReadonlyMap<string, TaggedLine>,
): Map<string, TaggedLine> {
  const birth = ({ path, start }: TaggedLine): { item: Y.ID; isByMaker: boolean } | undefined => {
    const text = files.find((file) => file.path === path)?.text;
    const item = text && Y.createRelativePositionFromTypeIndex(text, start).item;
    const made = text?._item?.id;
    if (!item || !made) return undefined;
    return { item, isByMaker: item.client === made.client };
  };
  return new Map(
    repeatedIds(files).flatMap(([id, lines]) => {
      const was = earlier.get(id);
      const likeness = ({ words, title, path }: TaggedLine): number =>
        4 * Number(words === was?.words) + 2 * Number(title === was?.title) + Number(path === was?.path);
      const age = (a: TaggedLine, b: TaggedLine): number => {
        const [first, second] = [birth(a), birth(b)];
        if (!first || !second) return 0;
        return first.item.client === second.item.client
          ? first.item.clock - second.item.clock
          : Number(second.isByMaker) - Number(first.isByMaker);
      };
      const [older] = lines.toSorted((a, b) => likeness(b) - likeness(a) || age(a, b));
      return older ? [[id, older] as const] : [];
    }),
  );
}
