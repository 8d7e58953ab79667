import type { Step } from "../playthrough/steps.ts";
import { AbstractEvaluator, Fault } from "./abstract-evaluator.ts";
import { ANY, type Abstraction, type AbstractValue, type State } from "./abstraction.ts";
import { IDLE, yieldsToGame, type Op, type ProgramNode } from "./program.ts";

/** One way on from a state. */
export interface Transition {
  /** Undefined where the play cannot go on. */
  state: State | undefined;
  /** The op that made the transition. */
  pc: number;
  /** `truncated`: there is a way on, but it is not followed. */
  result: "on" | "end" | "truncated" | Fault;
  /** 1 if the player, or the game in starting a conversation, has to choose it. */
  cost: number;
  /** Whether `ANY` decided it. Of a state's may-transitions, a real play may be able to make only some. */
  isMay: boolean;
  steps: Step[] | undefined;
}

export interface Expansion {
  /** The ops that were run, in order. The last is the one that made the transitions. */
  passed: number[];
  transitions: Transition[];
  /** When recording: the steps up to the transitions, and how many there were after each op but the last. */
  steps: Step[];
  stepCounts: number[];
}

/** What one attempt at an op gives. */
interface Outcome {
  to: number | ProgramNode | Fault | "return" | "stop" | "truncated";
  stored: AbstractValue | undefined;
  isMay: boolean;
  gameValues: ReadonlyMap<number, AbstractValue> | undefined;
  steps: Step[] | undefined;
}

/** Detours inside one another beyond which a play is not followed. */
const MOST_DETOURS = 40;
/** Attempts at one op beyond which the rest are not made. */
const MOST_ATTEMPTS = 20_000;

/** A program's successor function. One expansion runs on until the story has several ways on, or enters a node. */
export class TransitionSystem {
  readonly evaluator: AbstractEvaluator;
  private readonly nodes: ProgramNode[];
  private stored: AbstractValue | undefined;

  constructor(readonly abstraction: Abstraction) {
    this.evaluator = new AbstractEvaluator(abstraction);
    this.nodes = [...abstraction.model.nodes.values()];
  }

  /** It uses up the state that it is given. The same state always gives the same transitions, in the same order. */
  expand(state: State, isRecording = false): Expansion {
    const expansion: Expansion = { passed: [], transitions: [], steps: [], stepCounts: [] };
    let hasGameValues = true;
    for (;;) {
      const { pc } = state;
      const op = this.abstraction.model.ops[pc] as Op;
      expansion.passed.push(pc);
      const isPlainLine = op.kind === "line" && op.shown.length === 0 && !hasGameValues && !isRecording;
      if (isPlainLine || op.kind === "goto") state.pc = op.kind === "goto" ? op.to : pc + 1;
      else {
        const outcomes = this.outcomes(op, state, isRecording);
        const [only] = outcomes;
        if (!only || outcomes.length > 1 || typeof only.to !== "number" || op.kind === "options") {
          expansion.transitions = outcomes.map((outcome, index) =>
            this.transition(
              op,
              index === outcomes.length - 1 ? state : { ...state, values: state.values.slice() },
              outcome,
            ),
          );
          return expansion;
        }
        this.transition(op, state, only);
        hasGameValues = op.kind !== "line" && this.abstraction.games.length > 0;
        if (only.steps) expansion.steps.push(...only.steps);
      }
      if (isRecording) expansion.stepCounts.push(expansion.steps.length);
    }
  }

  private outcomes(op: Op, state: State, isRecording: boolean): Outcome[] {
    const { evaluator } = this;
    const outcomes: Outcome[] = [];
    let attempts = 0;
    do {
      evaluator.begin(state, isRecording);
      this.stored = undefined;
      let to: Outcome["to"] | undefined = "truncated";
      try {
        if (++attempts > MOST_ATTEMPTS) evaluator.choices.reset();
        else to = this.attempt(op, state);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        to = error;
      }
      const { isMay, steps } = evaluator;
      const gameValues = evaluator.gameValues.size > 0 ? evaluator.gameValues : undefined;
      if (to !== undefined) outcomes.push({ to, stored: this.stored, isMay, gameValues, steps });
    } while (evaluator.choices.next());
    return outcomes;
  }

  /** Undefined if the choices that it made do not fit together, such as choosing an option that is not available. */
  private attempt(op: Op, { pc, returns }: State): Outcome["to"] | undefined {
    const { evaluator, abstraction } = this;
    switch (op.kind) {
      case "line":
      case "command":
      case "drop":
        for (const term of op.shown) evaluator.discard(term);
        if (op.kind !== "drop") evaluator.steps?.push({ type: op.kind });
        return pc + 1;
      case "set":
        if (abstraction.model.liveness.isKept(pc) && abstraction.places[op.slot] !== -1)
          this.stored = evaluator.value(op.value);
        else evaluator.discard(op.value);
        return pc + 1;
      case "branch":
        return evaluator.holds(op.test) ? pc + 1 : op.otherwise;
      case "goto":
        return op.to;
      case "options":
      case "group":
        return this.select(op);
      case "jump":
      case "detour":
        return op.kind === "detour" && returns.length >= MOST_DETOURS ? "truncated" : this.target(op);
      case "idle": {
        const entry = abstraction.model.entries[evaluator.choices.pick(abstraction.model.entries.length)];
        if (entry) evaluator.steps?.push({ type: "start", node: entry.story.name });
        return entry;
      }
      default:
        return op.kind;
    }
  }

  /** Only the picked item's condition matters, so a group costs the sum of its items' choices and not their product. */
  private select({ kind, items, otherwise }: Op & { kind: "options" | "group" }): number | undefined {
    const { evaluator } = this;
    const index = evaluator.choices.pick(items.length + 1);
    const picked = items[index];
    for (const item of items) {
      evaluator.line = item.line;
      if (picked && item !== picked) evaluator.discard(item.test);
      else if (evaluator.holds(item.test) !== (item === picked)) return undefined;
      for (const term of item.shown) evaluator.discard(term);
    }
    if (kind === "options")
      evaluator.steps?.push({ type: "options" }, { type: "choose", index: picked ? index : null });
    else if (picked) evaluator.steps?.push({ type: "pick", index });
    return picked?.to ?? otherwise;
  }

  private target({ target }: Op & { kind: "jump" | "detour" }): ProgramNode | undefined {
    const { classes, nodes } = this.abstraction.model;
    const name = this.evaluator.value(target);
    if (name === ANY) {
      this.evaluator.notePossibleFault([target]);
      return this.nodes[this.evaluator.branchOnAny(this.nodes.length)];
    }
    const node = nodes.get(String(name));
    if (node) return node;
    const isWritten = name !== "" && target.kind === "variable" && classes.of(target.slot).constants.has(name);
    throw new Fault(
      `There is no node called ${name}, or it is empty.`,
      !isWritten && classes.dependsOnGame(target),
      undefined,
    );
  }

  /** Changes `state` into the next. */
  private transition(op: Op, state: State, { to, stored, isMay, gameValues, steps }: Outcome): Transition {
    const { pc, values } = state;
    const isChoice = op.kind === "idle" || (op.kind === "options" && to !== op.otherwise);
    const transition: Transition = { state, pc, result: "on", cost: Number(isChoice), isMay, steps };
    if (to === "truncated" || to instanceof Fault) return { ...transition, state: undefined, result: to, cost: 0 };
    if (yieldsToGame(op)) for (const place of this.abstraction.games) values[place] = undefined;
    else gameValues?.forEach((value, place) => (values[place] = value));
    if (op.kind === "set" && stored !== undefined) this.store(state, op.slot, stored);

    if (typeof to === "number") state.pc = to;
    else if (typeof to === "object") {
      if (op.kind === "detour") state.returns = [...state.returns, pc + 1];
      else this.leave(state, op, false);
      state.pc = to.start;
    } else {
      const back = to === "return" ? state.returns.at(-1) : undefined;
      this.leave(state, op, back !== undefined);
      state.pc = back ?? IDLE;
      if (back !== undefined) return transition;
      steps?.push({ type: "end" });
      return { ...transition, state: this.abstraction.model.restarts ? state : undefined, result: "end" };
    }
    return transition;
  }

  /** Counts a visit to the running node and, unless it returns, to those that detoured to it. */
  private leave(state: State, op: Op, isReturning: boolean): void {
    const { ops } = this.abstraction.model;
    for (const left of isReturning ? [op] : [op, ...state.returns.map((pc) => ops[pc])]) {
      const slot = left?.node.counter ?? -1;
      const count = state.values[this.abstraction.places[slot] ?? -1];
      if (typeof count === "number") this.store(state, slot, count + 1);
    }
    state.returns = isReturning ? state.returns.slice(0, -1) : [];
  }

  private store({ values }: State, slot: number, value: AbstractValue): void {
    const { low = -Infinity, high = Infinity } = this.abstraction.model.bounds[slot] ?? {};
    const bounded = typeof value === "number" ? Math.min(high, Math.max(low, value)) : value;
    values[this.abstraction.places[slot] ?? 0] = this.abstraction.widen(slot, bounded);
  }
}
