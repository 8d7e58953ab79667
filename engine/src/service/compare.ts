import type { ProjectIndex } from "../checker/project.ts";
import { cardsAmong, cardsOf } from "../structure/cards.ts";
import { editIn, EditRefused, type FileEdit } from "../syntax/edits.ts";
import { parseFile, type PlacedNode } from "../syntax/file.ts";

export interface NodeChange {
  /** Its card's ID: the title, with a number for the later members of a group. */
  id: string;
  change: "added" | "removed" | "changed";
  /** Zero-based: in the later text, or for a removed node in the earlier. */
  line: number;
}

/** The nodes that differ between two texts of a script. */
export function compareNodes(before: string, after: string): NodeChange[] {
  const earlier = parseFile({ path: "", text: before });
  const [old, now] = [cardsAmong(earlier.nodes), cardsAmong(parseFile({ path: "", text: after }, earlier).nodes)];
  const lineOf = ({ line, syntax }: PlacedNode): number => line + (syntax.headers[0]?.line ?? 0);
  const kept = [...now].flatMap(([id, node]): NodeChange[] => {
    const text = old.get(id)?.syntax.text.trim();
    return text === node.syntax.text.trim()
      ? []
      : [{ id, change: text === undefined ? "added" : "changed", line: lineOf(node) }];
  });
  return [
    ...kept,
    ...[...old].flatMap(([id, node]): NodeChange[] =>
      now.has(id) ? [] : [{ id, change: "removed", line: lineOf(node) }],
    ),
  ];
}

/** Edits that give a node the text that it had in `old`, wherever it now is. One that is gone goes to the end of `path`. */
export function restoreNode(project: ProjectIndex, path: string, old: string, id: string): FileEdit[] {
  const source = cardsAmong(parseFile({ path: "", text: old }).nodes).get(id)?.syntax;
  if (!source) throw new EditRefused(`That version has no node ${id}.`);
  const moved = source.when.length === 0 ? project.titles.get(id)?.[0] : undefined;
  const node = cardsOf(project, path).get(id) ?? moved;
  if (node)
    return [
      editIn(
        node,
        { start: 0, end: node.syntax.text.length },
        source.text.replace(/\n?$/, node.syntax.text.endsWith("\n") ? "\n" : ""),
      ),
    ];
  const text = project.files.get(path)?.text;
  if (text === undefined) throw new EditRefused(`${path} has been deleted. Restore the file instead.`);
  const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return [{ path, start: text.length, end: text.length, text: `${gap}${source.text.trim()}\n` }];
}

/** A script cut into its nodes, each with a key by which it can be found in another text of the script. */
export function keyedNodes(text: string): { key: string; text: string }[] {
  const file = parseFile({ path: "", text });
  const ids = new Map(Array.from(cardsAmong(file.nodes), ([id, node]) => [node, id]));
  return file.nodes.map((node) => ({ key: ids.get(node) ?? "", text: node.syntax.text }));
}
