import { FormatError } from "../runtime/errors.ts";
import { isEither, todo, variable } from "./build.ts";
import type { Branch, Expr, Part, Speech, Statement, Todo } from "./form.ts";
import type { ExpressionPrinter, Surroundings } from "./print-expressions.ts";
import { commentLines, tagText, type PlainPart, type TextPrinter } from "./print-text.ts";

/** What the statements of all nodes share. */
export interface Shared extends Surroundings {
  expressions: ExpressionPrinter;
  text: TextPrinter;
  /** The TODOs noted since they were last taken. */
  takePending(): Todo[];
  /** The IDs in use. */
  ids: Set<string>;
  /** The text variables that hold a line's alternatives. */
  scratch: string[];
}

const MOST_DEPTH = 90;
const INDENTS = Array.from({ length: 2 * MOST_DEPTH + 2 }, (_, depth) => "    ".repeat(depth));

/** Neither a choice nor a line break: a line of such parts, as most are, is written as it stands. */
const isSimple = (part: Part): part is PlainPart => (typeof part === "string" ? !part.includes("\n") : !isEither(part));

/** A line's parts, cut at each line feed. */
function rowsOf(parts: readonly PlainPart[]): PlainPart[][] {
  const rows: PlainPart[][] = [[]];
  for (const part of parts) {
    const [first = "", ...others] = typeof part === "string" ? part.split("\n") : [part];
    rows.at(-1)?.push(first);
    for (const row of others) rows.push([row]);
  }
  return rows;
}

/** Writes one node's body. */
export class StatementPrinter {
  readonly lines: string[] = [];
  /** Whether it has written anything but comments. */
  hasStatement = false;
  private depth = 0;
  private scratchInUse = 0;
  /** The depth of a group of options that the next would join, unless a blank line comes between. */
  private openGroup = -1;

  constructor(private readonly shared: Shared) {}

  body(statements: readonly Statement[]): void {
    for (const statement of statements) {
      this.scratchInUse = 0;
      this.statement(statement);
    }
    this.flush();
  }

  private flush(): void {
    for (const { text, reason } of this.shared.takePending())
      for (const line of commentLines(`TODO: ${reason}\n${text}`)) this.lines.push(INDENTS[this.depth] + line);
  }

  private write(line: string): void {
    this.flush();
    this.lines.push(INDENTS[this.depth] + line);
    this.hasStatement = true;
    this.openGroup = -1;
  }

  private nested(statements: readonly Statement[]): void {
    if (++this.depth > MOST_DEPTH) throw new FormatError(`It is nested more than ${MOST_DEPTH} deep.`);
    this.body(statements);
    this.depth -= 1;
  }

  private test(expr: Expr): string {
    return this.shared.expressions.print(expr, "bool").text;
  }

  private condition({ when, once }: Pick<Speech, "when" | "once">): string {
    return `<<${[once && "once", when && `if ${this.test(when)}`].filter(Boolean).join(" ")}>>`;
  }

  private statement(statement: Statement): void {
    const { expressions, text } = this.shared;
    switch (statement.kind) {
      case "line":
        return this.line(statement);
      case "options":
      case "group":
        return this.branches(statement.branches, statement.kind === "options" ? "->" : "=>");
      case "if":
        return this.ifBlock(statement.clauses, ({ body }) => this.nested(body));
      case "once":
        this.write(this.condition({ when: statement.when, once: true }));
        this.nested(statement.body);
        if (statement.otherwise?.length) {
          this.write("<<else>>");
          this.nested(statement.otherwise);
        }
        return this.write("<<endonce>>");
      case "set": {
        if (statement.value.kind === "todo")
          return this.shared.note({ ...statement.value, text: `${statement.name} = ${statement.value.text}` });
        const name = expressions.variable(statement.name);
        const value = expressions.print(statement.value, expressions.typeOfVariable(statement.name)).text;
        const [, operator, amount] =
          (value.startsWith(`${name} `) && /^ ([-+]) ([^\s"]+)$/.exec(value.slice(name.length))) || [];
        return this.write(operator ? `<<set ${name} ${operator}= ${amount}>>` : `<<set ${name} to ${value}>>`);
      }
      case "jump":
      case "detour": {
        const { kind, target } = statement;
        return this.write(
          `<<${kind} ${"kind" in target ? `{${expressions.print(target, "string").text}}` : this.shared.title(target)}>>`,
        );
      }
      case "command": {
        const written = text.command(this.settled(statement.text));
        return written ? this.write(`<<${written}>>`) : undefined;
      }
      case "call":
        return this.write(`<<call ${expressions.callText(statement.call)}>>`);
      case "comment":
        this.flush();
        for (const line of commentLines(statement.text)) this.lines.push(INDENTS[this.depth] + line);
        return;
      case "todo":
        return this.shared.note(statement);
      default:
        return this.write(`<<${statement.kind}>>`);
    }
  }

  private ifBlock<Clause extends { when?: Expr | undefined }>(
    clauses: readonly Clause[],
    inside: (clause: Clause) => void,
  ): void {
    for (const [index, clause] of clauses.entries()) {
      const { when } = clause;
      this.write(
        index === 0 ? `<<if ${when ? this.test(when) : "true"}>>` : when ? `<<elseif ${this.test(when)}>>` : "<<else>>",
      );
      inside(clause);
      // Clauses after one that always holds can never run, but their words are kept.
      if (!when && index > 0 && index < clauses.length - 1) {
        this.depth += 1;
        this.write("<<if false>>");
        for (const rest of clauses.slice(index + 1)) inside(rest);
        this.write("<<endif>>");
        this.depth -= 1;
        break;
      }
    }
    if (clauses.length > 0) this.write("<<endif>>");
  }

  /** Works out each `either` into a variable beforehand. */
  private settled(parts: readonly Part[]): readonly PlainPart[] {
    if (parts.every(isSimple)) return parts;
    const { expressions, scratch, text } = this.shared;
    return parts.map((part) => {
      if (!isEither(part)) return part;
      const key = (scratch[this.scratchInUse] ??= `\ntext ${this.scratchInUse + 1}`);
      this.scratchInUse += 1;
      const clauses =
        part.clauses.at(-1)?.when || part.clauses.length === 0 ? [...part.clauses, { text: [] }] : part.clauses;
      this.ifBlock<(typeof part.clauses)[number]>(clauses, (clause) => {
        if (++this.depth > MOST_DEPTH) throw new FormatError(`It is nested more than ${MOST_DEPTH} deep.`);
        this.write(`<<set ${expressions.variable(key)} to ${text.stringOf(this.settled(clause.text))}>>`);
        this.depth -= 1;
      });
      return { kind: "value", value: variable(key) };
    });
  }

  private ending({ when, once, id, tags = [], line = 0 }: Speech): string {
    const { ids } = this.shared;
    const condition = once || when ? ` ${this.condition({ when, once })}` : "";
    if (!id && tags.length === 0) return condition;
    const own = id && tagText(id);
    const isTaken = own !== undefined && ids.has(own);
    if (isTaken) this.shared.note(todo(own, line, "Another line has this ID, so this one has none."));
    else if (own) ids.add(own);
    let written = condition;
    for (const tag of tags) {
      const text = tagText(tag);
      if (text) written += ` #${/^(?:line|shadow):/.test(text) ? text.replace(":", "_") : text}`;
    }
    return own && !isTaken ? `${written} #line:${own}` : written;
  }

  private line(speech: Speech): void {
    const { speaker, text, when, once, id } = speech;
    const row =
      text.every(isSimple) &&
      speaker?.every(isSimple) !== false &&
      this.shared.text.line(speaker as PlainPart[] | undefined, text);
    if (row) return this.write(row + this.ending(speech));
    const [either, ...more] = text.filter(isEither);
    // With one choice in it, the line is written out once for each, which reads and translates better than a variable.
    if (either && more.length === 0 && !id && !once) {
      const at = text.indexOf(either);
      const clauses = either.clauses.at(-1)?.when ? [...either.clauses, { when: undefined, text: [] }] : either.clauses;
      const bodies = clauses.map((clause) => ({
        when: clause.when,
        body: [{ ...speech, kind: "line", when: undefined, text: text.toSpliced(at, 1, ...clause.text) } as const],
      }));
      const block: Statement = { kind: "if", clauses: bodies };
      if (clauses.length > 0) return this.statement(when ? { kind: "if", clauses: [{ when, body: [block] }] } : block);
    }
    const name = speaker && this.settled(speaker);
    const rows = rowsOf(this.settled(text))
      .map((row) => this.shared.text.line(name, row))
      .filter(Boolean);
    if (rows.length === 0 && (id || speech.tags?.length)) rows.push('{""}');
    if (rows.length > 1 && (when || once)) {
      this.write(this.condition(speech));
      rows.forEach((row, index) =>
        this.write(`    ${row}${index === 0 ? this.ending({ ...speech, when: undefined, once: false }) : ""}`),
      );
      return this.write(once ? "<<endonce>>" : "<<endif>>");
    }
    rows.forEach((row, index) => this.write(row + (index === 0 ? this.ending(speech) : "")));
  }

  private branches(branches: readonly Branch[], arrow: string): void {
    const texts = branches.map(({ speaker, text }) => ({
      speaker: speaker && this.settled(speaker),
      text: this.settled(text),
    }));
    if (this.openGroup === this.depth && branches.length > 0) this.lines.push("");
    const heads = branches.map((branch, index) => {
      const { speaker, text = [] } = texts[index] ?? {};
      return `${arrow} ${this.shared.text.line(speaker, text) || '{""}'}${this.ending(branch)}`;
    });
    branches.forEach(({ body }, index) => {
      this.write(heads[index] ?? "");
      this.nested(body);
    });
    if (branches.length > 0) this.openGroup = this.depth;
  }
}
