import { graphlib, layout } from "@dagrejs/dagre";
import type { Point } from "@skein/engine";
import { boundsOf, CARD_SIZE, type Box, type Size } from "./geometry";

export interface Item extends Size {
  id: string;
}

export interface Link {
  source: string;
  target: string;
}

/** dagre's time grows much faster than its graph, so a large file is laid out in parts of this many. */
const PART_SIZE = 60;
const SPACING = { across: 50, down: 70 };

function layered(items: readonly Item[], links: readonly Link[]): Map<string, Box> {
  const graph = new graphlib.Graph().setGraph({ rankdir: "TB", nodesep: SPACING.across, ranksep: SPACING.down });
  // By index, since graphlib keeps nodes in a plain object, where "constructor" is no ordinary name.
  const indexes = new Map(items.map(({ id }, index) => [id, String(index)]));
  items.forEach(({ width, height }, index) => graph.setNode(String(index), { width, height }));
  for (const { source, target } of links) {
    const [from, to] = [indexes.get(source), indexes.get(target)];
    if (from !== undefined && to !== undefined) graph.setEdge(from, to, {});
  }
  layout(graph);
  return new Map(
    items.map(({ id, width, height }, index) => {
      const { x, y } = graph.node(String(index)) as Point;
      return [id, { x: x - width / 2, y: y - height / 2, width, height }];
    }),
  );
}

/** Places for all items, flowing down along the links. Those without any link go in rows underneath. */
export function arrange(items: readonly Item[], allLinks: readonly Link[]): Map<string, Point> {
  const links = allLinks.filter(({ source, target }) => source !== target);
  const linked = new Set(links.flatMap(({ source, target }) => [source, target]));
  const flowing = items.filter(({ id }) => linked.has(id));
  const places = new Map<string, Point>();
  let left = 0;
  let bottom = 0;
  for (let first = 0; first < flowing.length; first += PART_SIZE) {
    const part = layered(flowing.slice(first, first + PART_SIZE), links);
    const bounds = boundsOf(part.values());
    for (const [id, { x, y }] of part)
      places.set(id, { x: Math.round(left + x - bounds.x), y: Math.round(y - bounds.y) });
    left += bounds.width + 3 * SPACING.across;
    bottom = Math.max(bottom, bounds.height + SPACING.down);
  }
  const loose = items.filter(({ id }) => !linked.has(id));
  const [stepX, stepY] = [CARD_SIZE.width + SPACING.across, CARD_SIZE.height + SPACING.across];
  const columns = Math.max(Math.floor(left / stepX), Math.round(Math.sqrt(loose.length * 0.7)), 1);
  loose.forEach(({ id }, index) =>
    places.set(id, { x: (index % columns) * stepX, y: bottom + Math.floor(index / columns) * stepY }),
  );
  return places;
}
