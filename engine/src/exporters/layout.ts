import { positionOf, type Point } from "../syntax/editor-headers.ts";
import type { NodeSyntax } from "../syntax/tree.ts";

const [COLUMNS, SPACING] = [8, 250];

/** A position for each node. Those that have none go in rows below the others. */
export function positionsOf(nodes: readonly (NodeSyntax | undefined)[]): Point[] {
  const given = nodes.map((node) => node && positionOf(node));
  const top = given.reduce((lowest, point) => Math.max(lowest, point ? point.y + SPACING : 0), 0);
  let unplaced = -1;
  return given.map(
    (point) => point ?? { x: (++unplaced % COLUMNS) * SPACING, y: top + Math.floor(unplaced / COLUMNS) * SPACING },
  );
}
