import { keyedNodes } from "@skein/engine";
import { changesBetween, ended, tally } from "./lines";
import { mergeText } from "./merge-text";
import { overlap } from "./pair-files";

/** One script's texts for a merge. Each is undefined where there is no such file. */
export interface Texts {
  base: string | undefined;
  ours: string | undefined;
  theirs: string | undefined;
  /** The text at the last sync. A node that only this has can still have been moved away by the folder. */
  synced?: string | undefined;
}

/** Texts in which no moved node is left to merge, and the titles or IDs of what has come with a conflict. */
export type Followed = Texts & { conflicts: string[] };

type Side = "ours" | "theirs";

interface Node {
  key: string;
  text: string;
}

type File = Record<keyof Texts, Node[]> & { conflicts: string[]; touched: Set<keyof Texts> };

interface Place {
  file: File;
  node: Node;
  hasMoved: boolean;
}

const named = (nodes: readonly Node[], key: string): Node | undefined => nodes.find((node) => node.key === key);
const areAlike = (first: string, second: string): boolean =>
  overlap(first, second) > 0.6 && overlap(second, first) > 0.6;
const nodesOf = (text: string | undefined): Node[] => (text ? keyedNodes(ended(text)) : []);

/** Finds where one side has each node of the base. */
function finder(files: readonly File[], side: Side): (home: File, node: Node) => Place | undefined {
  const arrivals = files.flatMap((file) => {
    const [before = [], now = []] = [file.base, file[side]].map((nodes) => nodes.map(({ key }) => key));
    const added = changesBetween(before, now).flatMap((change) => change.added);
    return added.flatMap((at) => file[side][at] ?? []).map((node) => ({ file, node, hasMoved: true }));
  });
  const titles = tally(files.flatMap((file) => file.base.map(({ key }) => key)));
  const counts = (key: string): number => titles.get(key) ?? 0;
  return (home, { key, text }) => {
    const node = named(home[side], key);
    if (node) return { file: home, node, hasMoved: arrivals.some((each) => each.node === node) };
    // The members of a node group share a title, and so have to be alike as well.
    const isSame = (other: Node): boolean => other.key === key && (counts(key) <= 1 || areAlike(text, other.text));
    // Where git has mixed old files with new ones, the folder has the node at its new place already.
    const settled = (): Place[] =>
      files.flatMap((file) => file.ours.filter(isSame).map((each) => ({ file, node: each, hasMoved: true })));
    const isRenamed = ({ file, node: other }: Place): boolean =>
      file !== home && counts(other.key) === 0 && areAlike(text, other.text);
    return (
      arrivals.find((each) => isSame(each.node)) ??
      (side === "ours" ? settled()[0] : undefined) ??
      arrivals.find(isRenamed)
    );
  };
}

function remove(file: File, side: keyof Texts, node: Node | undefined): void {
  if (!node || !file[side].includes(node)) return;
  file[side] = file[side].filter((each) => each !== node);
  file.touched.add(side);
}

/**
 * Merges each node that one side has moved, within its file or to another, at its new place. Line by line, an edit to it
 * would look like one to a deleted node, and bring it back as a double. If both have moved it, the project's place counts.
 */
export function followNodes(all: readonly Texts[]): Followed[] {
  const isChanged = (side: Side): boolean => all.some((texts) => texts[side] !== texts.base);
  if (!isChanged("ours") || !isChanged("theirs")) return all.map((texts) => ({ ...texts, conflicts: [] }));
  const files = all.map(({ base, ours, theirs, synced }): File => {
    const [before, touched] = [nodesOf(base), new Set<keyof Texts>()];
    const cut = (text: string | undefined): Node[] =>
      text === base ? before.map((node) => ({ ...node })) : nodesOf(text);
    return { base: before, ours: cut(ours), theirs: cut(theirs), synced: cut(synced), conflicts: [], touched };
  });
  const [findOurs, findTheirs] = [finder(files, "ours"), finder(files, "theirs")];
  for (const [index, home] of files.entries()) {
    const { base, ours: ourText, theirs: theirText } = all[index] ?? {};
    if (base === ourText && base === theirText) continue;
    const away = home.synced.filter(({ key }) => !named(home.base, key) && !named(home.theirs, key));
    for (const node of [...home.base, ...away].filter(({ key }) => key !== "")) {
      const [ours, theirs] = [findOurs(home, node), findTheirs(home, node)];
      if (!ours || !theirs || (!ours.hasMoved && !theirs.hasMoved)) continue;
      const isOurs = ours.hasMoved && !(away.includes(node) && ours.file === home);
      const [winner, loser] = isOurs ? [ours, theirs] : [theirs, ours];
      const { text, conflicts } = mergeText(node.text, ours.node.text, theirs.node.text);
      winner.node.text = text;
      winner.file.touched.add(isOurs ? "ours" : "theirs");
      if (conflicts.length > 0) winner.file.conflicts.push(winner.node.key);
      remove(loser.file, isOurs ? "theirs" : "ours", loser.node);
      remove(home, "base", node);
    }
  }
  return all.map((texts, index) => {
    const file = files[index] as File;
    const changed = Array.from(file.touched, (side) => [side, file[side].map(({ text }) => text).join("")] as const);
    return { ...texts, ...Object.fromEntries(changed), conflicts: file.conflicts };
  });
}
