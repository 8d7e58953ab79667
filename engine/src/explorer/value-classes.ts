import type { Value } from "../runtime/story.ts";
import type { Liveness } from "./liveness.ts";
import type { Program } from "./program.ts";
import { isComparison, neededParts, type Source, type Term } from "./term-trees.ts";

/** Variables and sources whose values flow into or are compared with each other, and the constants among those values. */
export interface ValueClass {
  constants: Set<Value>;
  /** Whether its values are only copied, and compared with constants. Then a few values stand for all. */
  isOnlyCompared: boolean;
  /** Whether one of its values is used as a node's name. */
  namesNode: boolean;
  mergedInto?: ValueClass;
}

const newClass = (facts?: Partial<ValueClass>): ValueClass => ({
  constants: new Set(),
  isOnlyCompared: true,
  namesNode: false,
  ...facts,
});

function rootOf(valueClass: ValueClass): ValueClass {
  let root = valueClass;
  while (root.mergedInto) root = root.mergedInto;
  if (root !== valueClass) valueClass.mergedInto = root;
  return root;
}

/** Sorts a story's variables and sources into classes by union-find, and tracks which the game's values taint. */
export class ValueClasses {
  private readonly members = new Map<number | Source, ValueClass>();
  private readonly fromGame: Set<number>;

  constructor(
    private readonly program: Program,
    liveness: Liveness,
  ) {
    const { ops, slots } = program;
    ops.forEach((op, pc) => {
      for (const term of liveness.termsAt(pc))
        this.gather(term, op.kind === "set" ? this.of(op.slot) : newClass({ namesNode: "target" in op }));
    });

    this.fromGame = new Set(slots.flatMap(({ isGames }, slot) => (isGames ? slot : [])));
    const sets = ops.filter((op) => op.kind === "set");
    for (let before = -1; before !== this.fromGame.size;) {
      before = this.fromGame.size;
      for (const { slot, value } of sets) if (this.dependsOnGame(value)) this.fromGame.add(slot);
    }
  }

  of(member: number | Source): ValueClass {
    const valueClass = this.members.get(member) ?? newClass();
    this.members.set(member, valueClass);
    return rootOf(valueClass);
  }

  /** The texts that may become the target of a computed jump. */
  namedNodes(): Set<Value> {
    const classes = new Set(Array.from(this.members.values(), rootOf));
    return new Set([...classes].flatMap(({ namesNode, constants }) => (namesNode ? [...constants] : [])));
  }

  /** Whether a number or string that the game supplies may go into a term. */
  dependsOnGame(term: Term): boolean {
    if (term.kind === "game") return term.returns !== "bool";
    if (term.kind !== "variable") return neededParts(term).some((part) => this.dependsOnGame(part));
    const slot = this.program.slots[term.slot];
    return this.fromGame.has(term.slot) && slot?.type !== "bool" && !slot?.cases;
  }

  private gather(term: Term, into: ValueClass): void {
    if (term.kind === "constant") rootOf(into).constants.add(term.value);
    else if (term.kind === "variable") {
      const slot = this.program.slots[term.slot];
      this.merge(into, this.of(term.slot));
      if (slot) rootOf(into).constants.add(slot.initial);
    } else if (term.kind === "game" || term.kind === "random") {
      this.merge(into, this.of(term));
      for (const part of neededParts(term)) this.gather(part, newClass({ isOnlyCompared: false }));
    } else if (term.kind === "lookup") {
      this.gather(term.name, newClass({ namesNode: true }));
      for (const part of term.cases.values()) this.gather(part, into);
    } else if (term.kind === "call") {
      const isTest = isComparison(term.name) || term.name.startsWith("Bool.");
      const valueClass = isTest ? newClass() : rootOf(into);
      valueClass.isOnlyCompared &&= isTest && term.args.some((side) => side.kind === "constant");
      for (const part of term.args) this.gather(part, valueClass);
    }
  }

  private merge(first: ValueClass, second: ValueClass): void {
    const [a, b] = [rootOf(first), rootOf(second)];
    if (a === b) return;
    const [small, large] = a.constants.size <= b.constants.size ? [a, b] : [b, a];
    for (const value of small.constants) large.constants.add(value);
    large.isOnlyCompared &&= small.isOnlyCompared;
    large.namesNode ||= small.namesNode;
    small.mergedInto = large;
  }
}
