import type { ProjectIndex } from "../checker/project.ts";
import type { Range } from "../diagnostics.ts";
import { cardsOf } from "../structure/cards.ts";
import { rangeIn } from "../syntax/file.ts";
import { nameSpan } from "../syntax/node.ts";
import { perNode } from "../syntax/per-node.ts";
import { headerValue } from "../syntax/tree.ts";
import { ownSpan } from "./delete-nodes.ts";

export interface OutlineEntry {
  path: string;
  /** The node's card. */
  id: string;
  title: string;
  /** What tells a group's members apart. */
  detail: string;
  range: Range;
  titleRange: Range;
}

/** The nodes of one file, or of all. */
export function outline(project: ProjectIndex, path?: string): OutlineEntry[] {
  return (path === undefined ? [...project.files.keys()] : [path]).flatMap((file) =>
    Array.from(cardsOf(project, file), ([id, node]) => {
      const { syntax } = node;
      const range = rangeIn(node, { start: ownSpan(syntax).start, end: syntax.text.trimEnd().length });
      const detail = headerValue(syntax, "subtitle") ?? headerValue(syntax, "when") ?? "";
      return {
        path: file,
        id,
        title: syntax.title?.name ?? id,
        detail,
        range,
        titleRange: rangeIn(node, nameSpan(syntax)),
      };
    }),
  );
}

/** Zero-based lines, both included. */
export interface Fold {
  start: number;
  end: number;
}

/** A line that opens a block, so that the next is indented. */
export const OPENS_BLOCK = /^\s*(?:->|<<\s*(?:if|elseif|else|once|enum)(?:\s(?:(?!>>).)*)?>>\s*(?:\/\/.*)?$)/;
/** A line that continues or closes one, and so moves back out. */
export const CLOSES_BLOCK = /^\s*<<\s*(?:elseif\s|(?:else|endif|endonce|endenum)\s*>>)/;

/** Options fold by their indentation, and blocks by their commands, whether indented or not. */
const foldsIn = perNode(({ text }): Fold[] => {
  const folds: Fold[] = [];
  const blocks: number[] = [];
  const arrows: { line: number; indent: number }[] = [];
  let lastWritten = 0;
  text.split("\n").forEach((source, line) => {
    const indent = source.search(/\S/);
    if (indent < 0) return;
    while (indent <= (arrows.at(-1)?.indent ?? -1)) folds.push({ start: arrows.pop()?.line ?? 0, end: lastWritten });
    if (CLOSES_BLOCK.test(source) && blocks.length > 0) folds.push({ start: blocks.pop() ?? 0, end: line - 1 });
    if (/^\s*[-=]>/.test(source)) arrows.push({ line, indent });
    else if (OPENS_BLOCK.test(source)) blocks.push(line);
    lastWritten = line;
  });
  return folds.filter(({ start, end }) => end > start);
});

/** Each node and its options and blocks; or, where those would be more than `limit`, the nodes alone. */
export function foldingRanges(project: ProjectIndex, path: string, limit = Infinity): Fold[] {
  const nodes = outline(project, path).map(({ titleRange, range }) => ({
    start: titleRange.start.line,
    end: range.end.line,
  }));
  const inner = (project.files.get(path)?.nodes ?? []).flatMap(({ syntax, line }) =>
    foldsIn(syntax).map(({ start, end }) => ({ start: start + line, end: end + line })),
  );
  return nodes.length + inner.length > limit ? nodes : nodes.concat(inner);
}
