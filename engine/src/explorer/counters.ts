import type { Liveness } from "./liveness.ts";
import type { Program } from "./program.ts";
import { isComparison, neededParts, type Term } from "./term-trees.ts";

/** Past these, a number's exact value makes no difference. */
export interface Bounds {
  low: number;
  high: number;
}

/** Above this, a 32-bit float cannot tell a number from the next. */
const EXACT_UP_TO = 2 ** 23;

/** For `$x + 2`, `$x - 1` or `$x + dice(6)`, which way it moves `$x`. */
function directionOf(slot: number, term: Term): "rises" | "falls" | undefined {
  if (term.kind !== "call" || !/^Number\.(Add|Minus)$/.test(term.name)) return undefined;
  const isAdding = term.name === "Number.Add";
  const isCounter = (part: Term | undefined): boolean => part?.kind === "variable" && part.slot === slot;
  const [left, right] = term.args;
  const amount = isCounter(left) ? right : isAdding && isCounter(right) ? left : undefined;
  const isDie = amount?.kind === "random" && amount.name === "dice" && amount.args[0]?.kind === "constant";
  if (!isDie && amount?.kind !== "constant") return undefined;
  return (amount.kind !== "constant" || Number(amount.value) >= 0) === isAdding ? "rises" : "falls";
}

/**
 * Where each variable can stop counting. That is sound for one that is only ever compared with constants:
 * above the largest if it never counts down, and below the smallest if it never counts up.
 */
export function counterBounds({ ops, slots, nodes }: Program, liveness: Liveness): Bounds[] {
  const uses = slots.map(() => ({ least: Infinity, most: -Infinity, rises: false, falls: false, isRead: false }));
  const note = (slot: number | undefined, use: "rises" | "falls" | "isRead"): void => {
    const known = uses[slot ?? -1];
    if (known) known[use] = true;
  };
  const scan = (term: Term): void => {
    const sides = term.kind === "call" && isComparison(term.name) ? term.args : [];
    const use = uses[sides.find((side) => side.kind === "variable")?.slot ?? -1];
    const limit = sides.find((side) => side.kind === "constant")?.value;
    if (use && typeof limit === "number")
      [use.least, use.most] = [Math.min(use.least, limit), Math.max(use.most, limit)];
    else if (term.kind === "variable") note(term.slot, "isRead");
    else neededParts(term).forEach(scan);
  };

  for (const { counter } of nodes.values()) note(counter, "rises");
  ops.forEach((op, pc) => {
    const direction = op.kind === "set" ? directionOf(op.slot, op.value) : undefined;
    if (op.kind === "set" && direction) note(op.slot, direction);
    else liveness.termsAt(pc).forEach(scan);
  });
  return uses.map(({ least, most, rises, falls, isRead }) => {
    const isCounter = !isRead && Math.max(Math.abs(least), Math.abs(most)) < EXACT_UP_TO;
    return {
      low: isCounter && !rises ? Math.ceil(least) - 1 : -Infinity,
      high: isCounter && !falls ? Math.floor(most) + 1 : Infinity,
    };
  });
}
