import { escapeHtml } from "../files/html.ts";
import { formatValue } from "../runtime/format.ts";
import { parseMarkup } from "../runtime/markup-parser.ts";
import type { MarkedText, Marker } from "../runtime/markup.ts";

/** A `select`, `plural` or `ordinal` marker. */
export interface Choice {
  name: string;
  /** The index of the value that decides. */
  value: number;
  /** Texts by lower-case key, with `{n}` for values. */
  cases: Map<string, string>;
}

const CHOICE = /\\\[|\[\s*(select|plural|ordinal)\s(?:"(?:[^"\\]|\\.)*"|[^[\]"])*\]/g;

/** Puts `replace`'s text in place of each marker that chooses by one of a line's values. */
export function replaceChoices(text: string, language: string, replace: (choice: Choice) => string): string {
  return text.replace(CHOICE, (whole, name: string | undefined) => {
    if (!name) return whole;
    let properties: Marker["properties"] = {};
    const record = (marker: Marker): string => {
      properties = marker.properties;
      return "";
    };
    if (parseMarkup(whole, { markers: { [name]: record } }).markupError) return whole;
    const { value = "", ...given } = properties;
    if (!/^\{\d+\}$/.test(String(value))) {
      const fixed = parseMarkup(whole, { language });
      return fixed.markupError ? whole : fixed.text.replace(/[[\]]/g, "\\$&");
    }
    const cases = Object.entries(given).map(
      ([key, each]) => [key.toLowerCase(), formatValue(each).replaceAll("%", String(value))] as const,
    );
    return replace({ name, value: Number(String(value).slice(1, -1)), cases: new Map(cases) });
  });
}

/** The markers that mean what the HTML element of the same name does. */
export const STYLES = ["b", "i", "u", "s"];

/** A line from `from` on as HTML, with the elements of `STYLES`. Overlapping ranges still nest properly. */
export function styledHtml({ text, attributes }: MarkedText, from = 0, escape = escapeHtml): string {
  const edges = attributes
    .filter(({ name }) => STYLES.includes(name))
    .flatMap(({ name, position, length }) => [
      { name, offset: position, change: 1 },
      { name, offset: position + length, change: -1 },
    ])
    .sort((a, b) => a.offset - b.offset);
  const open = new Map<string, number>();
  let html = "";
  let start = from;
  for (const { name, offset, change } of [...edges, { name: "", offset: text.length, change: 0 }]) {
    if (offset > start) {
      const styles = STYLES.filter((style) => open.get(style));
      html += styles.reduce((inner, style) => `<${style}>${inner}</${style}>`, escape(text.slice(start, offset)));
      start = offset;
    }
    open.set(name, (open.get(name) ?? 0) + change);
  }
  return html;
}
