import type { Step } from "../playthrough/steps.ts";
import { builtIns } from "../runtime/built-ins.ts";
import { messageOf } from "../runtime/errors.ts";
import type { Value } from "../runtime/story.ts";
import { toYarnValue } from "../runtime/variables.ts";
import { Forks } from "./forks.ts";
import type { Slot } from "./program.ts";
import { ALMOST_ONE, gameSamples, randomSamples, type Samples } from "./samples.ts";
import { canFail, partsOf, slotsIn, type Source, type Term } from "./terms.ts";
import { ANY, type Held, type State, type View } from "./view.ts";

/** An error in play. One that only a value of the game's brings about is the game's affair, and no finding. */
export class Fault {
  constructor(
    readonly message: string,
    readonly isGames: boolean,
  ) {}
}

/** Works out terms in a state, and forks wherever the script does not decide a value. */
export class Reckoner {
  readonly forks = new Forks();
  /** Whether it has ever tried only some of the values that would play differently. */
  hasSampled = false;
  /** The game's variables that have been given a value in this attempt, by place. */
  pins = new Map<number, Held>();
  /** What a real play has to be given to go the same way; undefined unless it is wanted. */
  steps: Step[] | undefined;
  private state: State;
  private roll = 0;
  private readonly functions = builtIns({ random: () => this.roll, variable: () => 0, hasContent: () => false });
  private readonly plainSamples = new Map<number | Source, Samples>();

  constructor(private readonly view: View) {
    this.state = view.start();
  }

  begin(state: State, isRecording: boolean): void {
    this.state = state;
    if (this.pins.size > 0) this.pins = new Map();
    this.steps = isRecording ? [] : undefined;
  }

  holds(term: Term): boolean {
    const value = this.value(term);
    return value === ANY ? this.forks.pick(2) === 1 : Boolean(value);
  }

  /** For a term whose value decides nothing. A real play still makes its calls, and may fail in it. */
  pass(term: Term): void {
    if (canFail(term)) return void this.value(term);
    if (!this.steps) return;
    for (const part of partsOf(term)) this.pass(part);
    if (term.kind === "game" || term.kind === "random") this.steps.push({ type: "value", name: term.name });
  }

  value(term: Term): Held {
    switch (term.kind) {
      case "constant":
        return term.value;
      case "variable":
        return this.variable(term.slot);
      case "call":
        return this.call(term);
      case "game":
        for (const part of term.args) this.pass(part);
        return this.choose(this.gameSamples(term), term.name);
      case "random":
        return this.random(term);
      case "lookup": {
        const name = this.value(term.name);
        const found = name === ANY ? undefined : term.cases.get(String(name));
        return name === ANY ? ANY : found ? this.value(found) : term.otherwise;
      }
      case "fault":
        throw new Fault(term.message, false);
    }
  }

  private variable(slot: number): Held {
    const place = this.view.places[slot] ?? -1;
    if (place < 0) return ANY;
    const held = this.state.values[place] ?? this.pins.get(place);
    if (held !== undefined) return held;
    const value = this.choose(this.gameSamples(slot));
    this.pins.set(place, value);
    if (value !== ANY) this.steps?.push({ type: "set", name: this.view.model.slots[slot]?.name ?? "", value });
    return value;
  }

  private call(term: Term & { kind: "call" }): Held {
    const { name, args } = term;
    if (name === "Bool.And" || name === "Bool.Or") {
      const [left, right] = args as [Term, Term];
      const deciding = name === "Bool.Or";
      const first = this.value(left);
      if (first === deciding) return (this.pass(right), deciding);
      const second = this.value(right);
      return first === ANY && second !== deciding ? ANY : second;
    }
    const values = args.map((part) => this.value(part));
    return values.includes(ANY) ? ANY : this.apply(term, values);
  }

  private apply(term: Term & { name: string }, values: Held[]): Value {
    try {
      return toYarnValue(this.functions.get(term.name)?.(...(values as never[])) ?? false);
    } catch (error) {
      throw new Fault(messageOf(error), this.view.model.kinship.dependsOnGame(term));
    }
  }

  private random(term: Source): Held {
    const args = term.args.map((part) => this.value(part));
    if (args.includes(ANY)) return ANY;
    const [low = 0, high = 0] = [0, ALMOST_ONE].map((roll) => ((this.roll = roll), Number(this.apply(term, args))));
    const isStepped = term.name === "dice" || term.name === "random_range";
    const samples = Number.isFinite(high - low)
      ? randomSamples(low, high, isStepped, this.view.model.kinship.of(term))
      : { values: [high], isExact: false };
    return this.choose(samples, term.name);
  }

  private gameSamples(member: number | Source): Samples {
    const known = this.plainSamples.get(member);
    if (known) return known;
    const { kinship, liveness, nodes, slots } = this.view.model;
    const { type, cases } =
      typeof member === "number" ? (slots[member] as Slot) : { type: member.returns, cases: undefined };
    const kin = kinship.of(member);
    const beside = kin.isPlain || type === "bool" ? [] : [...slotsIn(liveness.termsAt(this.state.pc))];
    const nearby = beside.flatMap((slot) => {
      const value = this.state.values[this.view.places[slot] ?? -1];
      return value === undefined || value === ANY || kinship.of(slot) !== kin ? [] : value;
    });
    const samples = cases ? { values: cases, isExact: true } : gameSamples(type, kin, () => [...nodes.keys()], nearby);
    if (samples.isExact) this.plainSamples.set(member, samples);
    return samples;
  }

  private choose({ values, isExact }: Samples, name?: string): Held {
    if (!isExact && this.view.isWide) return ANY;
    this.hasSampled ||= !isExact;
    const value = values[this.forks.pick(values.length)] ?? false;
    if (name !== undefined) this.steps?.push({ type: "value", name, value });
    return value;
  }
}
