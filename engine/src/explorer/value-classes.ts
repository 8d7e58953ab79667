import type { Value } from "../runtime/story.ts";
import type { Liveness } from "./liveness.ts";
import type { Program } from "./program.ts";
import { isComparison, neededParts, type Source, type Term } from "./term-trees.ts";

/** Variables and sources whose values meet, and the constants that they meet. */
export interface Kin {
  constants: Set<Value>;
  /** Whether its values are only copied, and compared with constants. Then a few values stand for all. */
  isPlain: boolean;
  /** Whether one of its values is used as a node's name. */
  namesNode: boolean;
  mergedInto?: Kin;
}

const newKin = (facts?: Partial<Kin>): Kin => ({ constants: new Set(), isPlain: true, namesNode: false, ...facts });

function rootOf(kin: Kin): Kin {
  let root = kin;
  while (root.mergedInto) root = root.mergedInto;
  if (root !== kin) kin.mergedInto = root;
  return root;
}

/** How numbers and strings flow through a story. */
export class Kinship {
  private readonly members = new Map<number | Source, Kin>();
  private readonly fromGame: Set<number>;

  constructor(
    private readonly program: Program,
    liveness: Liveness,
  ) {
    const { ops, slots } = program;
    ops.forEach((op, pc) => {
      for (const term of liveness.termsAt(pc))
        this.gather(term, op.kind === "set" ? this.of(op.slot) : newKin({ namesNode: "target" in op }));
    });

    this.fromGame = new Set(slots.flatMap(({ isGames }, slot) => (isGames ? slot : [])));
    const sets = ops.filter((op) => op.kind === "set");
    for (let before = -1; before !== this.fromGame.size;) {
      before = this.fromGame.size;
      for (const { slot, value } of sets) if (this.dependsOnGame(value)) this.fromGame.add(slot);
    }
  }

  of(member: number | Source): Kin {
    const kin = this.members.get(member) ?? newKin();
    this.members.set(member, kin);
    return rootOf(kin);
  }

  /** The texts that may become the target of a computed jump. */
  namedNodes(): Set<Value> {
    const kins = new Set(Array.from(this.members.values(), rootOf));
    return new Set([...kins].flatMap(({ namesNode, constants }) => (namesNode ? [...constants] : [])));
  }

  /** Whether a number or string that the game supplies may go into a term. */
  dependsOnGame(term: Term): boolean {
    if (term.kind === "game") return term.returns !== "bool";
    if (term.kind !== "variable") return neededParts(term).some((part) => this.dependsOnGame(part));
    const slot = this.program.slots[term.slot];
    return this.fromGame.has(term.slot) && slot?.type !== "bool" && !slot?.cases;
  }

  private gather(term: Term, into: Kin): void {
    if (term.kind === "constant") rootOf(into).constants.add(term.value);
    else if (term.kind === "variable") {
      const slot = this.program.slots[term.slot];
      this.merge(into, this.of(term.slot));
      if (slot) rootOf(into).constants.add(slot.initial);
    } else if (term.kind === "game" || term.kind === "random") {
      this.merge(into, this.of(term));
      for (const part of neededParts(term)) this.gather(part, newKin({ isPlain: false }));
    } else if (term.kind === "lookup") {
      this.gather(term.name, newKin({ namesNode: true }));
      for (const part of term.cases.values()) this.gather(part, into);
    } else if (term.kind === "call") {
      const isTest = isComparison(term.name) || term.name.startsWith("Bool.");
      const kin = isTest ? newKin() : rootOf(into);
      kin.isPlain &&= isTest && term.args.some((side) => side.kind === "constant");
      for (const part of term.args) this.gather(part, kin);
    }
  }

  private merge(first: Kin, second: Kin): void {
    const [a, b] = [rootOf(first), rootOf(second)];
    if (a === b) return;
    const [small, large] = a.constants.size <= b.constants.size ? [a, b] : [b, a];
    for (const value of small.constants) large.constants.add(value);
    large.isPlain &&= small.isPlain;
    large.namesNode ||= small.namesNode;
    small.mergedInto = large;
  }
}
