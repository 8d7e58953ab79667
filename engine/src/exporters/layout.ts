import { positionOf, type Point } from "../syntax/editor-headers.ts";
import type { Passage } from "./steps.ts";

const [COLUMNS, SPACING] = [8, 250];

/** A position for each passage. Those that have none go in rows below the others. */
export function positionsOf(passages: readonly Passage[]): Point[] {
  const given = passages.map(({ node }) => node && positionOf(node.syntax));
  const top = given.reduce((lowest, point) => Math.max(lowest, point ? point.y + SPACING : 0), 0);
  let unplaced = -1;
  return given.map(
    (point) => point ?? { x: (++unplaced % COLUMNS) * SPACING, y: top + Math.floor(unplaced / COLUMNS) * SPACING },
  );
}
