import { FormatError } from "../../runtime/errors.ts";
import type { Value } from "../../runtime/story.ts";
import { closing, guarded, not, odds, todo } from "../build.ts";
import type { Expr, Markup, Part, Statement } from "../form.ts";
import type { CodeReader } from "./code.ts";
import type { Piece } from "./pieces.ts";

const POINTS = new Set(["wait", "next"]);
/** Tags that last to the end of the line if nothing closes them. Any other is then mere text in brackets. */
const STYLES = new Set(
  "speed b i u s code p center left right fill indent url hint font font_size color bgcolor fgcolor outline_size outline_color wave tornado shake fade rainbow pulse".split(
    " ",
  ),
);
const CHARACTERS = new Map([
  ["lb", "["],
  ["rb", "]"],
  ["br", "\n"],
]);
export const MUTATION = /^(?:do!?|set|\$>>?)\s+/;
const MOST_OPEN = 20;
const MOST_ALTERNATIVES = 100;

const valueOf = (text: string): Value =>
  /^-?\d{1,9}(\.\d+)?$/.test(text) ? Number(text) : text.replace(/^"(.*)"$/, "$1");

/** Turns the pieces of one line into its parts. */
export class TextReader {
  private at = 0;
  private closingTags: Set<string> | undefined;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly code: CodeReader,
    private readonly line: number,
  ) {}

  /** Reads to the end, or inside an `[if]` to its `[else]` or `[/if]`. Mutations cannot be in a line, so they go to `effects`. */
  parts(effects: Statement[], depth = 0): Part[] {
    const { code, line } = this;
    const parts: Part[] = [];
    const open: Markup[] = [];
    // Markup cannot run from one Yarn line into the next.
    const write = (text: string): void => {
      if (open.length === 0) return void parts.push(text);
      for (const [at, row] of text.split("\n").entries())
        parts.push(...(at > 0 ? [...open.map(closing).reverse(), "\n", ...open] : []), row);
    };
    for (let piece = this.pieces[this.at]; piece; piece = this.pieces[this.at]) {
      const { kind, text } = piece;
      if (kind === "tag" && depth > 0 && (text === "else" || text === "/if")) break;
      if (depth + open.length > MOST_OPEN)
        throw new FormatError(`Line ${line} has more than ${MOST_OPEN} tags open at once.`);
      this.at += 1;
      if (kind === "text") write(text);
      else if (kind === "value") {
        const value = code.expression(text, line);
        parts.push(value.kind === "todo" ? { ...value, text: `{{${text}}}` } : { kind: "value", value });
      } else if (kind === "random") parts.push(this.random(piece.text, piece.alternatives, effects, depth));
      else if (text.startsWith("if ")) parts.push(this.conditional(text.slice(3), effects, depth));
      else if (MUTATION.test(text)) effects.push(...code.mutation(text.replace(MUTATION, ""), `[${text}]`, line));
      else if (CHARACTERS.has(text)) write(CHARACTERS.get(text) ?? "");
      else parts.push(this.marker(text, open));
    }
    for (const marker of open.reverse()) parts.push(closing(marker));
    return parts;
  }

  private random(text: string, alternatives: Piece[][], effects: Statement[], depth: number): Part {
    const count = alternatives.length;
    if (count > MOST_ALTERNATIVES)
      return todo(`[[${text}]]`, this.line, `There are more than ${MOST_ALTERNATIVES} alternatives here.`);
    const clauses = alternatives.map((pieces, at) => {
      const inner: Statement[] = [];
      const parts = new TextReader(pieces, this.code, this.line).parts(inner, depth);
      if (inner.length > 0)
        effects.push(todo(`[[${text}]]`, this.line, "A mutation inside a random alternative is not run."));
      return { when: at < count - 1 ? odds(1, count - at) : undefined, text: parts };
    });
    return { kind: "either", clauses };
  }

  private conditional(test: string, effects: Statement[], depth: number): Part {
    const when = this.code.expression(test, this.line);
    const side = (holds: Expr): Part[] => {
      const inner: Statement[] = [];
      const text = this.parts(inner, depth + 1);
      if (inner.length > 0) effects.push(...guarded(holds, inner));
      this.at += 1;
      return text;
    };
    const first = { when, text: side(when) };
    return {
      kind: "either",
      clauses: this.pieces[this.at - 1]?.text === "else" ? [first, { text: side(not(when)) }] : [first],
    };
  }

  private isClosed(name: string): boolean {
    this.closingTags ??= new Set(this.pieces.filter(({ kind }) => kind === "tag").map(({ text }) => text));
    return this.closingTags.has(`/${name}`);
  }

  private marker(text: string, open: Markup[]): Part {
    const [head = "", slash, name = ""] = /^(\/?)([a-z_]\w*)(?=$|[ =])/i.exec(text) ?? [];
    if (slash) {
      const at = open.findLastIndex((each) => each.name === name);
      const [opened] = at < 0 ? [] : open.splice(at, 1);
      return opened
        ? closing(opened)
        : todo(`[${text}]`, this.line, "Nothing in this part of the line opens this tag.");
    }
    if (!head || !(POINTS.has(name) || STYLES.has(name) || this.isClosed(name))) return `[${text}]`;
    const properties: Record<string, Value | Expr> = {};
    const valued = (value: string): Value | Expr =>
      /^\{\{.*\}\}$/.test(value) ? this.code.expression(value.slice(2, -2), this.line) : valueOf(value);
    for (const word of text.match(/(?:"[^"]*"|\{\{[^{}]*\}\}|\[[^[\]]*\]|\S)+/g) ?? []) {
      const sign = word.indexOf("=");
      if (sign > 0) properties[word.slice(0, sign)] = valued(word.slice(sign + 1));
      else if (word !== name) properties[word] = true;
    }
    const marker: Markup = { kind: "markup", form: POINTS.has(name) ? "point" : "open", name, properties };
    if (marker.form === "open") open.push(marker);
    return marker;
  }
}
