// The HTML that writers put in a passage.
import { Parser } from "htmlparser2";

/** Markup names by tag. */
export const INLINE_TAGS: ReadonlyMap<string, string> = new Map([
  ...["b", "i", "u", "s", "sub", "sup", "code", "mark", "small"].map((name) => [name, name] as const),
  ...["strong", "h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, "b"] as const),
  ["em", "i"],
  ["del", "s"],
  ["strike", "s"],
]);

export const BLOCK_TAG = /^(?:br|hr|p|div|center|blockquote|[uo]l|li|tr|h[1-6])$/;

export function decodeEntities(text: string): string {
  let decoded = "";
  new Parser({ ontext: (part) => void (decoded += part) }).end(text);
  return decoded;
}
