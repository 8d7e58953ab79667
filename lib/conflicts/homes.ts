import { nodeFrames, type NodeFrame } from "@skein/engine";
import * as Y from "yjs";
import { filesMap, listFiles, readText, type ProjectFile } from "../model/files";
import { idsAt, isNewIn } from "../model/pieces";
import type { RemovedNode } from "./removed-nodes";

/** Where a removed node now stands. */
export interface Home {
  file: ProjectFile;
  frame: NodeFrame;
  text: string;
  /** As `RemovedNode.id`. */
  id: Y.ID;
}

/** The share of a node's words that another of a different title must have, to be the same node. */
const LIKENESS = 0.8;

/** Finds where removed nodes went. Hundreds may go in one edit, so each file is read once for as long as it stays the same. */
export class Homes {
  private files: ProjectFile[] | undefined;
  private readonly nodes = new Map<Y.Text, Home[]>();

  /** Once found, a home is known whatever is done to its title and words. */
  private readonly known = new WeakMap<RemovedNode, Y.ID>();

  constructor(
    private readonly doc: Y.Doc,
    private readonly removed: () => readonly RemovedNode[],
  ) {
    filesMap(doc).observeDeep(() => {
      this.files = undefined;
      this.nodes.clear();
    });
  }

  /** For a text that has changed in the transaction that is under way. */
  forget(text: Y.Text): void {
    this.nodes.delete(text);
  }

  of(node: RemovedNode): Home | undefined {
    const all = (this.files ??= listFiles(this.doc)).flatMap((file) => this.nodesOf(file));
    const isKnown = ({ id }: { id: Y.ID }): boolean => Y.compareIDs(id, this.known.get(node) ?? null);
    const movedOn = this.removed().find(isKnown);
    const home = movedOn ? this.of(movedOn) : (all.find(isKnown) ?? this.search(node, all));
    if (home && !movedOn) this.known.set(node, home.id);
    return home;
  }

  /** A node that was written since, with the same title or nearly all the same words. An older namesake is another node. */
  private search({ frame: old, since, source: text }: RemovedNode, nodes: readonly Home[]): Home | undefined {
    const all = nodes.filter(({ id }) => isNewIn(since, id));
    const namesakes = all.filter(({ frame }) => frame.title === old.title);
    const words = text.match(/[\p{L}\p{N}_]+/gu)?.filter((word) => word !== "title") ?? [];
    const likest = (homes: readonly Home[], least: number): Home | undefined =>
      homes
        .map((home) => ({ home, share: words.filter((word) => home.text.includes(word)).length / (words.length || 1) }))
        .filter(({ share }) => share >= least)
        .sort((a, b) => b.share - a.share)[0]?.home;
    // The members of a group share a title, and a title can pass from one node to another.
    return likest(namesakes, LIKENESS) ?? likest(all, LIKENESS) ?? likest(namesakes, old.isMember ? 0.5 : 0);
  }

  private nodesOf(file: ProjectFile): Home[] {
    if (!this.nodes.has(file.text)) {
      const script = file.deleted ? "" : readText(file.text);
      const frames = nodeFrames(script);
      const ids = idsAt(
        file.text,
        frames.map(({ delimiters }) => delimiters[1]),
      );
      this.nodes.set(
        file.text,
        frames.map((frame, at) => ({ file, frame, text: script.slice(frame.start, frame.end), id: ids[at] as Y.ID })),
      );
    }
    return this.nodes.get(file.text) ?? [];
  }
}
