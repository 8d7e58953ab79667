import { getLineInfo, tokenizer, tokTypes, type Token as AcornToken, type TokenType } from "acorn";
import { FormatError } from "../../runtime/errors.ts";
import { MOST_DEPTH } from "../build.ts";

export interface Token {
  kind: "word" | "string" | "number" | "mark" | "group";
  /** A string's value, a group's opening bracket or backtick, or else as written. */
  text: string;
  start: number;
  end: number;
  /** What a group holds. */
  items: Token[];
}

interface Script {
  tokens: Token[];
  comments: { start: number; text: string }[];
}
/** A level of choices takes three brackets: the list, the choice and its branch. */
const MOST_BRACKETS = 3 * MOST_DEPTH + 10;
const CLOSERS = new Map<TokenType, TokenType>([
  [tokTypes.braceL, tokTypes.braceR],
  [tokTypes.dollarBraceL, tokTypes.braceR],
  [tokTypes.bracketL, tokTypes.bracketR],
  [tokTypes.parenL, tokTypes.parenR],
  [tokTypes.backQuote, tokTypes.backQuote],
]);
const NONE: Token[] = [];

/** A Svelte file with everything but its scripts blanked out, so that positions stay the same. */
export function scriptsOf(text: string): string {
  const tag = /<script(?:"[^"]*"|[^">]){0,2000}>/y;
  let [code, from] = ["", text.indexOf("<script")];
  while (from >= 0) {
    tag.lastIndex = from;
    const end = tag.test(text) ? text.indexOf("</script", tag.lastIndex) : -1;
    if (end < 0) throw new FormatError(`The script on line ${getLineInfo(text, from).line} is never closed.`);
    code += text.slice(code.length, tag.lastIndex).replace(/[^\n]/g, " ") + text.slice(tag.lastIndex, end);
    from = text.indexOf("<script", end);
  }
  return code;
}

/**
 * JavaScript, TypeScript or JSON as tokens, with each pair of brackets as one group. Acorn's parser would stop at the
 * first type, but its tokens serve all three.
 */
export function tokenise(code: string): Script {
  const script: Script = { tokens: [], comments: [] };
  const open: Token[] = [];
  const refuse = (position: number, cause: string): never => {
    throw new FormatError(`Line ${getLineInfo(code, position).line} cannot be read: ${cause}.`);
  };
  const closers: TokenType[] = [];
  let items = script.tokens;
  const add = ({ type, start, end, value }: AcornToken & { value?: unknown }): unknown => {
    if (type === tokTypes.comma || type === tokTypes.colon)
      return items.push({ kind: "mark", text: type.label, start, end, items: NONE });
    if (type === tokTypes.string || type === tokTypes.template)
      return items.push({ kind: "string", text: value as string, start, end, items: NONE });
    if (type === tokTypes.name || type.keyword !== undefined)
      return items.push({ kind: "word", text: value as string, start, end, items: NONE });
    if (type === tokTypes.num) return items.push({ kind: "number", text: String(value), start, end, items: NONE });
    const group = type === closers.at(-1) && open.pop();
    if (group) {
      group.end = end;
      items = open.at(-1)?.items ?? script.tokens;
      return closers.pop();
    }
    const [text, closer] = [code.slice(start, end), CLOSERS.get(type)];
    if (!closer && "}])".includes(text)) refuse(start, `no bracket is open for this ${text}`);
    if (!closer) return items.push({ kind: "mark", text, start, end, items: NONE });
    const token: Token = { kind: "group", text, start, end, items: [] };
    items.push(token);
    items = token.items;
    if (open.push(token) > MOST_BRACKETS) refuse(start, `it is nested more than ${MOST_DEPTH} deep`);
    return closers.push(closer);
  };
  try {
    const onComment = (_: boolean, text: string, start: number): unknown => script.comments.push({ start, text });
    const reader = tokenizer(code, { ecmaVersion: "latest", onComment });
    for (let token = reader.getToken(); token.type !== tokTypes.eof; token = reader.getToken()) add(token);
  } catch (error) {
    if (error instanceof RangeError) throw new FormatError("A regular expression in it is nested too deeply.");
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    refuse(Number(error.pos), error.message.replace(/ \(\d+:\d+\)$/, "").toLowerCase());
  }
  const unclosed = open.at(-1);
  return unclosed ? refuse(unclosed.start, `its ${unclosed.text} is never closed`) : script;
}
