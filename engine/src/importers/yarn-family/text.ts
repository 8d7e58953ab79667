import type { Value } from "../../runtime/story.ts";
import { isName } from "../../syntax/names.ts";
import { todo } from "../build.ts";
import type { Expr, Markup, Part, Speech } from "../form.ts";
import type { Flavour, Place } from "./flavour.ts";
import { shown, termsOf } from "./ternaries.ts";

const PIECE = /(\\.|\{(?:"[^"{]*"|[^{}"])*\}|\[(?:"[^"[]*"|[^[\]"])*\]|<\/?[a-z][^<>]*>)/;
const MARKER = /^(\/?) *([\p{L}_][\p{L}\d_]*|(?<=\/))(?![\p{L}\d_])(.*)$/u;
const PROPERTY = /\s*([\p{L}\d_]*)\s*=\s*("(?:[^"\\]|\\.)*"|'[^']*'|\{[^{}]*\}|[^\s"]+)/uy;
/** Tags that are markup even when nothing closes them. Any other `[word]` is then a stage direction. */
const STYLES = /^(?:b|i|u|s|color|size)$/;
const MOST_OPEN = 80;
/** Stands for an escaped colon until the speaker has been found. */
const COLON: Part = { kind: "value", value: { kind: "literal", value: ":" } };

/** Jenny's `plural(n, "% coin")`, as Yarn's marker. */
function pluralOf(value: Expr): Markup | undefined {
  const [count, ...args] = value.kind === "call" && value.name === "plural" ? value.args : [];
  const words = args.flatMap((arg) => (arg.kind === "literal" ? String(arg.value) : []));
  const [one, second, many] = words;
  if (!count || one === undefined || words.length !== args.length || words.length > 3) return undefined;
  const other = second ?? (/(?:[sxz]|[cs]h)$/.test(one) ? `${one}es` : `${one.replace(/(?<=[^aeiou])y$/, "ie")}s`);
  const forms: Record<string, string> = many === undefined ? { one, other } : { one, few: other, many, other: many };
  return { kind: "markup", form: "point", name: "plural", properties: { value: count, ...forms } };
}

function valueOf(piece: string, flavour: Flavour, place: Place): Part {
  const expr = flavour.expression(piece.slice(1, -1), place);
  if (expr.kind === "todo") return { ...expr, text: piece };
  return shown(expr, (value) => (flavour.language === "jenny" && pluralOf(value)) || { kind: "value", value });
}

function propertyOf(text: string, flavour: Flavour, place: Place): Value | Expr | undefined {
  if (/^["']/.test(text)) return text.slice(1, -1).replace(/\\(.)/g, "$1");
  if (/^-?\d+(?:\.\d+)?$/.test(text)) return Number(text);
  if (text === "true" || text === "false") return text === "true";
  if (!text.startsWith("{") && !(flavour.language === "jenny" && /[$(]/.test(text))) return text;
  const expr = flavour.expression(text.replace(/^\{|\}$/g, ""), place);
  return termsOf(expr).some((term) => term.kind === "call" && term.name === "if") ? undefined : expr;
}

/** A marker, a BBCode or HTML tag, or one of Yarn 1's format functions. */
function markupOf(piece: string, flavour: Flavour, place: Place): Markup | undefined {
  if (piece.length > 2000) return undefined;
  const inside = piece.slice(1, -1).trim();
  const call = inside.replace(/^(select|plural|ordinal) +(\{[^{}]*\})/, "$1 value=$2");
  const isPoint = call !== inside || (inside.length > 1 && inside.endsWith("/"));
  const [, slash, name, tail = ""] = MARKER.exec(isPoint ? call.replace(/\/$/, "") : call) ?? [];
  if (name === undefined || (name && !isName(name))) return undefined;
  if (slash) return tail ? undefined : { kind: "markup", form: "close", name };
  const rest = tail.trimEnd();
  const entries: [string, Value | Expr][] = [];
  for (let at = 0; at < rest.length;) {
    PROPERTY.lastIndex = at;
    const [whole, key, text = ""] = PROPERTY.exec(rest) ?? [];
    const value = whole ? propertyOf(text, flavour, place) : undefined;
    if (!whole || value === undefined) return undefined;
    entries.push([key || name, value]);
    at += whole.length;
  }
  return { kind: "markup", form: isPoint ? "point" : "open", name, properties: Object.fromEntries(entries) };
}

/** Reads escapes, `{expressions}` and markup. Every marker that is opened is closed. */
export function partsOf(text: string, flavour: Flavour, place: Place): Part[] {
  if (flavour.language === "pygame" || !/[\\{[<]/.test(text)) return [text];
  const isJenny = flavour.language === "jenny";
  const parts: Part[] = [];
  const open: { name: string; at: number; piece: string }[] = [];
  const close = (name: string): unknown => parts.push({ kind: "markup", form: "close", name });
  text.split(PIECE).forEach((piece, index) => {
    if (index % 2 === 0) return piece && parts.push(piece);
    if (piece === "\\:") return parts.push(COLON);
    if (piece === "\\n" && isJenny) return parts.push("\n");
    if (piece.startsWith("\\")) return parts.push(/[\\/#<>[\]{}-]$/.test(piece) ? piece.slice(1) : piece);
    if (piece.startsWith("{")) return parts.push(valueOf(piece, flavour, place));
    const markup = isJenny && piece.startsWith("<") ? undefined : markupOf(piece, flavour, place);
    if (!markup || (markup.form === "open" && open.length >= MOST_OPEN)) {
      // What only looks like a tag may still have expressions in it.
      return parts.push(piece.charAt(0), ...partsOf(piece.slice(1).replace(/[[<]/g, "\\$&"), flavour, place));
    }
    if (markup.form === "open") open.push({ name: markup.name, at: parts.length, piece });
    if (markup.form !== "close") return parts.push(markup);
    const at = open.findLastIndex(({ name }) => name === markup.name || markup.name === "");
    if (at < 0) return parts.push(todo(piece, place.line, "This closes no tag of its own line."));
    for (const { name } of markup.name ? open.splice(at, 1) : open.splice(0).reverse()) close(name);
  });
  for (const { name, at, piece } of open.reverse()) {
    if (STYLES.test(name)) close(name);
    else parts[at] = piece;
  }
  return parts;
}

/** A game command's words, with their `{expressions}`. */
export function wordsOf(text: string, flavour: Flavour, place: Place): Part[] {
  return text.split(/(\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const expr = flavour.expression(piece.slice(1, -1), place);
    return shown(expr.kind === "todo" ? { ...expr, text: piece } : expr);
  });
}

/** Finds the speaker. The colon of a time or an address marks none, and in Jenny a speaker is one word. */
export function speechOf(parts: readonly Part[], flavour: Flavour): Pick<Speech, "speaker" | "text"> {
  const text = parts.map((part) => (part === COLON ? ":" : part));
  const at = parts.findIndex((part) => typeof part === "string" && part.includes(":"));
  const piece = parts[at];
  if (typeof piece !== "string") return { text };
  const colon = piece.indexOf(":");
  const [name, said] = [piece.slice(0, colon), piece.slice(colon + 1)];
  // A mood may follow the name, as in `Ann(sad):`.
  const isWord = at === 0 && isName((flavour.language === "jenny" ? name : name.replace(/\(\w+\)$/, "")).trim());
  const isSpeaker =
    flavour.language === "jenny" ? isWord : /^(?:\s|$)/.test(said) || (isWord && !/^[\d/\\]/.test(said));
  const rest = [said, ...text.slice(at + 1)];
  const hasWords = rest.some((part) => typeof part !== "string" || part.trim());
  if (!isSpeaker || !hasWords || (at === 0 && !name.trim())) return { text };
  return { speaker: [...text.slice(0, at), flavour.speaker?.(name.trim()) ?? name], text: rest };
}
