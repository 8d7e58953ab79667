import { problem, type Problem, type ProblemKind, type Repair, type Span } from "../diagnostics.ts";
import { NAME } from "./names.ts";
import type { Name, NodeSyntax } from "./tree.ts";

const NAME_HERE = new RegExp(NAME, "y");
const SPACE = 32;
const TAB = 9;
const TAB_WIDTH = 8;

/** Abandons the rest of a line. Every fault is caught before the next line is read. */
class Fault extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Reads a node's text one line at a time. Nothing in Yarn spans lines, so no method passes `lineEnd`. */
export class Scanner {
  readonly text: string;
  position = 0;
  line = -1;
  lineStart = 0;
  lineEnd = -1;

  constructor(readonly node: NodeSyntax) {
    this.text = node.text;
  }

  /** Moves to the start of the next line. False at the end of the text. */
  nextLine(): boolean {
    if (this.lineEnd + 1 >= this.text.length) return false;
    this.position = this.lineStart = this.lineEnd + 1;
    const end = this.text.indexOf("\n", this.lineStart);
    this.lineEnd = end < 0 ? this.text.length : end;
    this.line += 1;
    return true;
  }

  /** Skips spaces and tabs, and returns their width as indentation. */
  skipSpaces(): number {
    let width = 0;
    for (; this.position < this.lineEnd; this.position += 1) {
      const code = this.text.charCodeAt(this.position);
      if (code === SPACE) width += 1;
      else if (code === TAB) width += TAB_WIDTH;
      else break;
    }
    return width;
  }

  peek(ahead = 0): string {
    return this.text.charAt(this.position + ahead);
  }

  sees(token: string): boolean {
    // Several times faster than startsWith for tokens this short.
    for (let index = 0; index < token.length; index += 1) {
      if (this.text.charCodeAt(this.position + index) !== token.charCodeAt(index)) return false;
    }
    return true;
  }

  seesLater(token: string): boolean {
    return this.text.slice(this.position, this.lineEnd).includes(token);
  }

  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.position += token.length;
    return true;
  }

  /** Moves past what a sticky pattern matches here, and returns it. */
  match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.position);
    if (!pattern.test(this.text)) return undefined;
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  name(): Name | undefined {
    const start = this.position;
    const name = this.match(NAME_HERE);
    return name === undefined ? undefined : { name, start, end: this.position };
  }

  /** Takes `word` if it stands here as a whole word. */
  takeWord(word: string): boolean {
    const start = this.position;
    if (this.sees(word) && this.match(NAME_HERE) === word) return true;
    this.position = start;
    return false;
  }

  /** Whether only a comment, or nothing, is left of the line. */
  atLineEnd(): boolean {
    return this.position >= this.lineEnd || this.sees("//");
  }

  /** From `start` to the line's last character that is not a space. */
  restOfLine(start = this.position): Span {
    return { start, end: start + this.text.slice(start, this.lineEnd).trimEnd().length };
  }

  report(kind: ProblemKind, span: Span, message: string, repair?: Repair): void {
    this.node.problems.push(problem(kind, span, message, repair));
  }

  fail(kind: ProblemKind, span: Span, message: string, repair?: Repair): never {
    throw new Fault(problem(kind, span, message, repair));
  }

  /** Records a caught fault and skips the rest of the line. Anything else is thrown on. */
  recover(error: unknown): void {
    if (!(error instanceof Fault)) throw error;
    this.node.problems.push(error.problem);
    this.position = this.lineEnd;
  }
}
