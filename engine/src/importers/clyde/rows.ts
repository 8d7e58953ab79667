import { FormatError } from "../../runtime/errors.ts";
import { nest, type Indented } from "../indented.ts";

/** One thing said or done, with the logic blocks on either side of it. A row seldom has more than one. */
export interface Item {
  logic: string[];
  speaker?: string;
  text?: string;
  /** With its suffixes. */
  id?: string;
  tags: string[];
  /** As written, with its arrow. */
  divert?: string;
}

export interface Row extends Indented<Row> {
  /** A `branch` is a variation's item or a match's case. */
  kind: "plain" | "block" | "option" | "variations" | "match" | "branch" | "stray";
  /** A block's name, an option's mark, a mode, what is matched, a case's value, or the stray text. */
  head: string;
  items: Item[];
  /** Those above it and at its end. */
  comments: string[];
}

export interface Script {
  rows: Row[];
  /** Files by their alias. */
  links: Map<string, string>;
  lastComments: string[];
}

const QUOTED = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const LOGIC = new RegExp(String.raw`\{(?:${QUOTED}|[^{}"'])*\}`, "y");
const CASE = new RegExp(String.raw`(?:${QUOTED}|[-@\w.]+)[ \t]*:`, "y");
const MODE = /\([ \t]*(?:shuffle[ \t]*)?(?:(?:sequence|once|cycle)[ \t]*)?(?=-|$)/my;
const TEXT = /(?:\\.|[$#](?![\p{L}\d_])|[^\n$#{])+/uy;
const SPEAKER = /(?:\\.|[^\n$#{:\\])+:/y;
const DIVERT = /<-|->(?:(?!<-|--)[^\n{$#])*/y;
const MOST_LOGIC = 20;

/** Brackets, not indentation, enclose variations and matches, so the rows in them are given an indent that nests them. */
interface Bracket {
  row: Row;
  /** How far a match's cases are indented. */
  column?: number;
}

const unescaped = (text: string): string => text.replace(/\\([^n])/g, "$1").trim();

class Scanner {
  readonly script: Script = { rows: [], links: new Map(), lastComments: [] };
  private readonly brackets: Bracket[] = [];
  private at = 0;
  private line = 1;

  constructor(private readonly source: string) {
    while (this.at < source.length) {
      const column = this.take(/[ \t]*/y).length;
      while (this.hasMoreOnLine()) this.row(column);
      this.take(/\n/y);
    }
    this.closeAll();
  }

  private take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return "";
    const text = this.source.slice(this.at, pattern.lastIndex);
    this.at += text.length;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.line += 1;
    return text;
  }

  private hasMoreOnLine(): boolean {
    this.take(/[^\S\n]*/y);
    return this.at < this.source.length && this.source[this.at] !== "\n";
  }

  private closeAll(): void {
    const row = this.brackets.pop()?.row;
    if (row) throw new FormatError(`The ${row.kind === "match" ? "{" : "("} on line ${row.line} is never closed.`);
  }

  private add(kind: Row["kind"], head: string, indent: number): Row {
    const comments = this.script.lastComments.splice(0);
    const row: Row = { kind, head: head.trim(), indent, line: this.line, items: [], comments, children: [] };
    this.script.rows.push(row);
    return row;
  }

  /** Reads at least one character, and at most one row. */
  private row(column: number): unknown {
    const bracket = this.brackets.at(-1);
    const base = bracket ? bracket.row.indent + 2 : 0;
    const indent = base + column;
    let text: string;
    if ((text = this.take(/--.*/y))) return this.script.lastComments.push(text.slice(2).trim());
    if (column === 0 && (text = this.take(/==(?:(?!--).)*/y))) {
      this.closeAll();
      return this.add("block", text.slice(2), 0);
    }
    if ((text = this.take(/@link[ \t].*/y))) {
      const [alias = "", path = alias] = text
        .slice("@link".length)
        .split("=")
        .map((each) => each.trim());
      this.script.lastComments.push(text);
      return this.script.links.set(alias, path);
    }
    if (bracket?.row.kind === "variations") {
      if (this.take(/\)/y)) return this.brackets.pop();
      if (this.take(/-(?!>)/y)) return this.add("branch", "", base - 1);
    } else if (bracket) {
      if (this.take(/\}/y)) return this.brackets.pop();
      const isFirstOnLine = this.script.rows.at(-1)?.line !== this.line;
      if (isFirstOnLine && column <= (bracket.column ??= column) && (text = this.take(CASE)))
        return this.add("branch", text.slice(0, -1), base - 1);
    }
    if ((text = this.take(MODE))) return this.brackets.push({ row: this.add("variations", text.slice(1), indent) });
    if ((text = this.take(/\{[ \t]*match[ \t][^\n{}]*$/my)))
      return this.brackets.push({ row: this.add("match", text.slice(text.indexOf("match") + "match".length), indent) });
    text = this.take(/[*+>](?:[ \t]*=)?/y);
    return this.items(this.add(text ? "option" : "plain", text, indent));
  }

  private items(row: Row): void {
    let item: Item = { logic: [], tags: [] };
    row.items.push(item);
    const next = (): Item => {
      if (item.text !== undefined || item.divert) row.items.push((item = { logic: [], tags: [] }));
      return item;
    };
    while (this.hasMoreOnLine()) {
      let text: string;
      if ((text = this.take(/--.*/y))) row.comments.push(text.slice(2).trim());
      else if ((text = this.take(LOGIC))) {
        if (item.logic.push(text.slice(1, -1).trim()) > MOST_LOGIC)
          throw new FormatError(`Line ${row.line} has more than ${MOST_LOGIC} logic blocks.`);
      } else if ((text = this.take(/\{.*/y))) this.add("stray", text, row.indent + 0.5);
      else if ((text = this.take(DIVERT))) next().divert = text.trim();
      else if ((text = this.take(/\$[\p{L}\d_][\p{L}\d_&@]*/uy))) item.id = text.slice(1);
      else if ((text = this.take(/#[\p{L}\d_][\p{L}\d_.-]*/uy))) item.tags.push(text.slice(1));
      else if ((text = this.take(/"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'/y)))
        next().text = text
          .slice(1, -1)
          .replaceAll(`\\${text.charAt(0)}`, text.charAt(0))
          .trim();
      else if (next().speaker === undefined && (text = this.take(SPEAKER))) item.speaker = unescaped(text.slice(0, -1));
      else item.text = unescaped(this.take(TEXT));
    }
  }
}

export function readScript(source: string): Script {
  const { script } = new Scanner(source);
  // A block's content may be indented or not. Either way it is made the block's children.
  for (const row of script.rows) if (row.kind !== "block") row.indent += 1;
  return { ...script, rows: nest(script.rows) };
}
