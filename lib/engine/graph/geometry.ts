import type { Point } from "@skein/engine";

export interface Size {
  width: number;
  height: number;
}

export type Box = Point & Size;

/** A little under the official editors' cards, so that a graph laid out there has no overlaps here. */
export const CARD_SIZE: Size = { width: 200, height: 116 };
export const STUB_SIZE: Size = { width: 200, height: 48 };

export const overlaps = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

export const contains = (outer: Box, inner: Box): boolean =>
  inner.x >= outer.x &&
  inner.y >= outer.y &&
  inner.x + inner.width <= outer.x + outer.width &&
  inner.y + inner.height <= outer.y + outer.height;

export const centreOf = ({ x, y, width, height }: Box): Point => ({ x: x + width / 2, y: y + height / 2 });

export const grow = ({ x, y, width, height }: Box, across: number, down = across): Box => ({
  x: x - across,
  y: y - down,
  width: width + 2 * across,
  height: height + 2 * down,
});

/** The smallest box around some boxes; an empty one at the origin for none. */
export function boundsOf(boxes: Iterable<Box>): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x + width);
    bottom = Math.max(bottom, y + height);
  }
  return left > right
    ? { x: 0, y: 0, width: 0, height: 0 }
    : { x: left, y: top, width: right - left, height: bottom - top };
}

export interface Route {
  /** An SVG path. */
  path: string;
  label: Point;
}

/**
 * A curve between the sides of two boxes that face each other. It keeps to the right of its
 * direction by `lane`, so that a link and the link back do not lie on top of each other.
 */
export function routeBetween(from: Box, to: Box, lane: number): Route {
  const [a, b] = [centreOf(from), centreOf(to)];
  if (a.x === b.x && a.y === b.y) {
    const [x, y] = [from.x + from.width, from.y];
    return { path: `M${x} ${y + 30}C${x + 50} ${y + 30} ${x - 30} ${y - 56} ${x - 30} ${y}`, label: { x, y: y - 30 } };
  }
  const gapAcross = Math.abs(b.x - a.x) - (from.width + to.width) / 2;
  const gapDown = Math.abs(b.y - a.y) - (from.height + to.height) / 2;
  // Cards often stand in columns, where a diagonal link that ended above or below one would pass behind its neighbour.
  const isAcross = gapAcross * 1.5 > gapDown;
  const along = isAcross ? { x: Math.sign(b.x - a.x), y: 0 } : { x: 0, y: Math.sign(b.y - a.y) };
  const side = (box: Box, centre: Point, sign: number): Point => ({
    x: centre.x + (sign * along.x * box.width) / 2 - along.y * lane * 2,
    y: centre.y + (sign * along.y * box.height) / 2 + along.x * lane,
  });
  const [start, end] = [side(from, a, 1), side(to, b, -1)];
  const pull = Math.max(16, Math.abs(isAcross ? end.x - start.x : end.y - start.y) / 2);
  const control = (point: Point, sign: number): string =>
    `${point.x + sign * along.x * pull} ${point.y + sign * along.y * pull}`;
  return {
    path: `M${start.x} ${start.y}C${control(start, 1)} ${control(end, -1)} ${end.x} ${end.y}`,
    label: { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 + along.y * lane },
  };
}
