import type { State } from "./abstraction.ts";
import type { Expansion, Stepper } from "./transition-system.ts";

/** The way to a state: which move to make from the state before. */
export interface Trail {
  parent: Trail | undefined;
  move: number;
  /** The choices made on the way. */
  cost: number;
  /** Whether it is known that no way there has fewer. */
  isShortest?: boolean;
}

export interface Visit extends Trail {
  key: string;
  pc: number;
  /** Undefined until it has been expanded. */
  next: Visit[] | undefined;
  /** Whether one of its moves ends the conversation, fails, or is not followed. */
  escapes: boolean;
  /** For whoever walks the graph. */
  mark: number;
}

export interface Narrowing {
  /** By op, whether states there are of any interest. */
  region?: Uint8Array;
  /** Of the states that agree in these variables, only the first is followed. The search then proves nothing. */
  slots?: readonly number[];
}

/** Bounds on one search's memory, which comes to about 400 MB. */
const MOST_STATES = 1_000_000;
const MOST_KEY_LENGTH = 60_000_000;

/** Visits every state that a first one leads to, those with the fewest choices first. It can be stopped and run on. */
export class Search {
  readonly visits = new Map<string, Visit>();
  /** Whether some move was not followed. */
  isCut = false;
  private level: Visit[] = [];
  private nextLevel: Visit[] = [];
  private at = 0;
  private keyLength = 0;

  constructor(
    private readonly stepper: Stepper,
    first: State,
    /** Is told of each expansion. */
    private readonly observe: (visit: Visit, expansion: Expansion) => void,
    private readonly narrowing: Narrowing = {},
  ) {
    this.reach(first, undefined, 0, 0);
  }

  get isFinished(): boolean {
    return this.at === this.level.length && this.nextLevel.length === 0;
  }

  /** Whether it has seen every state. */
  get isComplete(): boolean {
    return this.isFinished && !this.isCut;
  }

  run(goesOn: () => boolean, mostStates = MOST_STATES): this {
    const { stepper } = this;
    while (!this.isFinished && this.visits.size < mostStates && this.keyLength < MOST_KEY_LENGTH && goesOn()) {
      if (this.at === this.level.length) [this.level, this.nextLevel, this.at] = [this.nextLevel, [], 0];
      const visit = this.level[this.at++] as Visit;
      if (visit.next) continue;
      const expansion = stepper.expand(stepper.view.decode(visit.key));
      const next = new Set<Visit>();
      // Only a story with no node to start has no move, and there is no play to be stuck in.
      visit.escapes = expansion.moves.length === 0;
      expansion.moves.forEach(({ state, result, cost }, move) => {
        visit.escapes ||= result !== "on";
        this.isCut ||= result === "cut";
        if (state && this.narrowing.region?.[state.pc] !== 0) next.add(this.reach(state, visit, move, cost));
      });
      visit.next = [...next];
      this.observe(visit, expansion);
    }
    return this;
  }

  private reach(state: State, parent: Visit | undefined, move: number, step: number): Visit {
    const { view } = this.stepper;
    const { slots } = this.narrowing;
    const name = view.encode(state, slots);
    const cost = (parent?.cost ?? 0) + step;
    let visit = this.visits.get(name);
    if (visit && (slots || visit.cost <= cost)) return visit;
    if (visit) Object.assign(visit, { parent, move, cost });
    else {
      const key = slots ? view.encode(state) : name;
      visit = { parent, move, cost, isShortest: !slots, key, pc: state.pc, next: undefined, escapes: false, mark: 0 };
      this.visits.set(name, visit);
      this.keyLength += key.length;
    }
    (step === 0 ? this.level : this.nextLevel).push(visit);
    return visit;
  }
}
