import { indexFiles } from "../checker/project.ts";
import { FormatError } from "../runtime/errors.ts";
import { ORIGINAL_TITLE } from "../syntax/editor-headers.ts";
import type { SourceFile } from "../syntax/file.ts";
import { toName } from "../syntax/names.ts";
import { orFault, todo } from "./build.ts";
import type { Draft, DraftNode, Statement, Target, Todo } from "./form.ts";
import { Titles } from "./names.ts";
import { ExpressionPrinter, literalText } from "./print-expressions.ts";
import { StatementPrinter, type Shared } from "./print-statements.ts";
import { commentLines, headerText, tagText, TextPrinter } from "./print-text.ts";
import { Types, type Type } from "./types.ts";

/** A row of an import's report. */
export interface ImportTodo extends Omit<Todo, "kind"> {
  /** The source file. */
  path: string;
}

export interface DraftFile extends Draft {
  path: string;
}

export interface PrintedStory {
  /** In the order of the drafts. A `FormatError` stands for one that cannot be written. */
  texts: (string | FormatError)[];
  todos: ImportTodo[];
  start: string | undefined;
}

class StoryPrinter {
  readonly todos: ImportTodo[] = [];
  readonly titles: Titles;
  private readonly shared: Shared;
  private readonly declared: ReadonlySet<string>;
  private readonly reported = new Set<string>();
  private readonly nodes: { done: number; all: number };
  private path = "";

  constructor(
    private readonly drafts: readonly DraftFile[],
    beside: readonly SourceFile[],
    private readonly onProgress?: (share: number) => void,
  ) {
    this.nodes = { done: 0, all: drafts.reduce((sum, draft) => sum + draft.nodes.length, 0) };
    const { nodes, scope, declared } = indexFiles(beside, { assumeFunctions: true });
    const fixed = new Map(
      [...scope.variables].map(([name, { type }]) => [name.slice(1), (type === "any" ? "string" : type) as Type]),
    );
    this.declared = new Set([...declared.keys()].map((name) => name.slice(1)));
    this.titles = new Titles(
      drafts,
      nodes.flatMap(({ syntax }) => syntax.title?.name ?? []),
    );
    const pending: Todo[] = [];
    const around = { note: (todo: Todo) => void pending.push(todo), title: (target: Target) => this.title(target) };
    const expressions = new ExpressionPrinter(new Types(drafts, fixed), drafts, around);
    const ids = new Set(
      nodes.flatMap(({ syntax }) => syntax.lines.flatMap(({ id }) => id?.name.slice("line:".length) ?? [])),
    );
    const takePending = (): Todo[] =>
      pending.length === 0 ? pending : pending.splice(0).map((todo) => this.report(todo));
    this.shared = { ...around, expressions, text: new TextPrinter(expressions, around), takePending, ids, scratch: [] };
  }

  file({ path, nodes, notes = [], verbatim }: DraftFile): string {
    this.path = path;
    const top = this.lines(notes).lines;
    return (
      (top.length > 0 ? `${top.join("\n")}\n\n` : "") + (verbatim ?? nodes.map((node) => this.node(node)).join("\n"))
    );
  }

  /** One node for the variables and enums of all files, since a declaration holds everywhere. */
  declarations(): string {
    const { expressions, scratch } = this.shared;
    const stated = new Map(
      this.drafts
        .flatMap(({ variables = [] }) => variables)
        .reverse()
        .map((each) => [each.name, each]),
    );
    const lines = [...expressions.enums.values()].flatMap(({ name, cases }) => [
      `<<enum ${name}>>`,
      ...Array.from(cases, ([source, each]) => `    <<case ${each} = ${literalText(source)}>>`),
      "<<endenum>>",
    ]);
    for (const name of [...expressions.types.variables.keys(), ...scratch]) {
      if (this.declared.has(name)) continue;
      const { value, description } = stated.get(name) ?? {};
      const type = expressions.typeOfVariable(name);
      const initial =
        value?.kind === "case" && !type.startsWith("enum") ? ({ kind: "literal", value: value.name } as const) : value;
      if (description) lines.push(...commentLines(description).map((line) => `/${line}`));
      const text = initial ? expressions.print(initial, type).text : expressions.zero(type);
      lines.push(`<<declare ${expressions.variable(name)} = ${text}>>`);
    }
    return lines.length > 0
      ? `\ntitle: ${this.titles.names.fresh("Declarations")}\n---\n${lines.join("\n")}\n===\n`
      : "";
  }

  private report(todo: Todo): Todo {
    const { text, line, reason } = todo;
    // A line that is written once for each of its alternatives meets the same TODO each time.
    const key = [this.path, line, text, reason].join("\n");
    if (!this.reported.has(key)) this.todos.push({ path: this.path, line: Math.max(1, line), text, reason });
    this.reported.add(key);
    return todo;
  }

  private title(target: Target): string {
    const found = this.titles.find(target, this.path);
    if (found !== undefined) return found;
    this.shared.note(todo(target.title, target.line ?? 0, "None of the imported files has a node of this name."));
    return this.titles.names.of(`\n${target.title}`, target.title);
  }

  private lines(statements: readonly Statement[]): StatementPrinter {
    const printer = new StatementPrinter(this.shared);
    printer.body(statements);
    return printer;
  }

  private node(node: DraftNode): string {
    const { tags = [], position, headers = [], before = [] } = node;
    if (this.nodes.done++ % 100 === 0) this.onProgress?.(this.nodes.done / this.nodes.all);
    const title = this.titles.of(node);
    const above = this.lines(before).lines;
    const { lines, hasStatement } = this.lines(node.body);
    const coordinate = (value: number): number => Math.round(Math.max(-1e8, Math.min(1e8, value))) || 0;
    const all: [string, string][] = [
      [ORIGINAL_TITLE, title === node.title ? "" : node.title],
      ["tags", tags.map(tagText).join(" ")],
      ["position", position ? `${coordinate(position.x)},${coordinate(position.y)}` : ""],
      ...headers.map(([key, value]): [string, string] => [
        toName(key).replace(/^(title|when|subtitle|tracking)$/, "original_$1"),
        value,
      ]),
    ];
    let text = `${above.map((line) => `${line}\n`).join("")}title: ${title}\n`;
    for (const [key, value] of all) {
      const written = value && headerText(value);
      if (written) text += `${key}: ${written}\n`;
    }
    // Yarn leaves an empty node out, and a jump to it would fail.
    if (!hasStatement) lines.push("<<return>>");
    return `${text}---\n${lines.join("\n")}\n===\n`;
  }
}

/** Writes drafts as Yarn 3 that compiles together with the scripts `beside` them. */
export function printStory(
  drafts: readonly DraftFile[],
  beside: readonly SourceFile[] = [],
  onProgress?: (share: number) => void,
): PrintedStory {
  const kept = drafts.flatMap(({ path, verbatim }) => (verbatim === undefined ? [] : { path, text: verbatim }));
  const printer = new StoryPrinter(drafts, [...beside, ...kept], onProgress);
  const texts = drafts.map((draft) => orFault(() => printer.file(draft)));
  const first = texts.findIndex((text) => typeof text === "string");
  if (first >= 0) texts[first] = `${texts[first] as string}${printer.declarations()}`;
  const opening = drafts.find(({ start }) => start !== undefined);
  const start = opening && printer.titles.find({ title: opening.start ?? "" }, opening.path);
  return { texts, todos: printer.todos, start };
}
