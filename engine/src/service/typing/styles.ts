import type { Span } from "../../diagnostics.ts";

/** The words of a line that `[b]`, `[i]` and `[u]` are around, and those markers. */
export function styledSpans(line: string): (Span & { style: string })[] {
  const open = new Map<string, number>();
  return Array.from(line.matchAll(/(?<!\\)\[(\/?)([biu])\]/g)).flatMap(
    ({ 0: marker, 1: slash, 2: style = "", index }) => {
      const [start, end] = [open.get(style), index + marker.length];
      if (slash) open.delete(style);
      else open.set(style, end);
      const words = slash && start !== undefined ? [{ start, end: index, style }] : [];
      return [...words, { start: index, end, style: "marker" }];
    },
  );
}
