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
