import type { Model } from "./model.ts";
import { Search, type Trail } from "./search.ts";
import { Sightings } from "./sightings.ts";
import { Slicer } from "./slices.ts";
import { Stepper } from "./stepper.ts";
import { findTraps } from "./traps.ts";
import { View, type State } from "./view.ts";
import { Walker } from "./walks.ts";

/** Whether work may go on, given the share of the budget that it may run up to. */
export type Budget = (share: number) => () => boolean;

/** Walking stops after this many walks in a row that have met nothing new. */
const FRUITLESS_WALKS = 100;
/** How many states are looked through for a way out, when a walk is going round in circles. */
const ESCAPE_STATES = 2000;
/** The same, for a state that a search with sampled values has found no way out of. */
const CONFIRMING_STATES = 50_000;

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
    const { search, sightings, mostStates } = this;
    const isExact = (): boolean => search.isComplete && !this.stepper.reckoner.hasSampled;
    search.run(budget(0.1), mostStates);
    if (!isExact()) {
      if (!search.isComplete) this.walk(budget(0.45));
      this.slicer.decide(budget(0.8));
      if (this.stepper.reckoner.hasSampled) this.searchWide(budget(0.88));
      if (!this.isExhaustive) search.run(budget(0.93), mostStates);
    }
    if (!this.isExhaustive) this.noteTraps();
    if (isExact()) this.settle(sightings);
  }

  private settle({ ops }: Sightings): void {
    ops.forEach((trail, pc) => (this.slicer.dead[pc] ||= Number(!trail)));
    this.isExhaustive = true;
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

  /** Where values were only sampled, a search that lets them be anything settles the story if it finds nothing more. */
  private searchWide(goesOn: () => boolean): void {
    const possible = new Sightings(this.model.ops.length);
    const search = new Search(this.wide, this.wide.view.start(), possible.note).run(goesOn, this.mostStates);
    if (!search.isComplete) return;
    this.noteTraps();
    this.settle(possible);
    const { faults, softlocks } = this.sightings;
    this.isExhaustive =
      [...possible.faults.keys()].every((pc) => faults.has(pc)) &&
      findTraps(search, this.model.ops).every(({ pc }) => softlocks.has(pc));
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
