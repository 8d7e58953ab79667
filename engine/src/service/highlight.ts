import { NAME } from "../syntax/names.ts";
import { speakerIn, type Cast } from "../syntax/prose.ts";

export type TokenKind =
  | "text"
  | "speaker"
  | "arrow"
  | "comment"
  | "delimiter"
  | "headerKey"
  | "headerValue"
  | "title"
  | "punctuation"
  | "keyword"
  | "command"
  | "variable"
  | "literal"
  | "node"
  | "markup"
  | "tag"
  | "lineId";

export interface Token {
  start: number;
  kind: TokenKind;
}

/** Whether a line stands in a node's body is all that it needs to know of the lines above. */
export interface HighlightedLine {
  tokens: Token[];
  inBody: boolean;
}

type Rule = readonly [pattern: RegExp, kind: TokenKind];

const rules = (...entries: [string, TokenKind][]): Rule[] =>
  entries.map(([source, kind]) => [new RegExp(source, "y"), kind]);

const CODE = rules(
  [`\\$(?:${NAME})?`, "variable"],
  [String.raw`"(?:[^"\\]|\\.)*"?|\d+(?:\.\d+)?|(?:true|false)\b`, "literal"],
  [String.raw`(?:to|as|if|once|always|and|or|xor|not|is|eq|neq|lte?|gte?)\b`, "keyword"],
  [NAME, "command"],
  ["[^]", "punctuation"],
);
const PROSE = rules(
  [String.raw`\\.`, "text"],
  [String.raw`\[[^\]{]*\]?`, "markup"],
  [String.raw`#(?:line|shadow):[^\s#<]*`, "lineId"],
  [String.raw`#[^\s#<]*`, "tag"],
);
const KEYWORD =
  /\s*(if|elseif|else|endif|once|endonce|set|declare|call|jump|detour|return|stop|enum|case|endenum)(?=[\s>]|$)/y;
/** A line's text, up to its condition, tags or comment. */
const LINE_TEXT = /(?:[^\\#</{]|\\.|\{[^}]*\}?|\/(?!\/)|<(?!<))*/y;
const HEADER_KEY = new RegExp(`(${NAME})\\s*:\\s*`, "y");

class Highlighter {
  readonly tokens: Token[] = [];
  private position = 0;

  constructor(private readonly line: string) {}

  /** Takes what a sticky pattern matches here as one token. */
  take(pattern: RegExp, kind: TokenKind): RegExpExecArray | null {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.line);
    this.takeUpTo(this.position + (found?.[0].length ?? 0), kind);
    return found;
  }

  private takeUpTo(end: number, kind: TokenKind): void {
    if (end > this.position && this.tokens.at(-1)?.kind !== kind) this.tokens.push({ start: this.position, kind });
    this.position = end;
  }

  private get isDone(): boolean {
    return this.position >= this.line.length || this.take(/\/\/[^]*/y, "comment") !== null;
  }

  private takeFirst(choices: readonly Rule[]): boolean {
    return choices.some(([pattern, kind]) => this.take(pattern, kind));
  }

  private code(end: RegExp): void {
    while (!this.isDone && !this.take(end, "punctuation")) this.takeFirst(CODE);
  }

  private command(): void {
    const keyword = this.take(KEYWORD, "keyword")?.[1];
    if (keyword && keyword !== "jump" && keyword !== "detour") return this.code(/>>/y);
    while (this.position < this.line.length && !this.take(/>>/y, "punctuation")) {
      if (this.take(/\{/y, "punctuation")) this.code(/\}/y);
      else this.take(/[^][^{>]*/y, keyword ? "node" : "command");
    }
  }

  header(): void {
    const key = this.take(HEADER_KEY, "headerKey")?.[1];
    if (key === "when") this.code(/$/y);
    while (!this.isDone) this.take(/[^][^/]*/y, key === "title" ? "title" : key ? "headerValue" : "tag");
  }

  body(cast: Cast | undefined): void {
    this.take(/(?:->|=>)\s*/y, "arrow");
    const from = (LINE_TEXT.lastIndex = this.position);
    const speaker = speakerIn(LINE_TEXT.exec(this.line)?.[0] ?? "", cast);
    if (speaker && this.line[from + speaker.speechStart - 1] === ":") {
      this.takeUpTo(from + speaker.start, "markup");
      const isStyled = this.line.slice(from + speaker.end, from + speaker.speechStart - 1).trim() !== "";
      this.takeUpTo(from + speaker.end, "speaker");
      if (isStyled) this.takeUpTo(from + speaker.speechStart - 1, "markup");
      this.takeUpTo(from + speaker.speechStart, "speaker");
    }
    while (!this.isDone) {
      if (this.take(/<</y, "punctuation")) this.command();
      else if (this.take(/\{/y, "punctuation")) this.code(/\}/y);
      else if (!this.takeFirst(PROSE)) this.take(/[^][^\\[#{</]*/y, "text");
    }
  }
}

/** Colours one line. It is forgiving, since half-typed lines need colour too. */
export function highlightLine(line: string, inBody: boolean, cast?: Cast): HighlightedLine {
  const highlighter = new Highlighter(line);
  highlighter.take(/[ \t]*/y, "text");
  const delimiter = highlighter.take(inBody ? /===/y : /---|===/y, "delimiter")?.[0];
  const staysInBody = delimiter ? delimiter === "---" : inBody;
  if (staysInBody) highlighter.body(cast);
  else highlighter.header();
  return { tokens: highlighter.tokens, inBody: staysInBody };
}
