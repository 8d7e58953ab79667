import type { Step } from "../playthrough/steps.ts";
import { builtIns } from "../runtime/built-ins.ts";
import { messageOf } from "../runtime/errors.ts";
import { zeroValue, type Value } from "../runtime/story.ts";
import { toYarnValue } from "../runtime/variables.ts";
import { ANY, type Abstraction, type AbstractValue, type State } from "./abstraction.ts";
import { ChoicePoints } from "./choice-points.ts";
import type { Slot } from "./program.ts";
import { ALMOST_ONE, gameSamples, LAST_SIDE, preferring, randomSamples, type Samples } from "./samples.ts";
import { canFail, causesOf, partsOf, slotsIn, type Source, type Term } from "./term-trees.ts";

/** An error in play. One that only a value of the game's brings about is the game's affair, and no finding. */
export class Fault {
  constructor(
    readonly message: string,
    readonly isGames: boolean,
    /** The line of the option or group item that it is in, if it is in one. */
    readonly line: number | undefined,
  ) {}
}

/** Names a place where play may fail: an op, or one of its items. */
export const siteOf = (pc: number, line: number | undefined): string => `${pc} ${line ?? ""}`;

/** Evaluates terms in a state, with a choice point wherever the script does not decide a value. */
export class AbstractEvaluator {
  readonly choices = new ChoicePoints();
  /** Whether it has ever tried only some of the values that would play differently. */
  hasSampled = false;
  /** Whether this attempt has gone one way on `ANY`, and so may be no real play's. */
  isMay = false;
  /** The line of the item that is being worked out, if one is. */
  line: number | undefined;
  /** The sites at which `ANY` may have hidden an error that is not the game's affair. */
  readonly possibleFaults = new Set<string>();
  /** The game's variables that have been given a value in this attempt, by place. */
  gameValues = new Map<number, AbstractValue>();
  /** What a real play has to be given to go the same way; undefined unless it is wanted. */
  steps: Step[] | undefined;
  private state: State;
  private roll = 0;
  private readonly functions = builtIns({ random: () => this.roll, variable: () => 0, hasContent: () => false });
  private readonly exactSamples = new Map<number | Source, Samples>();

  constructor(private readonly abstraction: Abstraction) {
    this.state = abstraction.start();
  }

  begin(state: State, isRecording: boolean): void {
    this.state = state;
    this.isMay = false;
    this.line = undefined;
    if (this.gameValues.size > 0) this.gameValues = new Map();
    this.steps = isRecording ? [] : undefined;
  }

  holds(term: Term): boolean {
    const value = this.value(term);
    return value === ANY ? this.branchOnAny(2) === 1 : Boolean(value);
  }

  /** A choice point where `ANY` decides the way. */
  branchOnAny(count: number): number {
    this.isMay = true;
    return this.choices.pick(count);
  }

  /** Notes that the running op fails or not by the values of some terms, which are not known. */
  notePossibleFault(causes: readonly Term[]): typeof ANY {
    if (causes.length > 0 && !this.dependsOnGame(causes)) this.possibleFaults.add(siteOf(this.state.pc, this.line));
    return ANY;
  }

  /** For a term whose value decides nothing. A real play still makes its calls, and may fail in it. */
  discard(term: Term): void {
    if (canFail(term)) return void this.value(term);
    if (!this.steps) return;
    for (const part of partsOf(term)) this.discard(part);
    if (term.kind === "game" || term.kind === "random") this.steps.push({ type: "value", name: term.name });
  }

  value(term: Term): AbstractValue {
    switch (term.kind) {
      case "constant":
        return term.value;
      case "variable":
        return this.variable(term.slot);
      case "call":
        return this.call(term);
      case "game":
        for (const part of term.args) this.discard(part);
        return this.choose(this.gameSamples(term), term.name);
      case "random":
        return this.random(term);
      case "lookup": {
        const name = this.value(term.name);
        const found = name === ANY ? undefined : term.cases.get(String(name));
        return name === ANY ? ANY : found ? this.value(found) : term.otherwise;
      }
      case "fault":
        throw new Fault(term.message, false, this.line);
    }
  }

  private variable(slot: number): AbstractValue {
    const place = this.abstraction.places[slot] ?? -1;
    if (place < 0) return ANY;
    const stored = this.state.values[place] ?? this.gameValues.get(place);
    if (stored !== undefined) return stored;
    const value = this.choose(this.gameSamples(slot));
    this.gameValues.set(place, value);
    if (value !== ANY) this.steps?.push({ type: "set", name: this.abstraction.model.slots[slot]?.name ?? "", value });
    return value;
  }

  private call(term: Term & { kind: "call" }): AbstractValue {
    const { name, args } = term;
    if (name === "Bool.And" || name === "Bool.Or") {
      const [left, right] = args as [Term, Term];
      const deciding = name === "Bool.Or";
      const first = this.value(left);
      if (first === deciding) return (this.discard(right), deciding);
      const second = this.value(right);
      return first === ANY && second !== deciding ? ANY : second;
    }
    const values = args.map((part) => this.value(part));
    return values.includes(ANY) ? this.unknown(term, values) : this.apply(term, values);
  }

  /** A call on `ANY`. It still fails if it would on any number in that place. */
  private unknown(term: Term & { name: string; args: Term[] }, values: AbstractValue[]): AbstractValue {
    const causes = causesOf(term);
    if (causes.some((cause) => values[term.args.indexOf(cause)] === ANY)) return this.notePossibleFault(causes);
    if (causes.length > 0)
      this.apply(
        term,
        values.map((value) => (value === ANY ? 0 : value)),
      );
    return ANY;
  }

  private dependsOnGame(causes: readonly Term[]): boolean {
    return causes.some((cause) => this.abstraction.model.classes.dependsOnGame(cause));
  }

  private apply(term: Term & { name: string }, values: AbstractValue[]): Value {
    try {
      return toYarnValue(this.functions.get(term.name)?.(...(values as never[])) ?? false);
    } catch (error) {
      throw new Fault(messageOf(error), this.dependsOnGame(causesOf(term)), this.line);
    }
  }

  private random(term: Source): AbstractValue {
    const args = term.args.map((part) => this.value(part));
    if (args.includes(ANY)) return this.unknown(term, args);
    const isStepped = term.name === "dice" || term.name === "random_range";
    const rolls = [0, isStepped ? LAST_SIDE : ALMOST_ONE];
    const [low = 0, high = 0] = rolls.map((roll) => ((this.roll = roll), Number(this.apply(term, args))));
    const samples = Number.isFinite(high - low)
      ? randomSamples(low, high, isStepped, this.abstraction.model.classes.of(term))
      : { values: [high], isExact: false };
    return this.choose(samples, term.name);
  }

  private gameSamples(member: number | Source): Samples {
    const known = this.exactSamples.get(member);
    if (known) return known;
    const { classes, liveness, nodes, slots } = this.abstraction.model;
    const { type, cases, initial } =
      typeof member === "number"
        ? (slots[member] as Slot)
        : { type: member.returns, cases: undefined, initial: zeroValue(member.returns) };
    const valueClass = classes.of(member);
    const beside = valueClass.isOnlyCompared || type === "bool" ? [] : [...slotsIn(liveness.termsAt(this.state.pc))];
    const nearby = beside.flatMap((slot) => {
      const place = this.abstraction.places[slot] ?? -1;
      const value = this.state.values[place] ?? this.gameValues.get(place);
      return value === undefined || value === ANY || classes.of(slot) !== valueClass ? [] : value;
    });
    const samples = preferring(
      initial,
      cases ? { values: cases, isExact: true } : gameSamples(type, valueClass, () => [...nodes.keys()], nearby),
    );
    if (samples.isExact) this.exactSamples.set(member, samples);
    return samples;
  }

  private choose({ values, isExact }: Samples, name?: string): AbstractValue {
    if (!isExact && this.abstraction.isOverApproximate) return ANY;
    this.hasSampled ||= !isExact;
    const value = values[this.choices.pick(values.length)] ?? false;
    if (name !== undefined) this.steps?.push({ type: "value", name, value });
    return value;
  }
}
