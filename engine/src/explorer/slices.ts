import { View } from "./abstraction.ts";
import type { Sightings } from "./coverage.ts";
import type { Model } from "./model.ts";
import { IDLE, type ProgramNode } from "./program.ts";
import { Search, type Trail, type Visit } from "./search.ts";
import { slotsIn } from "./term-trees.ts";
import { Stepper, type Expansion } from "./transition-system.ts";

/** One way out of an op, and the variables that decide it. */
interface Test {
  pc: number;
  to: number;
  read: number[];
}

/** A slice with more states than this is given up, so that the others have their turn. */
const MOST_STATES = 60_000;

/**
 * Decides lines in a story that has too many states to visit. A slice follows only a few variables and lets every
 * other test go both ways. It has few states, and what it does not reach, no real play does. What it does reach is
 * then looked for among the real states, taking only one for each of the slice's.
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
    private readonly real: Stepper,
    private readonly sightings: Sightings,
  ) {
    const model = (this.model = real.view.model);
    this.dead = new Uint8Array(model.flow.after.length);
    const tested = new Map<ProgramNode, Set<number>>();
    model.ops.forEach((op, pc) => {
      const guards = slotsIn(model.liveness.termsAt(pc), tested.get(op.node));
      tested.set(op.node, guards);
      if (op.kind !== "set") return;
      if (!this.writers.get(op.slot)?.push(pc)) this.writers.set(op.slot, [pc]);
      this.inputs.set(op.slot, slotsIn([op.value], this.inputs.get(op.slot)));
      this.guards.set(op.slot, (this.guards.get(op.slot) ?? new Set<Set<number>>()).add(guards));
    });
    this.spread();
  }

  /** Tries each test that play has met and never passed: with all its variables, with each alone, then with their guards too. */
  decide(goesOn: () => boolean): void {
    for (const test of this.openTests()) if (goesOn()) this.tryUnwritten(test);
    this.spread();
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
      this.spread();
    }
  }

  private readonly isOpen = (pc: number): boolean => !this.dead[pc] && !this.sightings.ops[pc];

  /** The ways out of what play has reached that may lead to a line which is not decided. */
  private openTests(): Test[] {
    const { flow, lines, liveness, ops } = this.model;
    const isDecided = this.dead.map((_, pc) => Number(!this.isOpen(pc)));
    const matters = flow.leadingTo([...lines.values()], isDecided);
    return ops.flatMap((op, pc) => {
      if (!this.sightings.ops[pc]) return [];
      const followers = (flow.after[pc] ?? []).flatMap((to) => (to < ops.length ? to : (flow.after[to] ?? [])));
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
    if (model.flow.before[to]?.length !== 1 || model.flow.before[to][0] !== pc) return;
    const unwritten = read.filter((slot) => {
      const writers = this.writers.get(slot);
      const written = this.written.get(slot) ?? (writers && model.flow.following(writers, this.dead));
      if (written) this.written.set(slot, written);
      return written && !written[pc];
    });
    if (unwritten.length === 0) return;
    const view = new View(model, true, unwritten);
    const { passed, moves } = new Stepper(view).expand({ ...view.start(), pc });
    if (passed[1] !== to && !moves.some(({ state, result }) => state?.pc === to || result === "cut")) this.dead[to] = 1;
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
    const { model, real, sightings, isOpen } = this;
    const view = new View(model, true, slots);
    const unmet = new Set(targets);
    const region = model.flow.leadingTo(targets, this.dead);
    const meet = (_: unknown, { passed }: Expansion): void => passed.forEach((pc) => unmet.delete(pc));
    const search = new Search(new Stepper(view), view.start(), meet, { region });
    if (search.run(() => unmet.size > 0 && goesOn(), MOST_STATES).isComplete) for (const pc of unmet) this.dead[pc] = 1;

    if (!targets.some(isOpen)) return;
    const note = (visit: Visit, expansion: Expansion): void => {
      const isNew = expansion.passed.some(isOpen);
      sightings.note(visit, expansion);
      if (isNew) this.lookBehind(visit, real.expand(real.view.decode(visit.key)));
    };
    new Search(real, real.view.start(), note, { slots, region }).run(
      () => targets.some(isOpen) && goesOn(),
      MOST_STATES,
    );
  }

  /** Plays on from something newly reached, for as long as that meets more. */
  private lookBehind(first: Trail, from: Expansion): void {
    const { real, sightings } = this;
    const waiting = [{ parent: first, moves: from.moves }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      for (const [move, { state, cost }] of next.moves.entries()) {
        if (!state) continue;
        const { count } = sightings;
        const expansion = real.expand(state);
        const trail = { parent: next.parent, move, cost: next.parent.cost + cost };
        sightings.note(trail, expansion);
        if (sightings.count > count) waiting.push({ parent: trail, moves: expansion.moves });
      }
    }
  }

  /** What only dead ops lead to is dead too. */
  private spread(): void {
    this.model.flow.following([IDLE], this.dead).forEach((isReachable, pc) => (this.dead[pc] = 1 - isReachable));
  }
}
