import { Abstraction } from "./abstraction.ts";
import type { Coverage } from "./coverage.ts";
import type { Model } from "./model.ts";
import { IDLE, type ProgramNode } from "./program.ts";
import { Search, type Trace, type Vertex } from "./search.ts";
import { slotsIn } from "./term-trees.ts";
import { TransitionSystem, type Expansion } from "./transition-system.ts";

/** One way out of an op, and the variables that decide it. */
interface Test {
  pc: number;
  to: number;
  read: number[];
}

/** A slice with more states than this is given up, so that the others have their turn. */
const MOST_STATES = 60_000;

/**
 * Decides lines in a story that has too many states to visit. A slice keeps a cone of influence, a few variables, and
 * lets every other test go both ways. It has few states, and what it does not reach, no real play does. What it does reach is
 * then looked for among the concrete states, taking only one for each of the slice's.
 */
export class Slicer {
  /** By op: proven unreachable. */
  readonly dead: Uint8Array;
  private readonly model: Model;
  /** By variable, the ops that set it, and all that may come after one of them. */
  private readonly writers = new Map<number, number[]>();
  private readonly written = new Map<number, Uint8Array>();
  /** By variable, those from which it is worked out. */
  private readonly inputs = new Map<number, Set<number>>();

  /** By variable, those that are tested in each node that sets it, such as the flag that keeps a reward from being given twice. */
  private readonly guards = new Map<number, Set<Set<number>>>();

  constructor(
    private readonly concrete: TransitionSystem,
    private readonly coverage: Coverage,
  ) {
    const model = (this.model = concrete.abstraction.model);
    this.dead = new Uint8Array(model.cfg.successors.length);
    const tested = new Map<ProgramNode, Set<number>>();
    model.ops.forEach((op, pc) => {
      const guards = slotsIn(model.liveness.termsAt(pc), tested.get(op.node));
      tested.set(op.node, guards);
      if (op.kind !== "set") return;
      if (!this.writers.get(op.slot)?.push(pc)) this.writers.set(op.slot, [pc]);
      this.inputs.set(op.slot, slotsIn([op.value], this.inputs.get(op.slot)));
      this.guards.set(op.slot, (this.guards.get(op.slot) ?? new Set<Set<number>>()).add(guards));
    });
    this.propagateDead();
  }

  /** Tries each test that play has met and never passed: with all its variables, with each alone, then with their guards too. */
  decide(goesOn: () => boolean): void {
    for (const test of this.openTests()) if (goesOn()) this.tryUnwritten(test);
    this.propagateDead();
    const tried = new Set<string>();
    for (const round of ["all", "each", "guards"]) {
      const slices = new Map<string, { slots: number[]; targets: number[] }>();
      for (const { read, to } of goesOn() ? this.openTests() : []) {
        const sets = round === "each" ? read.map((slot) => [slot]) : [round === "all" ? read : this.withGuards(read)];
        for (const slots of sets.map((set) => this.withInputs(set))) {
          const key = slots.join();
          if (tried.has(`${key} ${to}`)) continue;
          tried.add(`${key} ${to}`);
          if (!slices.get(key)?.targets.push(to)) slices.set(key, { slots, targets: [to] });
        }
      }
      for (const { slots, targets } of slices.values())
        if (targets.some(this.isOpen) && goesOn()) this.slice(slots, targets.filter(this.isOpen), goesOn);
      this.propagateDead();
    }
  }

  private readonly isOpen = (pc: number): boolean => !this.dead[pc] && !this.coverage.ops[pc];

  /** The ways out of what play has reached that may lead to a line which is not decided. */
  private openTests(): Test[] {
    const { cfg, lines, liveness, ops } = this.model;
    const isDecided = this.dead.map((_, pc) => Number(!this.isOpen(pc)));
    const matters = cfg.leadingTo([...lines.values()], isDecided);
    return ops.flatMap((op, pc) => {
      if (!this.coverage.ops[pc]) return [];
      const followers = (cfg.successors[pc] ?? []).flatMap((to) => (to < ops.length ? to : (cfg.successors[to] ?? [])));
      return followers.flatMap((to) => {
        const item = "items" in op ? op.items.find((each) => each.to === to) : undefined;
        const terms = matters[to] ? (item ? [item.test] : liveness.termsAt(pc)) : [];
        return terms.length > 0 ? { pc, to, read: [...slotsIn(terms)] } : [];
      });
    });
  }

  /** Needs no search: a variable that nothing on any way to a test sets still has its first value there. */
  private tryUnwritten({ pc, to, read }: Test): void {
    const { model } = this;
    if (model.cfg.predecessors[to]?.length !== 1 || model.cfg.predecessors[to][0] !== pc) return;
    const unwritten = read.filter((slot) => {
      const writers = this.writers.get(slot);
      const written = this.written.get(slot) ?? (writers && model.cfg.following(writers, this.dead));
      if (written) this.written.set(slot, written);
      return written && !written[pc];
    });
    if (unwritten.length === 0) return;
    const abstraction = new Abstraction(model, true, unwritten);
    const { passed, transitions } = new TransitionSystem(abstraction).expand({ ...abstraction.start(), pc });
    if (passed[1] !== to && !transitions.some(({ state, result }) => state?.pc === to || result === "truncated"))
      this.dead[to] = 1;
  }

  private withInputs(slots: readonly number[]): number[] {
    const all = new Set(slots);
    for (const slot of all) for (const input of this.inputs.get(slot) ?? []) all.add(input);
    return [...all].sort((a, b) => a - b);
  }

  private withGuards(slots: readonly number[]): number[] {
    return slots.flatMap((slot) => [slot, ...[...(this.guards.get(slot) ?? [])].flatMap((tested) => [...tested])]);
  }

  private slice(slots: readonly number[], targets: readonly number[], goesOn: () => boolean): void {
    const { model, concrete, coverage, isOpen } = this;
    const abstraction = new Abstraction(model, true, slots);
    const unmet = new Set(targets);
    const region = model.cfg.leadingTo(targets, this.dead);
    const meet = (_: unknown, { passed }: Expansion): void => passed.forEach((pc) => unmet.delete(pc));
    const search = new Search(new TransitionSystem(abstraction), abstraction.start(), meet, { region });
    if (search.run(() => unmet.size > 0 && goesOn(), MOST_STATES).isComplete) for (const pc of unmet) this.dead[pc] = 1;

    if (!targets.some(isOpen)) return;
    const note = (vertex: Vertex, expansion: Expansion): void => {
      const isNew = expansion.passed.some(isOpen);
      coverage.note(vertex, expansion);
      if (isNew) this.extendCoverage(vertex, concrete.expand(concrete.abstraction.decode(vertex.key)));
    };
    new Search(concrete, concrete.abstraction.start(), note, { slots, region }).run(
      () => targets.some(isOpen) && goesOn(),
      MOST_STATES,
    );
  }

  /** Plays on from something newly reached, for as long as that meets more. */
  private extendCoverage(first: Trace, from: Expansion): void {
    const { concrete, coverage } = this;
    const waiting = [{ parent: first, transitions: from.transitions }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      for (const [transition, { state, cost }] of next.transitions.entries()) {
        if (!state) continue;
        const { count } = coverage;
        const expansion = concrete.expand(state);
        const trace = { parent: next.parent, transition, cost: next.parent.cost + cost };
        coverage.note(trace, expansion);
        if (coverage.count > count) waiting.push({ parent: trace, transitions: expansion.transitions });
      }
    }
  }

  /** What only dead ops lead to is dead too. */
  private propagateDead(): void {
    this.model.cfg.following([IDLE], this.dead).forEach((isReachable, pc) => (this.dead[pc] = 1 - isReachable));
  }
}
