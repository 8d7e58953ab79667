import type { Span } from "../diagnostics.ts";
import { lineStart, wholeLines } from "../syntax/text-lines.ts";
import type { NodeSyntax } from "../syntax/tree.ts";

/** `//` outside a command or an expression, and not escaped. */
const TOKEN = /\\.|<<[^<>]*(?:[<>][^<>]+)*>>|\{[^{}]*\}|\/\/(.*)/g;

/** The comments in a node's body, which the syntax tree does not keep. Lines count as in `Located`. */
export function commentsOf({ text, bodySpan }: NodeSyntax): { line: number; text: string }[] {
  if (!bodySpan || !text.includes("//", bodySpan.start)) return [];
  const first = text.slice(0, bodySpan.start).split("\n").length - 1;
  return text
    .slice(bodySpan.start, bodySpan.end)
    .split("\n")
    .flatMap((row, index) => {
      const comment = row.includes("//") ? [...row.matchAll(TOKEN)].at(-1)?.[1]?.trim() : undefined;
      return comment ? { line: first + index, text: comment } : [];
    });
}

/** Where a statement's `///` comments stand. */
export interface DocumentationSpans {
  /** From the `///` on the statement's own line to the end of that line, without the line feed. */
  beside: Span | undefined;
  /** The whole lines straight above it; empty if there are none. */
  above: Span;
}

export function documentationSpans({ text }: NodeSyntax, statement: Span): DocumentationSpans {
  const line = wholeLines(text, statement);
  const rest = text.slice(statement.end, line.end).replace(/\n$/, "");
  const comment = [...rest.matchAll(TOKEN)].find(([found]) => found.startsWith("//"));
  const mark = comment ? rest.indexOf("///", comment.index) : -1;
  let start = line.start;
  while (start > 0 && /^\s*\/\/\//.test(text.slice(lineStart(text, start - 1), start)))
    start = lineStart(text, start - 1);
  return {
    beside: mark < 0 ? undefined : { start: statement.end + mark, end: statement.end + rest.length },
    above: { start, end: line.start },
  };
}

/** The `///` comment on a statement's line, or else those straight above it. */
export function documentationOf(node: NodeSyntax, statement: Span): string {
  const { beside, above } = documentationSpans(node, statement);
  const { start, end } = beside ?? above;
  const rows = node.text.slice(start, end).split("\n");
  return rows
    .map((row) => row.trim().slice(3).trim())
    .join(" ")
    .trim();
}
