import type { State } from "./abstraction.ts";
import type { Expansion, TransitionSystem } from "./transition-system.ts";

/** The path to a state: which transition to make from the state before. */
export interface Trace {
  parent: Trace | undefined;
  transition: number;
  /** The choices made on the way. */
  cost: number;
  /** Whether it is known that no way there has fewer. */
  isShortest?: boolean;
}

/** A state that a search has reached. */
export interface Vertex extends Trace {
  key: string;
  pc: number;
  /** Undefined until it has been expanded. */
  next: Vertex[] | undefined;
  /** Whether one of its transitions ends the conversation, fails, or is not followed. */
  isExit: boolean;
  /** Its number in the latest `StateGraph`. */
  index: number;
}

/** Ways to search fewer states. */
export interface Reduction {
  /** By op, whether states there are of any interest. */
  region?: Uint8Array;
  /** Of the states that agree in these variables, only the first is followed. The search then proves nothing. */
  slots?: readonly number[];
}

/** Bounds on one search's memory, which comes to about 400 MB. */
const MOST_STATES = 1_000_000;
const MOST_KEY_LENGTH = 60_000_000;

/** A breadth-first search of the states that a first one leads to, those with the fewest choices first. It can be stopped and run on. */
export class Search {
  readonly vertices = new Map<string, Vertex>();
  /** Whether some transition was not followed. */
  isTruncated = false;
  private level: Vertex[] = [];
  private nextLevel: Vertex[] = [];
  private at = 0;
  private keyLength = 0;

  constructor(
    readonly system: TransitionSystem,
    first: State,
    /** Is told of each expansion. */
    private readonly observe: (vertex: Vertex, expansion: Expansion) => void,
    private readonly reduction: Reduction = {},
  ) {
    this.reach(first, undefined, 0, 0);
  }

  get isFinished(): boolean {
    return this.at === this.level.length && this.nextLevel.length === 0;
  }

  /** Whether it has seen every state. */
  get isComplete(): boolean {
    return this.isFinished && !this.isTruncated;
  }

  run(goesOn: () => boolean, mostStates = MOST_STATES): this {
    const { system } = this;
    while (!this.isFinished && this.vertices.size < mostStates && this.keyLength < MOST_KEY_LENGTH && goesOn()) {
      if (this.at === this.level.length) [this.level, this.nextLevel, this.at] = [this.nextLevel, [], 0];
      const vertex = this.level[this.at++] as Vertex;
      if (vertex.next) continue;
      const expansion = system.expand(system.abstraction.decode(vertex.key));
      const next = new Set<Vertex>();
      // Only a story with no node to start has no transition, and there is no play to be stuck in.
      vertex.isExit = expansion.transitions.length === 0;
      expansion.transitions.forEach(({ state, result, cost }, transition) => {
        vertex.isExit ||= result !== "on";
        this.isTruncated ||= result === "truncated";
        if (state && this.reduction.region?.[state.pc] !== 0) next.add(this.reach(state, vertex, transition, cost));
      });
      vertex.next = [...next];
      this.observe(vertex, expansion);
    }
    return this;
  }

  private reach(state: State, parent: Vertex | undefined, transition: number, step: number): Vertex {
    const { abstraction } = this.system;
    const { slots } = this.reduction;
    const name = abstraction.encode(state, slots);
    const cost = (parent?.cost ?? 0) + step;
    let vertex = this.vertices.get(name);
    if (vertex && (slots || vertex.cost <= cost)) return vertex;
    if (vertex) Object.assign(vertex, { parent, transition, cost });
    else {
      const key = slots ? abstraction.encode(state) : name;
      const { pc } = state;
      vertex = { parent, transition, cost, isShortest: !slots, key, pc, next: undefined, isExit: false, index: 0 };
      this.vertices.set(name, vertex);
      this.keyLength += key.length;
    }
    (step === 0 ? this.level : this.nextLevel).push(vertex);
    return vertex;
  }
}
