import { FormatError } from "../../runtime/errors.ts";
import { MOST_DEPTH, Refusal, todo } from "../build.ts";
import type { Statement } from "../form.ts";

export interface Token {
  kind: "word" | "number" | "string" | "template" | "comment" | "mark" | "group";
  /** As written. For a group, its opening bracket. */
  text: string;
  start: number;
  end: number;
  line: number;
  /** What a group's brackets hold. */
  items?: Token[];
}
const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")" };
const PLAIN = /([\p{L}_][\p{L}\p{M}\d_]*)|(\d+(?:\.\d+)?)|->|[=!<>+*/%-]=|&&|\|\||[^]/uy;

/** Just past the closing quote, or -1. Between a template's braces, quotes belong to the expression. */
function stringEnd(text: string, from: number, quote: string, isTemplate: boolean): number {
  let [isInBraces, isInQuotes] = [false, false];
  for (let at = from; at < text.length; at += 1) {
    const char = text[at];
    if (char === "\\") at += 1;
    else if (!isInBraces && char === quote[0] && text.startsWith(quote, at)) return at + quote.length;
    else if (char === '"' && isInBraces) isInQuotes = !isInQuotes;
    else if (isTemplate && !isInQuotes && (char === "{" || char === "}")) isInBraces = char === "{";
  }
  return -1;
}

function scan(text: string, at: number): [Token["kind"], end: number] {
  const [char, next] = [text[at], text[at + 1]];
  if (char === "/" && (next === "/" || next === "*")) {
    const end = text.indexOf(next === "/" ? "\n" : "*/", at + 2);
    return ["comment", next === "/" ? (end < 0 ? text.length : end) : end < 0 ? -1 : end + 2];
  }
  const isTemplate = char === "$" && next === '"';
  if (isTemplate || char === '"' || char === "'") {
    const from = isTemplate ? at + 1 : at;
    const quote = text.startsWith('"""', from) ? '"""' : text.charAt(from);
    return [isTemplate ? "template" : "string", stringEnd(text, from + quote.length, quote, isTemplate)];
  }
  PLAIN.lastIndex = at;
  const found = PLAIN.exec(text);
  return [found?.[1] ? "word" : found?.[2] ? "number" : "mark", PLAIN.lastIndex];
}

/** The file's tokens, with each pair of brackets as one group. */
export function tokenise(text: string): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  for (let at = 0, line = 1; at < text.length;) {
    if (text.charCodeAt(at) <= 32) {
      if (text[at++] === "\n") line += 1;
      continue;
    }
    const [kind, end] = scan(text, at);
    if (end < 0)
      throw new FormatError(`The ${kind === "comment" ? kind : "text"} that opens on line ${line} is never closed.`);
    const token: Token = { kind, text: text.slice(at, end), start: at, end, line };
    if (kind === "mark" && "}])".includes(token.text)) {
      const group = open.pop();
      if (!group || CLOSERS[group.text] !== token.text)
        throw new FormatError(`The ${token.text} on line ${line} has no opening bracket to match it.`);
      group.end = end;
    } else (open.at(-1)?.items ?? top).push(token);
    if (kind === "mark" && "{[(".includes(token.text)) {
      token.kind = "group";
      token.items = [];
      if (open.push(token) > MOST_DEPTH) throw new FormatError(`Line ${line} is nested more than ${MOST_DEPTH} deep.`);
    }
    for (; at < end; at += 1) if (text[at] === "\n") line += 1;
  }
  const unclosed = open.at(-1);
  if (unclosed) throw new FormatError(`The ${unclosed.text} on line ${unclosed.line} is never closed.`);
  return top;
}

/** Reads the tokens of one group. Comments that it passes, and entries that it refuses, gather in `asides`. */
export class Cursor {
  private at = 0;
  private last: Token | undefined;

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
    readonly asides: Statement[] = [],
  ) {}

  peek(): Token | undefined {
    let at = this.at;
    while (this.tokens[at]?.kind === "comment") at += 1;
    return this.tokens[at];
  }

  next(): Token {
    this.passComments();
    this.last = this.tokens[this.at] ?? this.refuse();
    this.at += 1;
    return this.last;
  }

  take(text: string): Token | undefined {
    return this.peek()?.text === text ? this.next() : undefined;
  }

  expect(text: string): Token {
    return this.take(text) ?? this.refuse();
  }

  word(): string {
    return this.peek()?.kind === "word" ? this.next().text : this.refuse();
  }

  number(): number {
    return this.peek()?.kind === "number" ? Number(this.next().text) : this.refuse();
  }

  /** A cursor over the group that comes next. */
  inside(bracket: string, asides = this.asides): Cursor {
    return new Cursor(this.source, this.expect(bracket).items ?? [], asides);
  }

  /** The source from `first` to the token last read. */
  since(first: Token): string {
    return this.source.slice(first.start, (this.last ?? first).end);
  }

  refuse(token = this.peek()): never {
    throw new Refusal(token ? `Mortar does not allow ${token.text.slice(0, 30)} here.` : "This is not complete.");
  }

  /** Calls `read` for each entry up to the end. Commas and semicolons between entries are optional. */
  each(read: (first: Token) => void): void {
    for (let first = this.passComments(); first; first = this.passComments()) {
      if (this.take(",") ?? this.take(";")) continue;
      const from = this.at;
      try {
        read(first);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        if (this.at === from) this.next();
        while (this.tokens[this.at]?.line === this.last?.line) this.last = this.tokens[this.at++];
        this.asides.push(todo(this.since(first), first.line, error.reason));
      }
    }
  }

  private passComments(): Token | undefined {
    for (let token = this.tokens[this.at]; token?.kind === "comment"; token = this.tokens[++this.at]) {
      const text = token.text.startsWith("//") ? token.text.slice(2) : token.text.slice(2, -2);
      this.asides.push({ kind: "comment", text: text.trim() });
    }
    return this.tokens[this.at];
  }
}
