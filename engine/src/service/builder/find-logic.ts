import type { Scope } from "../../checker/types.ts";
import { PROBLEMS, type Span } from "../../diagnostics.ts";
import { blocksOf, type Block, type BranchArm } from "../../structure/blocks.ts";
import type { Condition, Line, NodeSyntax } from "../../syntax/tree.ts";
import type { Place } from "./place.ts";
import { LogicReader } from "./read-logic.ts";
import type { ConditionSentence, EffectSentence } from "./sentences.ts";

/** What has a condition. A line or a choice can do without one, and only an `if` cannot do without a test. */
export type ConditionHolder = "line" | "choice" | "if" | "once" | "header";

/** The condition or effect on a row. `source` is how it is written, and is empty for a line that has no condition yet. */
export type Logic = { source: string } & (
  | { kind: "condition"; holder: ConditionHolder; sentence: ConditionSentence }
  | { kind: "effect"; sentence: EffectSentence }
);

export interface FoundLogic {
  logic: Logic;
  /** Of `source`. */
  span: Span;
  line?: Line;
}

const branchesIn = (blocks: readonly Block[]): BranchArm[] =>
  blocks.flatMap((block) =>
    "arms" in block
      ? block.arms.flatMap((arm) => [...(arm.kind === "branch" ? [arm] : []), ...branchesIn(arm.body)])
      : [],
  );

const rowSpan = ({ starts, rows, caretRow }: Place): Span => ({
  start: starts[caretRow] ?? 0,
  end: (starts[caretRow] ?? 0) + (rows[caretRow]?.length ?? 0),
});

/** Whether the caret's row does not parse, so that what it holds cannot be told. */
export function isFaulty(place: Place): boolean {
  const { start, end } = rowSpan(place);
  return (
    place.vacancy === undefined &&
    place.node.syntax.problems.some(
      (found) =>
        PROBLEMS[found.kind][1] === "error" &&
        found.kind !== "unclosedBlock" &&
        found.start >= start &&
        found.start <= end,
    )
  );
}

function allLogic(node: NodeSyntax, scope: Scope, isOnRow: (span: Span) => boolean): FoundLogic[] {
  const reader = new LogicReader(node.text, scope);
  const sourceOf = ({ start, end }: Span): string => node.text.slice(start, end);
  const condition = (holder: ConditionHolder, found: Condition, line?: Line): FoundLogic => ({
    logic: { kind: "condition", holder, sentence: reader.condition(found), source: sourceOf(found) },
    span: found,
    line,
  });
  return [
    ...node.when.filter(isOnRow).map((found) => condition("header", found)),
    ...branchesIn(blocksOf(node)).flatMap(({ condition: found }) =>
      found && isOnRow(found) ? condition(found.once ? "once" : "if", found) : [],
    ),
    ...node.uses.flatMap((use): FoundLogic[] =>
      use.kind === "set" && isOnRow(use)
        ? [{ logic: { kind: "effect", sentence: reader.effect(use), source: sourceOf(use) }, span: use }]
        : [],
    ),
    ...node.lines.filter(isOnRow).map((line) => {
      const holder = /->\s*$/.test(node.text.slice(Math.max(0, line.start - 80), line.start)) ? "choice" : "line";
      const none = { once: false, expression: undefined, start: line.end, end: line.end };
      return condition(holder, line.condition ?? none, line);
    }),
  ].sort((a, b) => a.span.start - b.span.start);
}

/** Of several on the caret's row, the last that starts before the caret. */
export function findLogic(place: Place, scope: Scope, offset: number): FoundLogic | undefined {
  if (place.isNewNode || place.vacancy === "blank" || isFaulty(place)) return undefined;
  const row = rowSpan(place);
  const found = allLogic(place.node.syntax, scope, ({ start }) => start >= row.start && start <= row.end);
  return found.findLast(({ span, line }) => (line ?? span).start <= offset - place.node.offset) ?? found[0];
}
