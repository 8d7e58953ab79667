import type { ProjectIndex } from "../checker/project.ts";
import { EditRefused } from "../syntax/edits.ts";
import type { PlacedNode } from "../syntax/file.ts";

/** A file's nodes by card ID: the title, with `#2`, `#3` for later nodes of the same title. */
export function cardsOf(project: Pick<ProjectIndex, "files">, path: string): Map<string, PlacedNode> {
  const cards = new Map<string, PlacedNode>();
  const counts = new Map<string, number>();
  for (const node of project.files.get(path)?.nodes ?? []) {
    if (!node.syntax.isNode) continue;
    const title = node.syntax.title?.name.replaceAll("#", "") || "(untitled)";
    const count = (counts.get(title) ?? 0) + 1;
    counts.set(title, count);
    cards.set(count === 1 ? title : `${title}#${count}`, node);
  }
  return cards;
}

/** The nodes of some cards, in the order given. Refuses if one has gone, which another writer can cause at any time. */
export function nodesOfCards(project: ProjectIndex, path: string, ids: readonly string[]): PlacedNode[] {
  const cards = cardsOf(project, path);
  return ids.map((id) => {
    const node = cards.get(id);
    if (!node) throw new EditRefused(`${id.replace(/#\d+$/, "")} is no longer in this file.`);
    return node;
  });
}
