import type { DialogueLine, MarkupAttribute } from "@skein/engine/runtime";

/** A piece of what a line says. It is text throughout, never HTML. */
export interface StyledPart {
  text: string;
  /** Such as `markup-b`. */
  className: string | undefined;
  colour: string | undefined;
}

const STYLES = new Set(["b", "i", "u", "s", "sub", "sup", "wave", "shake", "code"]);
const ALIASES: Record<string, string> = { bold: "b", italic: "i", underline: "u", strikethrough: "s", bounce: "wave" };
/** The rich text tags that Unity and Godot read. */
export const RICH_TEXT = /<(\/?)(b|i|u|s|sub|sup|color)(?:="?(#?\w+)"?)?>/gi;

/** The ranges that rich text tags mark, and those of the tags themselves, which are `hidden`. */
function richText(text: string): MarkupAttribute[] {
  const ranges: MarkupAttribute[] = [];
  const open: MarkupAttribute[] = [];
  for (const { 0: tag, 1: closes, 2: written = "", 3: color = "", index } of text.matchAll(RICH_TEXT)) {
    const name = written.toLowerCase();
    ranges.push({ name: "hidden", position: index, length: tag.length, properties: {} });
    const [opened] = closes ? open.splice(open.findLastIndex((each) => each.name === name) >>> 0, 1) : [];
    if (opened) opened.length = index - opened.position;
    if (closes) continue;
    open.push({ name, position: index, length: text.length - index, properties: { color } });
    ranges.push(...open.slice(-1));
  }
  return ranges;
}

/** What a line says, without its speaker, cut wherever the markup that every game shows alike begins or ends. */
export function styledParts({ text, attributes, markupError, speech }: DialogueLine): StyledPart[] {
  if (markupError) return [{ text: speech, className: undefined, colour: undefined }];
  const ranges = [...attributes.filter(({ name }) => name !== "hidden"), ...richText(text)];
  const cuts = [...new Set([0, ...ranges.flatMap(({ position, length }) => [position, position + length])])];
  return cuts
    .sort((a, b) => a - b)
    .flatMap((start, index) => {
      const here = ranges.filter(({ position, length }) => position <= start && start < position + length);
      const part = text.slice(start, cuts[index + 1]);
      if (part === "" || here.some(({ name }) => name === "character" || name === "hidden")) return [];
      const names = here.map(({ name }) => (Object.hasOwn(ALIASES, name) ? (ALIASES[name] ?? name) : name));
      const [colour] = Object.values(here.findLast(({ name }) => /^colou?r$/.test(name))?.properties ?? {});
      return {
        text: part,
        className: names.flatMap((name) => (STYLES.has(name) ? `markup-${name}` : [])).join(" ") || undefined,
        // Mixed with the text's own, so that it can be read in both themes.
        colour: /^(#[\da-f]{3,8}|[a-z]+)$/i.test(String(colour ?? ""))
          ? `color-mix(in oklab, ${colour} 70%, var(--text))`
          : undefined,
      };
    });
}
