import { View, type State } from "./abstraction.ts";
import { findTraps } from "./bottom-components.ts";
import { Sightings } from "./coverage.ts";
import type { Model } from "./model.ts";
import { Outlook } from "./over-approximation.ts";
import { Walker } from "./random-walks.ts";
import { Search, type Trail } from "./search.ts";
import { Slicer } from "./slices.ts";
import { Stepper } from "./transition-system.ts";

/** Whether work may go on, given the share of the budget that it may run up to. */
export type Budget = (share: number) => () => boolean;

/** Walking stops after this many walks in a row that have met nothing new. */
const FRUITLESS_WALKS = 100;
/** How many states are looked through for a way out, when a walk is going round in circles. */
const ESCAPE_STATES = 2000;
/** The same, for a state that a search with sampled values has found no way out of. */
const CONFIRMING_STATES = 50_000;
/** A last, coarse search is for a story of few ops, and follows only so many values of each variable. */
const COARSE = { ops: 3000, values: 100, states: 30_000 };

/** One exploration of a story. What it has seen is real, and what it calls dead is proven. */
export class Survey {
  readonly stepper: Stepper;
  readonly sightings: Sightings;
  /** Whether every state is accounted for, so that there is no other softlock or error. */
  isExhaustive = false;
  private readonly search: Search;
  private readonly wide: Stepper;
  private readonly slicer: Slicer;

  constructor(
    private readonly model: Model,
    private readonly mostStates: number | undefined,
  ) {
    this.stepper = new Stepper(new View(model, false));
    this.wide = new Stepper(new View(model, true));
    this.sightings = new Sightings(model.ops.length);
    this.search = new Search(this.stepper, this.stepper.view.start(), this.sightings.note);
    this.slicer = new Slicer(this.stepper, this.sightings);
  }

  get states(): number {
    return this.search.visits.size;
  }

  isDead(pc: number): boolean {
    return this.slicer.dead[pc] === 1;
  }

  run(budget: Budget): void {
    const { model, search, sightings, mostStates } = this;
    const isExact = (): boolean => search.isComplete && !this.stepper.reckoner.hasSampled;
    search.run(budget(0.1), mostStates);
    if (!isExact()) {
      if (!search.isComplete) this.walk(budget(0.45));
      this.slicer.decide(budget(0.8));
      if (model.ops.length < COARSE.ops && !search.isComplete) {
        const coarse = new View(model, true, undefined, COARSE.values);
        this.lookOut(coarse, budget(0.84), Math.min(COARSE.states, mostStates ?? Infinity));
      }
      if (this.stepper.reckoner.hasSampled && !this.isExhaustive)
        this.lookOut(this.wide.view, budget(0.88), mostStates);
      if (!this.isDecided) search.run(budget(0.93), mostStates);
    }
    if (!this.isExhaustive) this.noteTraps();
    if (isExact()) {
      this.noteDead(sightings);
      this.isExhaustive = true;
    }
  }

  private get isDecided(): boolean {
    return this.isExhaustive && [...this.model.lines.values()].every((pc) => this.sightings.ops[pc] ?? this.isDead(pc));
  }

  /** What a search that missed no play has not met is dead. */
  private noteDead({ ops }: Sightings): void {
    ops.forEach((trail, pc) => (this.slicer.dead[pc] ||= Number(!trail)));
  }

  private walk(goesOn: () => boolean): void {
    const { sightings } = this;
    const walker = new Walker(this.stepper, sightings);
    for (let fruitless = 0; fruitless < FRUITLESS_WALKS && goesOn(); fruitless += 1) {
      const { count } = sightings;
      const stuck = walker.walk(goesOn);
      if (stuck) this.noteIfTrapped(stuck.state, stuck.trail, ESCAPE_STATES);
      if (sightings.count > count) fruitless = 0;
    }
  }

  /** Where values were only sampled or have no end, a search that lets them be anything shows what no play does. */
  private lookOut(view: View, goesOn: () => boolean, mostStates: number | undefined): void {
    const outlook = new Outlook(view, { search: this.search, view: this.stepper.view });
    if (!outlook.search.run(goesOn, mostStates).isComplete) return;
    this.noteTraps();
    this.noteDead(outlook.possible);
    this.isExhaustive = outlook.accountsFor(this.sightings);
  }

  private noteTraps(): void {
    const { sightings, stepper } = this;
    for (const { pc, brink, inside } of findTraps(this.search, this.model.ops)) {
      if (!stepper.reckoner.hasSampled) sightings.keep(sightings.softlocks, { pc, trail: brink });
      else
        [brink, inside].some((visit) => this.noteIfTrapped(stepper.view.decode(visit.key), visit, CONFIRMING_STATES));
    }
  }

  /** Notes a softlock if no ending can be reached from a state, whatever values there may be. */
  private noteIfTrapped(state: State, trail: Trail, mostStates: number): boolean {
    let escapes = false;
    const search = new Search(this.wide, state, (visit) => (escapes ||= visit.escapes));
    if (!search.run(() => !escapes, mostStates).isComplete || escapes) return false;
    for (const { pc } of findTraps(search, this.model.ops))
      this.sightings.keep(this.sightings.softlocks, { pc, trail });
    return true;
  }
}
