import { checkTypes } from "../../checker/check-types.ts";
import type { ProjectIndex } from "../../checker/project.ts";
import type { Scope } from "../../checker/types.ts";
import { PROBLEMS, type Span } from "../../diagnostics.ts";
import { applyEdits, backwards, EditRefused, insertIn, type FileEdit } from "../../syntax/edits.ts";
import { parseNode } from "../../syntax/node.ts";
import type { NodeSyntax } from "../../syntax/tree.ts";
import { appendNodes } from "../add-node.ts";
import { declarationOf, declarationPlace } from "../declarations.ts";
import { deeperOf, Place, type Caret, type Rows, type Slot } from "./place.ts";
import { variablesOf } from "./vocabulary.ts";
import { LogicWriter } from "./write-logic.ts";

export interface Inserted {
  edits: FileEdit[];
  /** What to select in the caret's file once the edits are made. Without it, the selection stays with its words. */
  selection?: Span;
  /** Where the caret is left behind a command: the line break and indentation to put first if the writer types on. */
  lineBreak?: string;
}

type Edit = Span & { text: string };

const errorsIn = (node: NodeSyntax, scope: Scope): string[] =>
  [...node.problems, ...checkTypes(node, scope).problems].flatMap(({ kind, message }) =>
    PROBLEMS[kind][1] === "error" ? message : [],
  );

/** Where an edit's text starts once all are made. */
function startAfter<Each extends Edit>(edits: readonly Each[], edit: Each): number {
  const order = backwards(edits);
  const earlier = order.slice(order.indexOf(edit) + 1);
  return earlier.reduce((at, { start, end, text }) => at + text.length - (end - start), edit.start);
}

/** The edits of one gesture, as they are gathered. Offsets count from the start of the caret's node. */
export class Draft {
  readonly place: Place;
  readonly logic: LogicWriter;
  lineBreak: string | undefined;
  private readonly own: Edit[] = [];
  private readonly elsewhere: FileEdit[] = [];
  private selected: (Span & { edit: Edit }) | undefined;

  constructor(
    private readonly project: ProjectIndex,
    caret: Caret,
  ) {
    this.place = new Place(project, caret);
    this.logic = new LogicWriter(variablesOf(project));
  }

  replace({ start, end }: Span, text: string): Edit {
    const edit = { start, end, text };
    this.own.push(edit);
    return edit;
  }

  /** Edits outside the node. */
  add(edits: readonly FileEdit[]): void {
    this.elsewhere.push(...edits);
  }

  /** Selects some words of an edit, or else puts the caret at the end of its last row. */
  select(edit: Edit, words?: string): void {
    const start = words === undefined ? edit.text.trimEnd().length : edit.text.indexOf(words);
    this.selected = { edit, start, end: start + (words?.length ?? 0) };
  }

  /** Puts rows in a slot. Where that is at the caret's vacant row, they take its place. */
  write({ before, indent }: Slot, lines: readonly string[]): Edit {
    const { row, vacancy, rows, starts, node } = this.place;
    const fills = row !== undefined && vacancy !== undefined && (before === row || before === row + 1);
    // An arrow would take a deeper row under it for its reply.
    const depth = /^[-=]>/.test(lines.at(-1) ?? "")
      ? deeperOf(indent, this.place.indentAt(fills ? row + 1 : before))
      : indent;
    const text = lines.map((line) => depth + line).join("\n");
    if (fills) {
      const start = starts[row] ?? 0;
      const kept = rows[row] === depth ? depth.length : 0;
      return this.replace({ start: start + kept, end: start + (rows[row]?.length ?? 0) }, text.slice(kept));
    }
    this.vacate();
    const at = starts[before] ?? node.syntax.text.length;
    return this.replace({ start: at, end: at }, before < starts.length ? `${text}\n` : `\n${text}`);
  }

  /** Clears the caret's blank row, when nothing goes there. At the margin it stays, since it may part two sets of choices. */
  vacate(): void {
    const { row, vacancy, rows, starts } = this.place;
    if (row === undefined || vacancy !== "blank") return;
    const start = starts[row] ?? 0;
    const end = start + (rows[row]?.length ?? 0);
    if (this.place.indentAt(row) !== "") this.replace({ start, end: starts[row + 1] ?? end }, "");
    else if (end > start) this.replace({ start, end }, "");
  }

  /** Puts rows inside a block, one level deeper. Returns the edit that holds the closing rows. */
  wrap({ first, last }: Rows, opener: string, closers: readonly string[]): Edit {
    const { rows, starts, step } = this.place;
    const indent = this.place.indentAt(first);
    const put = (at: number, text: string): Edit => this.replace({ start: at, end: at }, text);
    put(starts[first] ?? 0, `${indent}${opener}\n`);
    for (let row = first; row <= last; row += 1) if (rows[row]) put(starts[row] ?? 0, step);
    return put((starts[last] ?? 0) + (rows[last]?.length ?? 0), closers.map((line) => `\n${indent}${line}`).join(""));
  }

  /** The edits, with declarations for the new variables. It refuses them if they would bring an error. */
  finish(): Inserted {
    const { project, own, elsewhere, selected, lineBreak } = this;
    const { node, isNewNode } = this.place;
    this.declare();
    const text = applyEdits(node.syntax.text, own);
    this.requireNoNewError(text);
    const made: FileEdit[] = isNewNode
      ? [appendNodes(project, node.path, text)]
      : own.map((edit) => ({ ...edit, path: node.path, start: node.offset + edit.start, end: node.offset + edit.end }));
    const edits = [...made, ...elsewhere];
    if (!selected) return { edits };
    const inFile = edits.filter(({ path }) => path === node.path);
    const index = own.indexOf(selected.edit);
    const holder = (index < 0 ? selected.edit : made[isNewNode ? 0 : index]) as FileEdit;
    const inHolder = isNewNode && index >= 0 ? holder.text.length - text.length + startAfter(own, selected.edit) : 0;
    const at = startAfter(inFile, holder) + inHolder;
    return { edits, selection: { start: at + selected.start, end: at + selected.end }, lineBreak };
  }

  private declare(): void {
    const { project, logic } = this;
    const place = logic.newVariables.size > 0 ? declarationPlace(project, this.place.node) : undefined;
    if (!place) return;
    const { node, at, indent } = place;
    const lines = Array.from(logic.newVariables, ([name, type]) => `${indent}${declarationOf(project, name, type)}\n`);
    const text = (node.syntax.text[at - 1] === "\n" ? "" : "\n") + lines.join("");
    if (node.syntax === this.place.node.syntax) this.own.unshift({ start: at, end: at, text });
    else this.elsewhere.push(insertIn(node, at, text));
  }

  private requireNoNewError(text: string): void {
    const { scope } = this.project;
    const variables = new Map(scope.variables);
    for (const [name, type] of this.logic.newVariables) variables.set(name, { type, isSmart: false });
    const before = errorsIn(this.place.node.syntax, scope);
    const after = parseNode(text);
    const missing = after.variables.find(({ name }) => !variables.has(name));
    if (missing) throw new EditRefused(`The story has no variable called ${missing.name}.`);
    for (const message of errorsIn(after, { ...scope, variables })) {
      if (!before.includes(message)) throw new EditRefused(message);
      before.splice(before.indexOf(message), 1);
    }
  }
}
