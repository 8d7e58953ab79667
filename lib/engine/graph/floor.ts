import type { Point } from "@skein/engine";
import { CARD_SIZE, grow, overlaps, type Box, type Size } from "./geometry";

const CELL = 256;
const GAP = 14;

/** The places that are taken, in a grid of cells so that a look-up does not depend on how many there are. */
export class Floor {
  private readonly cells = new Map<number, Box[]>();

  constructor(boxes: Iterable<Box> = []) {
    for (const box of boxes) this.take(box);
  }

  private *keysOf({ x, y, width, height }: Box): Generator<number> {
    for (let column = Math.floor(x / CELL); column * CELL < x + width; column += 1) {
      for (let row = Math.floor(y / CELL); row * CELL < y + height; row += 1) yield column * 2 ** 24 + row;
    }
  }

  isFree(box: Box): boolean {
    for (const key of this.keysOf(box)) if (this.cells.get(key)?.some((other) => overlaps(box, other))) return false;
    return true;
  }

  take(box: Box): Box {
    for (const key of this.keysOf(box)) this.cells.set(key, [...(this.cells.get(key) ?? []), box]);
    return box;
  }

  /** Takes the free place that is nearest to a point, with some room around it. */
  takeNear({ x, y }: Point, { width, height }: Size): Box {
    for (let ring = 0; ; ring += 1) {
      // Fine steps nearby, then whole cards, so that a crowded graph does not take long.
      const [reach, stepX, stepY] =
        ring <= 8 ? [ring, 30, 30] : [ring - 8, CARD_SIZE.width + 2 * GAP, CARD_SIZE.height + 2 * GAP];
      const offsets: Point[] = [];
      for (let column = reach; column >= -reach; column -= 1) {
        const rows =
          Math.abs(column) === reach
            ? Array.from({ length: 2 * reach + 1 }, (_, index) => reach - index)
            : [reach, -reach];
        for (const row of rows) offsets.push({ x: column * stepX, y: row * stepY });
      }
      for (const offset of offsets.sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))) {
        const box = { x: Math.round(x + offset.x), y: Math.round(y + offset.y), width, height };
        if (this.isFree(grow(box, GAP))) return this.take(box);
      }
    }
  }
}
