import type { Value } from "../runtime/story.ts";
import type { Model } from "./model.ts";
import { IDLE } from "./program.ts";

/** The top of the lattice: any value at all. A test on it goes both ways. */
export const ANY = Symbol("any");

export type AbstractValue = Value | typeof ANY;

export interface State {
  pc: number;
  /** Where each detour goes on. */
  returns: readonly number[];
  /** In the abstraction's order. One of the game's is undefined until it is read, and again once the game has had control. */
  values: (AbstractValue | undefined)[];
}

/**
 * What a search keeps of a state. In an over-approximation, what cannot be tried value by value is `ANY`, so the
 * search sees every real play and perhaps more: what it does not reach is proven unreachable. Otherwise it is an
 * under-approximation, and every play that it sees is real.
 */
export class Abstraction {
  /** By slot, the place of its value in a state, or -1. */
  readonly places: Int32Array;
  /** The places of the game's variables. */
  readonly games: number[];
  private readonly initial: State["values"];
  private readonly numbers = new Map<AbstractValue | undefined, number>();
  private readonly tracked = new Map<number, Set<AbstractValue>>();
  private readonly known: (AbstractValue | undefined)[] = [];

  constructor(
    readonly model: Model,
    readonly isOverApproximate: boolean,
    private readonly slots: readonly number[] = model.liveness.slots,
    /** For an over-approximation: how many values a variable may be given before each further one is `ANY`. */
    private readonly mostValues = Infinity,
  ) {
    this.places = new Int32Array(model.slots.length).fill(-1);
    slots.forEach((slot, place) => (this.places[slot] = place));
    this.initial = slots.map((slot) => (model.slots[slot]?.isGames ? undefined : model.slots[slot]?.initial));
    this.games = this.initial.flatMap((value, place) => (value === undefined ? place : []));
  }

  start(): State {
    return { pc: IDLE, returns: [], values: this.initial.slice() };
  }

  /** What a variable holds once it is given a value. The answer for one value never changes. */
  widen(slot: number, value: AbstractValue): AbstractValue {
    if (this.mostValues === Infinity) return value;
    const values = this.tracked.get(slot) ?? new Set();
    if (values.size < this.mostValues) this.tracked.set(slot, values.add(value));
    return values.has(value) ? value : ANY;
  }

  /** A short string that is the same for all states that play alike; or with `only`, that agree in those variables. */
  encode({ pc, returns, values }: State, only?: readonly number[]): string {
    const { initial, slots } = this;
    const codes: number[] = [];
    const add = (number: number): unknown =>
      number < 0x8000 ? codes.push(number) : codes.push(0x8000 | (number >>> 15), number & 0x7fff);
    add(pc);
    add(returns.length);
    returns.forEach(add);
    const isLive = this.model.liveness.liveAt(pc);
    for (let at = 0; at < (only ?? slots).length; at += 1) {
      const place = only ? (this.places[only[at] ?? 0] ?? 0) : at;
      const value = values[place];
      if (value === initial[place] || !isLive(slots[place] ?? 0)) continue;
      if (!this.numbers.has(value)) this.numbers.set(value, this.known.push(value) - 1);
      add(place);
      add(this.numbers.get(value) ?? 0);
    }
    return String.fromCharCode(...codes);
  }

  decode(key: string): State {
    let at = 0;
    const take = (): number => {
      const code = key.charCodeAt(at++);
      return code < 0x8000 ? code : ((code & 0x7fff) << 15) | key.charCodeAt(at++);
    };
    const pc = take();
    const returns: number[] = [];
    for (let count = take(); count > 0; count -= 1) returns.push(take());
    const values = this.initial.slice();
    while (at < key.length) values[take()] = this.known[take()];
    return { pc, returns, values };
  }
}
