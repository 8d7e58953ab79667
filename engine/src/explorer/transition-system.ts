import type { Step } from "../playthrough/steps.ts";
import { Fault, Reckoner } from "./abstract-evaluator.ts";
import { ANY, type Held, type State, type View } from "./abstraction.ts";
import { IDLE, type Op, type ProgramNode } from "./program.ts";

/** One way on from a state. */
export interface Move {
  /** Undefined where the play cannot go on. */
  state: State | undefined;
  /** The op that made the move. */
  pc: number;
  /** `cut`: there is a way on, but it is not followed. */
  result: "on" | "end" | "cut" | Fault;
  /** 1 if the player, or the game in starting a conversation, has to choose it. */
  cost: number;
  /** Whether `ANY` decided it. Of a state's guesses, a real play may be able to make only some. */
  isGuess: boolean;
  steps: Step[] | undefined;
}

export interface Expansion {
  /** The ops that were run, in order. The last is the one that made the moves. */
  passed: number[];
  moves: Move[];
  /** When recording: the steps up to the moves, and how many there were after each op but the last. */
  steps: Step[];
  stepCounts: number[];
}

/** What one attempt at an op gives. */
interface Outcome {
  to: number | ProgramNode | Fault | "return" | "stop" | "cut";
  stored: Held | undefined;
  isGuess: boolean;
  pins: ReadonlyMap<number, Held> | undefined;
  steps: Step[] | undefined;
}

/** Detours inside one another beyond which a play is not followed. */
const MOST_DETOURS = 40;
/** Attempts at one op beyond which the rest are not made. */
const MOST_ATTEMPTS = 20_000;

/** Plays a program's states. It runs on by itself until the story forks or enters a node. */
export class Stepper {
  readonly reckoner: Reckoner;
  private readonly nodes: ProgramNode[];
  private stored: Held | undefined;

  constructor(readonly view: View) {
    this.reckoner = new Reckoner(view);
    this.nodes = [...view.model.nodes.values()];
  }

  /** It uses up the state that it is given. The same state always gives the same moves, in the same order. */
  expand(state: State, isRecording = false): Expansion {
    const expansion: Expansion = { passed: [], moves: [], steps: [], stepCounts: [] };
    let isPinned = true;
    for (;;) {
      const { pc } = state;
      const op = this.view.model.ops[pc] as Op;
      expansion.passed.push(pc);
      const isPlainLine = op.kind === "line" && op.shown.length === 0 && !isPinned && !isRecording;
      if (isPlainLine || op.kind === "goto") state.pc = op.kind === "goto" ? op.to : pc + 1;
      else {
        const outcomes = this.outcomes(op, state, isRecording);
        const [only] = outcomes;
        if (!only || outcomes.length > 1 || typeof only.to !== "number" || op.kind === "options") {
          expansion.moves = outcomes.map((outcome, index) =>
            this.move(op, index === outcomes.length - 1 ? state : { ...state, values: state.values.slice() }, outcome),
          );
          return expansion;
        }
        this.move(op, state, only);
        isPinned = op.kind !== "line" && this.view.games.length > 0;
        if (only.steps) expansion.steps.push(...only.steps);
      }
      if (isRecording) expansion.stepCounts.push(expansion.steps.length);
    }
  }

  private outcomes(op: Op, state: State, isRecording: boolean): Outcome[] {
    const { reckoner } = this;
    const outcomes: Outcome[] = [];
    let attempts = 0;
    do {
      reckoner.begin(state, isRecording);
      this.stored = undefined;
      let to: Outcome["to"] | undefined = "cut";
      try {
        if (++attempts > MOST_ATTEMPTS) reckoner.forks.reset();
        else to = this.attempt(op, state);
      } catch (error) {
        if (!(error instanceof Fault)) throw error;
        to = error;
      }
      const { isGuess, pins, steps } = reckoner;
      if (to !== undefined)
        outcomes.push({ to, stored: this.stored, isGuess, pins: pins.size > 0 ? pins : undefined, steps });
    } while (reckoner.forks.next());
    return outcomes;
  }

  /** Undefined if the forks that it took do not fit together, such as choosing an option that is not available. */
  private attempt(op: Op, { pc, returns }: State): Outcome["to"] | undefined {
    const { reckoner, view } = this;
    switch (op.kind) {
      case "line":
      case "command":
      case "drop":
        for (const term of op.shown) reckoner.pass(term);
        if (op.kind !== "drop") reckoner.steps?.push({ type: op.kind });
        return pc + 1;
      case "set":
        if (view.model.liveness.isKept(pc) && view.places[op.slot] !== -1) this.stored = reckoner.value(op.value);
        else reckoner.pass(op.value);
        return pc + 1;
      case "branch":
        return reckoner.holds(op.test) ? pc + 1 : op.otherwise;
      case "goto":
        return op.to;
      case "options":
      case "group":
        return this.select(op);
      case "jump":
      case "detour":
        return op.kind === "detour" && returns.length >= MOST_DETOURS ? "cut" : this.target(op);
      case "idle": {
        const entry = view.model.entries[reckoner.forks.pick(view.model.entries.length)];
        if (entry) reckoner.steps?.push({ type: "start", node: entry.story.name });
        return entry;
      }
      default:
        return op.kind;
    }
  }

  /** Only the picked item's condition matters, so a group costs the sum of its items' forks and not their product. */
  private select({ kind, items, otherwise }: Op & { kind: "options" | "group" }): number | undefined {
    const { reckoner } = this;
    const index = reckoner.forks.pick(items.length + 1);
    const picked = items[index];
    for (const item of items) {
      reckoner.line = item.line;
      if (picked && item !== picked) reckoner.pass(item.test);
      else if (reckoner.holds(item.test) !== (item === picked)) return undefined;
      for (const term of item.shown) reckoner.pass(term);
    }
    if (kind === "options") reckoner.steps?.push({ type: "options" }, { type: "choose", index: picked ? index : null });
    else if (picked) reckoner.steps?.push({ type: "pick", index });
    return picked?.to ?? otherwise;
  }

  private target({ target }: Op & { kind: "jump" | "detour" }): ProgramNode | undefined {
    const { kinship, nodes } = this.view.model;
    const name = this.reckoner.value(target);
    if (name === ANY) {
      this.reckoner.doubt([target]);
      return this.nodes[this.reckoner.guess(this.nodes.length)];
    }
    const node = nodes.get(String(name));
    if (node) return node;
    const isWritten = name !== "" && target.kind === "variable" && kinship.of(target.slot).constants.has(name);
    throw new Fault(
      `There is no node called ${name}, or it is empty.`,
      !isWritten && kinship.dependsOnGame(target),
      undefined,
    );
  }

  /** Changes `state` into the next. */
  private move(op: Op, state: State, { to, stored, isGuess, pins, steps }: Outcome): Move {
    const { pc, values } = state;
    const isChoice = op.kind === "idle" || (op.kind === "options" && to !== op.otherwise);
    const move: Move = { state, pc, result: "on", cost: Number(isChoice), isGuess, steps };
    if (to === "cut" || to instanceof Fault) return { ...move, state: undefined, result: to, cost: 0 };
    if (op.kind === "line" || op.kind === "command" || op.kind === "options" || op.kind === "idle")
      for (const place of this.view.games) values[place] = undefined;
    else pins?.forEach((value, place) => (values[place] = value));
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
      if (back !== undefined) return move;
      steps?.push({ type: "end" });
      return { ...move, state: this.view.model.restarts ? state : undefined, result: "end" };
    }
    return move;
  }

  /** Counts a visit to the running node and, unless it returns, to those that detoured to it. */
  private leave(state: State, op: Op, isReturning: boolean): void {
    const { ops } = this.view.model;
    for (const left of isReturning ? [op] : [op, ...state.returns.map((pc) => ops[pc])]) {
      const slot = left?.node.counter ?? -1;
      const count = state.values[this.view.places[slot] ?? -1];
      if (typeof count === "number") this.store(state, slot, count + 1);
    }
    state.returns = isReturning ? state.returns.slice(0, -1) : [];
  }

  private store({ values }: State, slot: number, value: Held): void {
    const { low = -Infinity, high = Infinity } = this.view.model.bounds[slot] ?? {};
    const bounded = typeof value === "number" ? Math.min(high, Math.max(low, value)) : value;
    values[this.view.places[slot] ?? 0] = this.view.admit(slot, bounded);
  }
}
