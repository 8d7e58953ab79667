import * as Y from "yjs";
import { isShown, itemAt, piecesOf, rangeOf, textOf, wholeItem, type IdRange, type Piece } from "../model/pieces";
import type { LogEntry, ReplacementKind } from "../model/replacement-log";

export interface Replacement {
  kind: ReplacementKind;
  at: number;
  ranges: IdRange[];
  /** The characters whose place it has, as they were before any replacement. */
  place: ReadonlySet<string>;
  /** Those, and every character that has stood there in between. */
  ancestors: ReadonlySet<string>;
  isReplaced: boolean;
}

/** Two texts for one place, neither of which was written with the other in view. */
export type Rivals = [Replacement, Replacement];

const keysOf = (ranges: readonly IdRange[]): string[] =>
  ranges.flatMap(([client, clock, length]) => Array.from({ length }, (_, at) => `${client}:${clock + at}`));

/** The replacements of the log, as a tree for each place. */
export class ReplacementIndex {
  private readonly byFirstKey = new Map<string, Replacement>();
  private readonly byAncestor = new Map<string, Replacement[]>();

  /** Entries have to come in the order in which they arrived. Gives the rivalries that this one starts. */
  add({ at, kind, parts }: LogEntry): Rivals[] {
    return parts.flatMap(([old, ranges]) => {
      const keys = new Set(keysOf(old));
      const [place, ancestors] = [new Set(keys), new Set(keys)];
      for (const key of keys) {
        const parent = this.byFirstKey.get(key);
        const own = keysOf(parent?.ranges ?? []);
        if (!parent || !own.every((each) => keys.has(each))) continue;
        parent.isReplaced = true;
        for (const each of own) place.delete(each);
        for (const each of parent.place) place.add(each);
        for (const each of parent.ancestors) ancestors.add(each);
      }
      const [first] = ranges;
      if (!first) return [];
      const added = { kind, at, ranges, place, ancestors, isReplaced: false };
      if (kind !== "settled") this.byFirstKey.set(`${first[0]}:${first[1]}`, added);
      const others = new Set<Replacement>();
      // A settlement does not stand in the text's place, and its only rival is another settlement.
      for (const key of kind === "settled" ? Array.from(keys, (each) => `settled ${each}`) : ancestors) {
        const standing = (this.byAncestor.get(key) ?? []).filter(({ isReplaced }) => !isReplaced);
        for (const other of standing) if (other.ranges[0]?.[0] !== first[0]) others.add(other);
        this.byAncestor.set(key, [...standing, added]);
      }
      return Array.from(others, (other): Rivals => [other, added]);
    });
  }
}

/** The text that a replacement now has in the script; none if it has been changed since. Typing goes on from its first key. */
export function piecesOfReplacement(doc: Y.Doc, { kind, ranges, isReplaced }: Replacement): Piece[] {
  const pieces = isReplaced ? [] : ranges.flatMap((range) => piecesOf(doc, range));
  const [first] = pieces;
  if (!first || pieces.some(({ item }) => item.deleted)) return [];
  if (kind !== "typed") return pieces;
  const { client, clock } = first.item.id;
  const typed = [{ ...first, length: clock + first.item.length - first.clock }];
  for (let item = first.item.right; item; item = item.right) {
    if (isShown(item) && (item.id.client !== client || item.id.clock < first.clock)) break;
    typed.push(wholeItem(item));
  }
  return typed.filter(({ item }) => isShown(item));
}

/** Fewer letters could be the same by chance. */
const TELLING_LENGTH = 3;

/** For clients that keep no log: the very same word, put by two of them straight after one deleted character. */
export function twinsOf(doc: Y.Doc, { item }: Piece): Rivals[] {
  const word = (each: Y.Item): string => (isShown(each) ? textOf(wholeItem(each)) : "");
  if (item.length < TELLING_LENGTH || !item.origin || !itemAt(doc, item.origin)?.deleted) return [];
  const place = new Set(keysOf([[item.origin.client, item.origin.clock, 1]]));
  const of = (each: Y.Item): Replacement => ({
    kind: "made",
    at: 0,
    ranges: [rangeOf(wholeItem(each))],
    place,
    ancestors: place,
    isReplaced: false,
  });
  return [item.left, item.right].flatMap((other): Rivals[] =>
    other &&
    other.id.client !== item.id.client &&
    Y.compareIDs(other.origin, item.origin) &&
    Y.compareIDs(other.rightOrigin, item.rightOrigin) &&
    word(other) === word(item)
      ? [[of(other), of(item)]]
      : [],
  );
}
