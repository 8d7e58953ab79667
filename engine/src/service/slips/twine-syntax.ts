// Twine's links and Harlowe's macros, as a writer types them from habit. A whole story is the importer's job.
import type { Span } from "../../diagnostics.ts";
import { polished, straightened, withStraightQuotes } from "./commands.ts";
import { ARROW_LIKE } from "./lookalikes.ts";
import { outsideQuotes, partsOf, proseOf } from "./rows.ts";
import { spanOf, type Names } from "./slip.ts";

const LINK = "\\[\\[(?![\\s\\[]*\\])([^\\[\\]\\n]+)\\](?:\\[([^\\[\\]\\n]*)\\])?\\]";
const VALUE = "(?=[^)\\n]*[$_\"'“‘(]|\\s*(?:true|false))";
/** Each needs something that shows it to be code, since "(set: a kitchen)" is a stage direction. */
const MACRO =
  "\\((?:set(?=:\\s*[$_]\\p{L})|put(?=:.*\\sinto\\s+[$_])|(?:if|else-?if|unless|print|either|display|link-?goto|link|link-reveal|link-repeat)" +
  `(?=:${VALUE})|go-?to|else(?=:\\s*\\))):`;

export const twinePattern = (flags: string): RegExp => new RegExp(`${LINK}|${MACRO}`, `iu${flags}`);
const TWINE = twinePattern("");
const FORWARD = new RegExp(`^(.*)(?:${ARROW_LIKE}|\\|)(.*)$`, "u");

/** The first link or macro in a row. */
export function twineIn(row: string): (Span & { isLink: boolean }) | undefined {
  if (!/\[\[|\([\w-]+:/.test(row) || row.includes("[nomarkup]")) return undefined;
  const { indent, words } = partsOf(row);
  const found = TWINE.exec(indent + proseOf(words));
  return found ? { ...spanOf(found), isLink: found[1] !== undefined } : undefined;
}

export function readLink(inside: string): { label: string; target: string } {
  const [, target, label] = /^(.*?)(?:<[-–—]|←)(.*)$/.exec(inside) ?? [];
  const [, before = inside, after = inside] = FORWARD.exec(inside) ?? [];
  const [words, title] = [(label ?? before).trim(), (target ?? after).trim()];
  return { label: words || title, target: title || words };
}

/** The offset of the bracket that closes the one at `open`, or -1. Quotes count only in a macro's round brackets. */
export function closerOf(text: string, open: number): number {
  const tokens = text[open] === "(" ? /"[^"\n]*"|“[^”\n]*”|(\()|(\))/g : /\\.|(\[)|(\])/g;
  tokens.lastIndex = open;
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[1]) depth += 1;
    else if (token[2] && --depth === 0) return token.index;
  }
  return -1;
}

/** A macro's values in Yarn's words. */
export function valuesOf(code: string, names: Names): string[] {
  const quoted = withStraightQuotes(`{${straightened(code.replaceAll("\n", " "))}}`).slice(1, -1);
  const text = outsideQuotes(quoted, (part) =>
    part
      .replace(/\(random:\s*/gi, "random_range(")
      .replace(/\((visited|round|floor|ceil|min|max):\s*/gi, (_, name: string) => `${name.toLowerCase()}(`)
      .replace(/\bis not\b/g, "!=")
      .replace(/\bis\s*(?=[<>])/g, "")
      .replace(/(?<![\p{L}\p{N}$_])_(?=\p{L})/gu, "$"),
  ).replace(/\bvisited\("([^"]+)"\)/g, (_, title: string) => `visited("${names.title(title)}")`);
  const values = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|[^]/g)) {
    depth += token === "(" ? 1 : token === ")" ? -1 : 0;
    if (token === "," && depth === 0) values.push("");
    else values[values.length - 1] += token;
  }
  return values.map((value) => value.trim()).filter(Boolean);
}

/** `$gold to it + 1`, or `1 into $gold`. */
export function assignment(value: string, names: Names): string {
  const text = value.replace(/^(.+)\sinto\s+(\$\S+)$/, "$2 to $1");
  const variable = /^\$[\p{L}\p{N}_]+/u.exec(text)?.[0] ?? "";
  return polished(`<<set ${outsideQuotes(text, (part) => part.replace(/(?<![$\w])it\b/g, () => variable))}>>`, names);
}
