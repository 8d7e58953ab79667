import type { DialogueLine } from "./events.ts";
import { substitute } from "./format.ts";
import { parseMarkup } from "./markup-parser.ts";

/** The ID under which a line's translation and audio are kept: a shadow line's is that of the line it shadows. */
export const textIdOf = ({ id, tags }: { id: string; tags: readonly string[] }): string =>
  tags.find((tag) => tag.startsWith("shadow:"))?.replace("shadow", "line") ?? id;

/** A line that has been shown, in another language. `values` are from `dialogue.valuesOf`. Without a text, it stays as it is. */
export function translateLine(
  line: DialogueLine,
  values: readonly string[],
  text: string | undefined,
  language: string,
): DialogueLine {
  return text ? { id: line.id, tags: line.tags, ...parseMarkup(substitute(text, values), { language }) } : line;
}
