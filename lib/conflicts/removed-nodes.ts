import { nodeFrames, type NodeFrame } from "@skein/engine";
import * as Y from "yjs";
import { holds, isNewIn, itemAt, itemsOf, rangeOf, textOf, wholeItem, type IdRange, type Piece } from "../model/pieces";

interface Run {
  range: IdRange;
  text: string;
  /** Whether this writer had deleted it before the node went, which whoever moved the node may not have seen. */
  isCut: boolean;
  /** Whether it went with the node. */
  isRemoved: boolean;
}

/** One character of a removed node. */
export interface Char {
  piece: Piece;
  text: string;
  state: "removed" | "cut" | "left";
  part: "headers" | "body" | "after";
}

/**
 * A node that an edit took out of a file: to delete it, or as half of a move. Yjs moves no text, so what was written in the
 * node at the same time is left between its deleted characters.
 */
export class RemovedNode {
  /** What was written in it elsewhere, and arrived after it went. */
  private readonly late: Run[] = [];

  constructor(
    readonly text: Y.Text,
    readonly frame: Pick<NodeFrame, "title" | "isMember">,
    /** A node that was written since can be where it went. */
    readonly since: Pick<Y.Transaction, "beforeState">,
    private readonly runs: readonly Run[],
    /** The first character of its `---`, the line feed after that, and the first of its `===`. */
    private readonly bounds: [Y.ID, Y.ID, Y.ID],
  ) {}

  /** A node is known by the first character of its `---`. */
  get id(): Y.ID {
    return this.bounds[0];
  }

  /** As whoever removed it had it. */
  get source(): string {
    return this.runs.map(({ text, isRemoved }) => (isRemoved ? text : "")).join("");
  }

  has(id: Y.ID): boolean {
    return [this.runs, this.late].some((runs) => runs.some(({ range }) => holds(range, id)));
  }

  /** Whether the removal left anything of it, or it had any of some characters. */
  concerns(isWanted: (range: IdRange) => boolean): boolean {
    return this.runs.some(({ range, isRemoved }) => !isRemoved || isWanted(range));
  }

  /** Takes those of a transaction's insertions that are inside the node. Says whether there are any. */
  addLate(inserted: readonly Piece[]): boolean {
    // Undo puts its copy of the node there too, each part in front of its original.
    const isCopy = (piece: Piece, next = piece.item.rightOrigin): boolean =>
      next?.client === this.id.client &&
      next.clock <= this.id.clock &&
      textOf(piece).startsWith("---", this.id.clock - next.clock);
    if (inserted.some((piece) => isCopy(piece))) return false;
    const { length } = this.late;
    // One may stand in front of another that comes later in the list.
    for (let [rest, before] = [inserted, Infinity]; rest.length < before;) {
      before = rest.length;
      rest = rest.filter((piece) => {
        const next = piece.item.rightOrigin;
        if (!next || !this.has(next)) return true;
        return !this.late.push({ range: rangeOf(piece), text: textOf(piece), isCut: false, isRemoved: false });
      });
    }
    return this.late.length > length;
  }

  /** In order. */
  chars(doc: Y.Doc): Char[] {
    const known = new Map<string, [string, boolean]>();
    for (const {
      range: [client, clock, length],
      text,
      isCut,
    } of [...this.runs, ...this.late])
      for (let at = 0; at < length; at += 1) known.set(`${client}:${clock + at}`, [text[at] ?? "", isCut]);
    const chars: Char[] = [];
    let part: Char["part"] = "headers";
    const [client = 0, first = 0] = this.runs[0]?.range ?? [];
    for (
      let item = itemAt(doc, Y.createID(client, first)) ?? null;
      item && chars.length < known.size;
      item = item.right
    ) {
      for (let clock = item.id.clock; clock < item.id.clock + item.length; clock += 1) {
        const [text, isCut] = known.get(`${item.id.client}:${clock}`) ?? [];
        if (text === undefined) continue;
        const id = Y.createID(item.id.client, clock);
        if (Y.compareIDs(id, this.bounds[2])) part = "after";
        chars.push({
          piece: { item, clock, length: 1 },
          text,
          state: isCut ? "cut" : item.deleted ? "removed" : "left",
          part,
        });
        if (Y.compareIDs(id, this.bounds[1])) part = "body";
      }
    }
    return chars;
  }
}

type PlacedRun = Run & { offset: number };

/** A text as it was before a transaction, with the deletions that this writer can still undo. */
function runsBefore(text: Y.Text, transaction: Y.Transaction): PlacedRun[] {
  const runs: PlacedRun[] = [];
  let offset = 0;
  for (const item of itemsOf(text)) {
    if (!item.countable || isNewIn(transaction, item.id)) continue;
    const isRemoved = item.deleted && Y.isDeleted(transaction.deleteSet, item.id);
    const isCut = item.deleted && !isRemoved;
    if (isCut && !item.keep) continue;
    runs.push({ range: rangeOf(wholeItem(item)), text: textOf(wholeItem(item)), isCut, offset, isRemoved });
    if (!isCut) offset += item.length;
  }
  return runs;
}

const endOf = ({ offset, text, isCut }: PlacedRun): number => offset + (isCut ? 0 : text.length);

function within(run: PlacedRun, { start, end }: NodeFrame): PlacedRun {
  if (run.isCut) return run;
  const [from, to] = [Math.max(0, start - run.offset), Math.min(run.text.length, end - run.offset)];
  const [client, clock] = run.range;
  return {
    ...run,
    range: [client, clock + from, to - from],
    text: run.text.slice(from, to),
    offset: run.offset + from,
  };
}

/**
 * The nodes whose title, `---` and `===` a transaction has all deleted. Call it
 * from an observer, while Yjs still has the deleted text.
 */
export function nodesRemovedBy(transaction: Y.Transaction, text: Y.Text): RemovedNode[] {
  const all = runsBefore(text, transaction);
  let first = 0;
  return nodeFrames(all.map((run) => (run.isCut ? "" : run.text)).join("")).flatMap((frame): RemovedNode[] => {
    while (endOf(all[first] as PlacedRun) <= frame.start) first += 1;
    const runs: PlacedRun[] = [];
    for (let at = first, run = all[at]; run && run.offset < frame.end; run = all[(at += 1)])
      runs.push(within(run, frame));
    const runAt = (offset: number): PlacedRun => runs.find((run) => offset < endOf(run)) as PlacedRun;
    const idAt = (offset: number): Y.ID =>
      Y.createID(runAt(offset).range[0], runAt(offset).range[1] + offset - runAt(offset).offset);
    if (!frame.delimiters.every((offset) => runAt(offset).isRemoved)) return [];
    const since = { beforeState: transaction.beforeState };
    return [
      new RemovedNode(text, frame, since, runs, [
        idAt(frame.delimiters[1]),
        idAt(frame.bodyStart - 1),
        idAt(frame.delimiters[2]),
      ]),
    ];
  });
}
