import { Abstraction, type State } from "./abstraction.ts";
import { findBottomComponents } from "./bottom-components.ts";
import { Coverage } from "./coverage.ts";
import type { Model } from "./model.ts";
import { OverApproximation } from "./over-approximation.ts";
import { RandomWalker } from "./random-walks.ts";
import { Search, type Trace } from "./search.ts";
import { Slicer } from "./slices.ts";
import { TransitionSystem } from "./transition-system.ts";

/** Whether work may go on, given the share of the budget that it may run up to. */
export type Budget = (share: number) => () => boolean;

/** Walking stops after this many walks in a row that have met nothing new. */
const MOST_STALE_WALKS = 100;
/** How many states are looked through for an exit, when a walk is going round in circles. */
const EXIT_SEARCH_STATES = 2000;
/** The same, for a state that a search with sampled values has found no exit from. */
const CONFIRMING_STATES = 50_000;
/** A last, coarse search is for a story of few ops, and follows only so many values of each variable. */
const COARSE = { ops: 3000, values: 100, states: 30_000 };

/** One exploration of a story. What it has covered has a concrete trace, and what it calls dead is proven. */
export class ModelChecker {
  readonly system: TransitionSystem;
  readonly coverage: Coverage;
  /** Whether every state is accounted for, so that there is no other softlock or error. */
  isExhaustive = false;
  private readonly search: Search;
  private readonly abstractSystem: TransitionSystem;
  private readonly slicer: Slicer;

  constructor(
    private readonly model: Model,
    private readonly mostStates: number | undefined,
  ) {
    this.system = new TransitionSystem(new Abstraction(model, false));
    this.abstractSystem = new TransitionSystem(new Abstraction(model, true));
    this.coverage = new Coverage(model.ops.length);
    this.search = new Search(this.system, this.system.abstraction.start(), this.coverage.note);
    this.slicer = new Slicer(this.system, this.coverage);
  }

  get states(): number {
    return this.search.vertices.size;
  }

  isDead(pc: number): boolean {
    return this.slicer.dead[pc] === 1;
  }

  run(budget: Budget): void {
    const { model, search, coverage, mostStates } = this;
    const isExact = (): boolean => search.isComplete && !this.system.evaluator.hasSampled;
    search.run(budget(0.1), mostStates);
    if (!isExact()) {
      if (!search.isComplete) this.walk(budget(0.45));
      this.slicer.decide(budget(0.8));
      if (model.ops.length < COARSE.ops && !search.isComplete) {
        const coarse = new Abstraction(model, true, undefined, COARSE.values);
        this.overApproximate(coarse, budget(0.84), Math.min(COARSE.states, mostStates ?? Infinity));
      }
      if (this.system.evaluator.hasSampled && !this.isExhaustive)
        this.overApproximate(this.abstractSystem.abstraction, budget(0.88), mostStates);
      if (!this.isDecided) search.run(budget(0.93), mostStates);
    }
    if (!this.isExhaustive) this.noteSoftlocks();
    if (isExact()) {
      this.noteDead(coverage);
      this.isExhaustive = true;
    }
  }

  private get isDecided(): boolean {
    return this.isExhaustive && [...this.model.lines.values()].every((pc) => this.coverage.ops[pc] ?? this.isDead(pc));
  }

  /** What a search that missed no play has not met is dead. */
  private noteDead({ ops }: Coverage): void {
    ops.forEach((trace, pc) => (this.slicer.dead[pc] ||= Number(!trace)));
  }

  private walk(goesOn: () => boolean): void {
    const { coverage } = this;
    const walker = new RandomWalker(this.system, coverage);
    for (let stale = 0; stale < MOST_STALE_WALKS && goesOn(); stale += 1) {
      const { count } = coverage;
      const stuck = walker.walk(goesOn);
      if (stuck) this.confirmSoftlock(stuck.state, stuck.trace, EXIT_SEARCH_STATES);
      if (coverage.count > count) stale = 0;
    }
  }

  /** Where values were only sampled or have no end, a search that lets them be anything shows what no play does. */
  private overApproximate(abstraction: Abstraction, goesOn: () => boolean, mostStates: number | undefined): void {
    const approximation = new OverApproximation(abstraction, this.search);
    if (!approximation.search.run(goesOn, mostStates).isComplete) return;
    this.noteSoftlocks();
    this.noteDead(approximation.coverage);
    this.isExhaustive = approximation.isConfirmedBy(this.coverage);
  }

  private noteSoftlocks(): void {
    const { coverage, system } = this;
    for (const { pc, entry, member } of findBottomComponents(this.search, this.model.ops)) {
      if (!system.evaluator.hasSampled) coverage.keep(coverage.softlocks, { pc, trace: entry });
      else
        [entry, member].some((vertex) =>
          this.confirmSoftlock(system.abstraction.decode(vertex.key), vertex, CONFIRMING_STATES),
        );
    }
  }

  /** Notes a softlock if no ending can be reached from a state, whatever values there may be. */
  private confirmSoftlock(state: State, trace: Trace, mostStates: number): boolean {
    let hasExit = false;
    const search = new Search(this.abstractSystem, state, (vertex) => (hasExit ||= vertex.isExit));
    if (!search.run(() => !hasExit, mostStates).isComplete || hasExit) return false;
    for (const { pc } of findBottomComponents(search, this.model.ops))
      this.coverage.keep(this.coverage.softlocks, { pc, trace });
    return true;
  }
}
