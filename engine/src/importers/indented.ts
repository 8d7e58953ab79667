// What Dialogue Manager and Clyde have in common: blocks made by indenting, places inside them that the story can go
// to, choices made by chance, and files that name each other.
import { baseName, folderOf, normalisePath } from "../files/paths.ts";
import { FormatError } from "../runtime/errors.ts";
import type { SourceFile } from "../syntax/file.ts";
import { binary, call, guarded, isRemark, literal, MOST_DEPTH, odds, set, variable } from "./build.ts";
import type { DraftNode, Expr, Statement } from "./form.ts";
import { bodiesOf } from "./walk.ts";

export interface Indented<Row> {
  indent: number;
  line: number;
  children: Row[];
}

/** Puts each row among the children of the nearest one above that is indented less, and returns the outermost. */
export function nest<Row extends Indented<Row>>(rows: readonly Row[]): Row[] {
  const outermost: Row[] = [];
  const open: Row[] = [];
  for (const row of rows) {
    while ((open.at(-1)?.indent ?? -1) >= row.indent) open.pop();
    (open.at(-1)?.children ?? outermost).push(row);
    if (open.push(row) > MOST_DEPTH) throw new FormatError(`Line ${row.line} is nested more than ${MOST_DEPTH} deep.`);
  }
  return outermost;
}

/** Rows in runs, where each row `continues` the first of its run. */
export function runsOf<Row>(rows: readonly Row[], continues: (first: Row, row: Row) => boolean): [Row, ...Row[]][] {
  const runs: [Row, ...Row[]][] = [];
  for (const row of rows) {
    const run = runs.at(-1);
    if (run && continues(run[0], row)) run.push(row);
    else runs.push([row]);
  }
  return runs;
}

/** Cuts at the commas that are outside quotes and brackets. */
export function commaSeparated(text: string): string[] {
  const items: string[] = [];
  let [start, depth, quote] = [0, 0, ""];
  for (let at = 0; at < text.length; at += 1) {
    const char = text.charAt(at);
    if (quote && char === "\\") at += 1;
    else if (quote) quote = char === quote ? "" : quote;
    else if ("\"'".includes(char)) quote = char;
    else if ("([{".includes(char)) depth += 1;
    else if (")]}".includes(char)) depth -= 1;
    else if (char === "," && depth === 0) {
      items.push(text.slice(start, at).trim());
      start = at + 1;
    }
  }
  return [...items, text.slice(start).trim()];
}

type Label = Statement & { kind: "jump"; opens: DraftNode };

export const jump = (title: string): Statement & { kind: "jump" } => ({ kind: "jump", target: { title } });

/** A place that the story runs into and can also jump to. `cutAtLabels` starts a node there. */
export const label = (title: string, before: Statement[] = []): Label => ({
  ...jump(title),
  opens: { title, before, body: [] },
});
export const isLabel = (statement: Statement): statement is Label => "opens" in statement;

const leaves = (statement: Statement | undefined): boolean =>
  statement?.kind === "jump" || statement?.kind === "stop" || statement?.kind === "return";

/** Whether the story cannot run off the end of these statements. */
export const hasEnd = (body: readonly Statement[]): boolean => leaves(body.findLast((each) => !isRemark(each)));

/**
 * Yarn can only jump to a node, so each label starts one. What follows a block with a label in it becomes a node too,
 * for the two ways through to meet; `newTitle` names it, given the title of the node that it is cut from.
 */
export function cutAtLabels(first: DraftNode, newTitle: (title: string) => string): DraftNode[] {
  const nodes = [first];
  const cut = (statements: Statement[], title: string, onward: () => Statement[]): Statement[] => {
    const head: Statement[] = [];
    let body = head;
    const open = (node: DraftNode): void => {
      if (!hasEnd(body)) body.push(jump(node.title));
      nodes.push(node);
      body = node.body;
    };
    statements.forEach((statement, at) => {
      if (isLabel(statement)) {
        title = statement.opens.title;
        return open(statement.opens);
      }
      const blocks = bodiesOf(statement);
      if (blocks.length === 0) return void body.push(statement);
      let rest: string | undefined;
      const afterwards = (): Statement[] => {
        const next = statements[at + 1];
        if (!next) return onward();
        return [isLabel(next) ? jump(next.opens.title) : leaves(next) ? next : jump((rest ??= newTitle(title)))];
      };
      for (const block of blocks) block.body = cut(block.body, title, afterwards);
      body.push(statement);
      if (rest !== undefined) open({ title: rest, body: [] });
    });
    if (body !== head && !hasEnd(body)) body.push(...onward());
    return head;
  };
  first.body = cut(first.body, first.title, () => []);
  return nodes;
}

/** Visits statements at every depth, and replaces those for which `change` gives others. */
export function rewrite(block: { body: Statement[] }, change: (statement: Statement) => Statement[] | undefined): void {
  let body: Statement[] | undefined;
  block.body.forEach((statement, at) => {
    for (const inner of bodiesOf(statement)) rewrite(inner, change);
    const changed = change(statement);
    if (changed) (body ??= block.body.slice(0, at)).push(...changed);
    else body?.push(statement);
  });
  if (body) block.body = body;
}

/** A jump makes Yarn forget the way back from a detour. This goes to the same place and remembers it. */
export const keepingWayBack = (statement: Statement): Statement[] | undefined =>
  statement.kind === "jump" ? [{ kind: "detour", target: statement.target }, { kind: "return" }] : undefined;

export interface Outcome {
  weight: number;
  when: Expr | undefined;
  body: Statement[];
}

/**
 * Runs one of the outcomes whose condition holds, by weight. A line group would not do: it avoids repeats and prefers
 * items with conditions. With a variable for `memory`, the last outcome runs again when no condition holds.
 */
export function byChance(outcomes: readonly Outcome[], memory?: string): Statement[] {
  if (outcomes.every(({ when }) => !when)) {
    let left = outcomes.reduce((sum, { weight }) => sum + weight, 0);
    const clauses = outcomes.map(({ weight, body }, at) => {
      const when = at < outcomes.length - 1 ? odds(weight, left) : undefined;
      left -= weight;
      return { when, body };
    });
    return clauses.length > 1 ? [{ kind: "if", clauses }] : (clauses[0]?.body ?? []);
  }
  // Each outcome in turn takes the place of the pick so far, by its share of the weight so far.
  const [total, pick] = ["random weight", memory ?? "random pick"];
  const draws = outcomes.flatMap(({ weight, when }, at) =>
    guarded(when, [
      set(total, binary(variable(total), "+", literal(weight))),
      ...guarded(binary(binary(call("random"), "*", variable(total)), "<", literal(weight)), [
        set(pick, literal(at + 1)),
      ]),
    ]),
  );
  const clauses = outcomes.map(({ body }, at) => ({ when: binary(variable(pick), "==", literal(at + 1)), body }));
  return [set(total, literal(0)), ...(memory ? [] : [set(pick, literal(0))]), ...draws, { kind: "if", clauses }];
}

/** Works something out once for all the files of an import, however many of them ask. */
export function perImport<Result>(
  work: (files: readonly SourceFile[]) => Result,
): (file: SourceFile, others: readonly SourceFile[]) => Result {
  const known = new WeakMap<readonly SourceFile[], Result>();
  return (file, others) => {
    if (!others.some(({ path, text }) => path === file.path && text === file.text))
      return work([file, ...others.filter(({ path }) => path !== file.path)]);
    const result = known.get(others) ?? work(others);
    known.set(others, result);
    return result;
  };
}

/** The path that a Godot path means. The project's root may not have been imported, so the longest shared ending wins. */
export function linkedPath(link: string, from: string, files: readonly SourceFile[]): string | undefined {
  const wanted = normalisePath(link.startsWith(".") ? folderOf(from) + link : link.replace(/^res:\/\//, ""));
  const ending = wanted.split("/").reverse();
  let best: { path: string; score: number } | undefined;
  for (const { path } of files) {
    if (baseName(path) !== ending[0]) continue;
    const parts = path.split("/").reverse();
    const differs = parts.findIndex((part, at) => part !== ending[at]);
    const score = differs < 0 ? parts.length + 0.5 : differs + (folderOf(path) === folderOf(from) ? 0.25 : 0);
    if (score > (best?.score ?? 0)) best = { path, score };
  }
  return best?.path;
}

/** A name for each path that no other has, to keep the variables made for one file apart from the next one's. */
export function fileStems(files: readonly SourceFile[]): Map<string, string> {
  const counts = new Map<string, number>();
  return new Map(
    files.map(({ path }) => {
      const stem = baseName(path).replace(/\..*/s, "");
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      return [path, count > 1 ? `${stem}.${count}` : stem];
    }),
  );
}
