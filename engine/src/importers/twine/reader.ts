import { todo } from "../build.ts";
import type { Expr } from "../form.ts";
import { BLOCK_TAG, decodeEntities, INLINE_TAGS } from "./html.ts";
import { codeTodo, lineCounter, shortened } from "./passages.ts";
import { effect, styled, type Piece } from "./pieces.ts";
import type { Scene } from "./scene.ts";

/** The pieces of one hook or macro body, with the styles that are open in it. */
export interface Run {
  pieces: Piece[];
  /** Where each opening mark stands. It stays as text unless it is closed. */
  marks: Map<string, number>;
}

/** Text that holds no markup. The slashes of a web address and the underscores in a word are none. */
const PROSE =
  /[^\s!-/:-@[-`{-~](?:[^\n!-/:-@[-`{-~]+|[,.?;!]|(?<=https?):\/\/[^\s<>[\]"']*|:|(?<=\w)_(?=[^\W_])){0,200}/y;

/** The text and the target in `[[…]]`. */
export function linkParts(inside: string): [text: string, target: string] {
  const [right, left, bar] = [inside.lastIndexOf("->"), inside.indexOf("<-"), inside.lastIndexOf("|")];
  if (right >= 0) return [inside.slice(0, right), inside.slice(right + 2)];
  if (left >= 0) return [inside.slice(left + 2), inside.slice(0, left)];
  return bar >= 0 ? [inside.slice(0, bar), inside.slice(bar + 1)] : [inside, inside];
}

/** Reads the markup that Harlowe and SugarCube have in common. */
export abstract class Reader {
  protected at = 0;
  /** Above 0, a line feed is a space. */
  protected collapsing = 0;
  private readonly lineAt: (offset: number) => number;
  /** Markup names by the marks that stand on both sides of the text. */
  protected abstract readonly styles: Readonly<Record<string, string>>;

  constructor(
    protected readonly text: string,
    line: number,
    readonly scene: Scene,
  ) {
    this.lineAt = lineCounter(text, line);
    scene.spend(text.length + 10, line);
  }

  abstract all(): Piece[];
  /** Reads what only this format has, if that comes next. */
  protected abstract special(run: Run): Piece[] | undefined;

  protected get line(): number {
    return this.lineAt(this.at);
  }

  /** Text in a value is markup too, which can be converted only if it is all there. */
  printed(expr: Expr, source: string, line: number): Piece[] {
    const hasMarkup = (part: Expr): boolean =>
      part.kind === "binary"
        ? hasMarkup(part.left) || hasMarkup(part.right)
        : part.kind === "literal" && /\[\[|<[<a-z]|\([\w-]+:/i.test(String(part.value));
    return this.scene.using(expr, (value) => {
      if (value.kind === "literal") return this.markup(String(value.value), line);
      if (value.kind === "todo") return [effect({ ...value, text: source })];
      return hasMarkup(value)
        ? [effect(todo(source, line, "This builds markup as the story runs."))]
        : [{ kind: "value", value }];
    });
  }

  /** Reads other text of the same format. */
  protected inner(text: string, line: number): Piece[] {
    return this.scene.book.read({ text, line, tags: [] }, this.scene);
  }

  /** Like `inner`, but quick on plain words, which most link texts are. */
  protected markup(text: string, line: number): Piece[] {
    return /^[a-z\d ,.?]*$/i.test(text) ? [text] : this.inner(text, line);
  }

  protected peek(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    return sticky.exec(this.text);
  }

  protected take(sticky: RegExp): RegExpExecArray | null {
    const match = this.peek(sticky);
    if (match) this.at += match[0].length;
    return match;
  }

  /** Takes the text before `end`, and `end` too; or the rest, if there is none. */
  protected upTo(end: string): string {
    const found = this.text.indexOf(end, this.at);
    const inside = this.text.slice(this.at, found < 0 ? undefined : found);
    this.at = found < 0 ? this.text.length : found + end.length;
    return inside;
  }

  /** Whether what was read since `from` has its line to itself. */
  protected isAlone(from: number): boolean {
    const before = this.text.slice(Math.max(0, from - 40), from);
    return this.collapsing === 0 && /(^|\n)[ \t]*$/.test(before) && this.peek(/[ \t]*(?:\n|$)/y) !== null;
  }

  protected until(isEnd: () => boolean): Piece[] {
    return this.scene.nested(this.line, () => {
      const run: Run = { pieces: [], marks: new Map() };
      while (this.at < this.text.length && !isEnd())
        for (const piece of this.prose() ??
          (this.text[this.at] === "\n" ? undefined : this.special(run)) ??
          this.common(run))
          run.pieces.push(piece);
      return run.pieces;
    });
  }

  /** Styles the rest of the line as a heading. */
  protected heading(run: Run): Piece[] {
    run.marks.set("heading", run.pieces.length);
    return [""];
  }

  private prose(): Piece[] | undefined {
    const from = (PROSE.lastIndex = this.at);
    return PROSE.test(this.text) ? [this.text.slice(from, (this.at = PROSE.lastIndex))] : undefined;
  }

  private closed({ pieces, marks }: Run, key: string, name: string): Piece[] | undefined {
    const opened = marks.get(key);
    if (opened === undefined) return undefined;
    const [open = "", close = ""] = styled(name, []);
    marks.delete(key);
    pieces[opened] = open;
    return [close];
  }

  private common(run: Run): Piece[] {
    if (this.take(/\\[ \t]*\n|\n[ \t]*\\/y)) return [];
    if (this.text[this.at] === "\n") {
      this.at += 1;
      return [...(this.closed(run, "heading", "b") ?? []), this.collapsing > 0 ? " " : "\n"];
    }
    const line = this.line;
    if (this.take(/<!--/y)) return [effect({ kind: "comment", text: this.upTo("-->").trim() })];
    const tag = this.take(/<(\/?)([a-z][\w-]*)((?:\s[^<>]*)?)\/?>/iy);
    if (tag) return this.tag(run, tag, line);
    const entity = this.take(/&#?\w{1,32};/y);
    if (entity) return [decodeEntities(entity[0])];
    const pair = this.text.slice(this.at, this.at + 2);
    const mark = Object.hasOwn(this.styles, pair) ? pair : pair.charAt(0);
    const name = this.styles[mark];
    this.at += mark.length;
    const close = name && this.closed(run, mark, name);
    if (name && !close && (mark.length > 1 || !this.peek(/\s/y))) run.marks.set(mark, run.pieces.length);
    return close || [mark];
  }

  private tag(run: Run, [whole, slash, tagName = "", attributes = ""]: RegExpExecArray, line: number): Piece[] {
    const name = tagName.toLowerCase();
    const style = INLINE_TAGS.get(name);
    const breaks = BLOCK_TAG.test(name) ? ["\n"] : [];
    if (slash) return [...((style && this.closed(run, name, style)) || []), ...breaks];
    if (name === "script" || name === "style")
      return [effect(codeTodo(name === "style" ? "stylesheet" : name, this.upTo(`</${tagName}>`), line))];
    const [, , passage] = /data-passage=(["'])(.*?)\1/.exec(attributes) ?? [];
    if (passage && (name === "a" || name === "button")) {
      const setter = /data-setter=(["'])(.*?)\1/.exec(attributes)?.[2];
      const body = setter ? this.inner(`<<set ${setter}>>`, line) : [];
      const jump = this.scene.goTo({ kind: "literal", value: passage }, line);
      return [{ kind: "link", text: this.inner(this.upTo(`</${tagName}>`), line), body: [...body, ...jump] }];
    }
    const isKnown = !/\w/.test(attributes) && (style || breaks.length > 0 || name === "span");
    const lead = [...breaks, ...(isKnown ? [] : [effect(todo(shortened(whole), line, "Yarn has no HTML."))])];
    if (style) run.marks.set(name, run.pieces.length + lead.length);
    return [...lead, ""];
  }
}
