import { binary, guarded, joined, literal, not, set, variable } from "../build.ts";
import type { Branch, Expr, Statement } from "../form.ts";
import { byChance } from "../indented.ts";
import { anyOf } from "./logic.ts";

export interface Variation {
  /** While this is false, the variation is passed over for another. */
  when: Expr | undefined;
  body: Statement[];
}

function inOrder(mode: string, items: readonly Variation[], name: string): Statement[] {
  const [only] = items;
  if (only && items.length === 1 && !only.when)
    return mode === "once" ? [{ kind: "once", body: only.body }] : only.body;
  const skips = items.some(({ when }) => when);
  const end = mode === "cycle" ? 0 : mode === "once" ? items.length : items.length - 1;
  const clauses = items.map(({ when, body }, at) => {
    const isDue = binary(variable(name), skips ? "<=" : "==", literal(at));
    const next = set(name, literal(at < items.length - 1 ? at + 1 : end));
    return { when: when ? binary(isDue, "and", when) : isDue, body: [next, ...body] };
  });
  if (!items.at(-1)?.when) return [{ kind: "if", clauses }];
  const finish = [set(name, literal(end))];
  return mode === "cycle"
    ? [...guarded(not(anyOf(clauses.map(({ when }) => when))), finish), { kind: "if", clauses }]
    : [{ kind: "if", clauses: [...clauses, { body: finish }] }];
}

function shuffled(mode: string, items: readonly Variation[], name: string): Statement[] {
  // A line group picks at random among the items seen least, which is a shuffle as long as no item has a condition.
  const branches = items.flatMap(({ when, body: [first, ...body] }): Branch[] => {
    const isPlain = !when && first?.kind === "line" && !first.when;
    return isPlain ? [{ ...first, once: mode === "once", body }] : [];
  });
  if (mode !== "sequence" && branches.length === items.length) return [{ kind: "group", branches }];
  const seen = (at: number): string => `${name} seen ${at + 1}`;
  const outcomes = items.map(({ when, body }, at) => ({
    weight: 1,
    when: joined("and", [not(variable(seen(at))), when]),
    body: [set(seen(at), literal(true)), ...body],
  }));
  const isSpent = not(anyOf(outcomes.flatMap(({ when }) => when ?? [])));
  const restart =
    mode === "cycle"
      ? guarded(
          isSpent,
          items.map((_, at) => set(seen(at), literal(false))),
        )
      : [];
  return [...restart, ...byChance(outcomes, mode === "sequence" ? name : undefined)];
}

/** `name` is for the variables that remember how far they have got. */
export function variations(mode: string, items: readonly Variation[], name: string): Statement[] {
  if (items.length === 0) return [];
  if (mode === "shuffle") return byChance(items.map((item) => ({ ...item, weight: 1 })));
  if (mode.startsWith("shuffle")) return shuffled(mode.slice("shuffle".length).trim(), items, name);
  // Clyde's manual calls cycle the default, but its parsers for Godot and JavaScript both take sequence.
  return inOrder(mode || "sequence", items, name);
}
