import { comment, guarded, isRemark, set, todo, variable } from "../build.ts";
import type { Branch, DraftNode, Expr, Speech, Statement, Target } from "../form.ts";
import { byChance, cutAtLabels, hasEnd, isLabel, jump, label, runsOf, type Outcome } from "../indented.ts";
import { Names } from "../names.ts";
import type { CodeReader } from "./code.ts";
import { closingBrackets, readUtterance } from "./pieces.ts";
import { titleOf, type Row, type Script } from "./rows.ts";
import { MUTATION, TextReader } from "./text.ts";

const RANDOM = /^%([\d.]*)(?:\s+|$)/;
const OTHERWISE = /^(?:elif\s|else if\s|else:?$)/;
const KEYWORD = /^(if|elif|else if|while|match|when)\s/;
const isResponse = ({ text }: Row): boolean => text.startsWith("- ");
const isDialogue = ({ text }: Row): boolean =>
  ![RANDOM, OTHERWISE, KEYWORD, MUTATION, /^(?:[-~|] |=>)/].some((each) => each.test(text));
const afterKeyword = (text: string): string => text.replace(KEYWORD, "").replace(/:$/, "");

/** Whether `row` belongs to the statement that `first` begins. */
function continues(first: Row, row: Row): boolean {
  if (isResponse(first)) return isResponse(row);
  if (RANDOM.test(first.text)) return RANDOM.test(row.text) && !row.isApart;
  return /^if\s/.test(first.text) && OTHERWISE.test(row.text);
}

/** Converts one file. Every `=> END` comes out as a `return`, and every `=>` as a jump. */
export class ScriptReader {
  private readonly names: Names;
  private readonly seen = new Set<string>();
  private title = "Start";

  constructor(
    private readonly script: Script,
    private readonly stem: string,
    private readonly code: CodeReader,
    private readonly target: (title: string, line: number) => Target,
  ) {
    this.names = new Names(script.titles);
  }

  read(): { nodes: DraftNode[]; notes: Statement[] } {
    const body = [...this.block(this.script.rows), ...this.script.lastComments.map(comment)];
    const opening = body.find((each) => !isRemark(each));
    const first = { title: this.names.fresh("Start"), body };
    const nodes = cutAtLabels(first, (title) => this.newTitle(title, "continued"));
    const isTitled = !opening || (isLabel(opening) && this.script.titles.has(opening.opens.title));
    return isTitled ? { nodes: nodes.slice(1), notes: first.body.filter(isRemark) } : { nodes, notes: [] };
  }

  private newTitle(title: string, suffix: string): string {
    return this.names.fresh(`${title.slice(0, 60)}_${suffix}`);
  }

  private block(rows: readonly Row[]): Statement[] {
    if (rows.length === 0) return [];
    const all: Statement[] = this.code.takeDoubts();
    for (const group of runsOf(rows, continues)) {
      const [first] = group;
      // Taken from the row, so that the statement does not repeat them inside itself.
      const comments = first.comments.splice(0).map(comment);
      const title = titleOf(first.text);
      if (title) all.push(this.label(title, comments));
      else for (const each of comments) all.push(each);
      const statements = title ? this.block(first.children) : this.group(group);
      for (const doubt of this.code.takeDoubts()) all.push(doubt);
      for (const statement of statements) all.push(statement);
    }
    return all;
  }

  private label(title: string, comments: Statement[]): Statement {
    this.title = this.seen.has(title) ? this.names.fresh(title) : title;
    this.seen.add(title);
    return label(this.title, comments);
  }

  private inside(row: Row): Statement[] {
    return [...row.comments.map(comment), ...this.block(row.children)];
  }

  private group(rows: readonly [Row, ...Row[]]): Statement[] {
    const [first] = rows;
    if (isResponse(first)) return [{ kind: "options", branches: rows.map((row) => this.response(row)) }];
    if (RANDOM.test(first.text)) return byChance(rows.map((row) => this.outcome(row)));
    if (!/^if\s/.test(first.text)) return this.single(first);
    return [{ kind: "if", clauses: rows.map((row) => ({ when: this.condition(row), body: this.inside(row) })) }];
  }

  private condition({ text, line }: Row): Expr | undefined {
    return KEYWORD.test(text) ? this.code.expression(afterKeyword(text), line) : undefined;
  }

  private single(row: Row): Statement[] {
    const { text, line } = row;
    if (text === "") return this.block(row.children);
    if (/^match\s/.test(text)) return this.match(row);
    if (/^while\s/.test(text)) {
      const title = this.newTitle(this.title, "loop");
      const [when, body] = [this.condition(row), this.inside(row)];
      return [label(title), ...guarded(when, hasEnd(body) ? body : [...body, jump(title)])];
    }
    if (KEYWORD.test(text) || OTHERWISE.test(text))
      return guarded(todo(text, line, "There is no if or match for this to belong to."), this.inside(row));
    if (text.startsWith("=>")) return [this.goto(text, line), ...this.inside(row)];
    if (MUTATION.test(text))
      return [...this.code.mutation(text.replace(MUTATION, ""), text, line), ...this.inside(row)];
    return this.dialogue(row);
  }

  private goto(text: string, line: number): Statement {
    const kind = text.startsWith("=><") ? "detour" : "jump";
    const title = text.replace(/^=><?/, "").trim();
    if (title === "END!") return { kind: "stop" };
    if (title === "END") return kind === "jump" ? { kind: "return" } : comment(text);
    if (!/^\{\{.*\}\}$/.test(title)) return { kind, target: this.target(title, line) };
    const target = this.code.expression(title.slice(2, -2), line);
    return target.kind === "todo" ? { ...target, text } : { kind, target };
  }

  private match(row: Row): Statement[] {
    const value = this.code.expression(afterKeyword(row.text), row.line);
    // The value is worked out once, however many cases there are.
    const name = ["variable", "literal", "todo"].includes(value.kind) ? undefined : `${this.stem} match ${row.line}`;
    const clauses = row.children.map((child) => {
      const { text, line } = child;
      if (/^else:?$/.test(text)) return { body: this.inside(child) };
      const when = /^when\s/.test(text)
        ? this.code.matches(name ? variable(name) : value, afterKeyword(text), line)
        : todo(text, line, "Only when and else can stand directly inside a match.");
      return { when, body: this.inside(child) };
    });
    if (clauses.length === 0) return [todo(row.text, row.line, "This match has no cases.")];
    const ordered = [...clauses.filter(({ when }) => when), ...clauses.filter(({ when }) => !when)];
    return [...(name ? [set(name, value)] : []), { kind: "if", clauses: ordered }];
  }

  private outcome(row: Row): Outcome {
    const [mark = "", written] = RANDOM.exec(row.text) ?? [];
    const rest = row.text.slice(mark.length);
    const end = rest.startsWith("[if ") ? closingBrackets(rest).get(0) : undefined;
    const when = end === undefined ? undefined : this.code.expression(rest.slice(4, end).replace(/\/$/, ""), row.line);
    const body = this.single({ ...row, comments: [], text: rest.slice((end ?? -1) + 1).trim() });
    const weight = written && Number.isFinite(Number(written)) ? Math.min(Number(written), 1e6) : 1;
    return { weight, when, body: [...row.comments.map(comment), ...body] };
  }

  /** A line or response, and what happens once it has been said. */
  private speech(text: string, line: number, isOption: boolean): [Speech & { kind: "line" }, Statement[]] {
    const { speaker, pieces, id, tags, condition, goto } = readUtterance(text, isOption);
    const after: Statement[] = [];
    const speech = {
      kind: "line" as const,
      speaker: speaker && new TextReader(speaker, this.code, line).parts(after),
      text: new TextReader(pieces, this.code, line).parts(after),
      when: condition === undefined ? undefined : this.code.expression(condition, line),
      id,
      tags,
      line,
    };
    return [speech, goto ? [...after, this.goto(goto, line)] : after];
  }

  private response(row: Row): Branch {
    const [speech, after] = this.speech(row.text.slice(2).trim(), row.line, true);
    return Object.assign(speech, { body: [...row.comments.map(comment), ...after, ...this.block(row.children)] });
  }

  private dialogue({ text, line, children }: Row): Statement[] {
    const other = children.findIndex((child) => !isDialogue(child) || child.children.length > 0);
    const more = children.slice(0, other < 0 ? children.length : other);
    const isConcurrent = text.startsWith("| ");
    const first = isConcurrent
      ? text.slice(2)
      : text.replace(/^\\(?=using|if|el|while|match|when|do|set|[-~%]|=>)/, "");
    const [speech, after] = this.speech([first, ...more.map((row) => row.text)].join("\n"), line, false);
    if (!isConcurrent && children.length === 0) return [speech, ...after];
    return [
      ...more.flatMap(({ comments }) => comments.map(comment)),
      ...(isConcurrent ? [todo(text, line, "Yarn says one line at a time, so this one follows the line above.")] : []),
      speech,
      ...after,
      ...this.block(children.slice(more.length)),
    ];
  }
}
