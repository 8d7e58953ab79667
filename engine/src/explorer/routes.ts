import type { Step } from "../playthrough/steps.ts";
import type { Trace } from "./search.ts";
import type { TransitionSystem } from "./transition-system.ts";

/** A way through the story. */
export interface Route {
  /** The node to start. */
  start: string;
  /** The options to choose, each from 0, as `skein run --choices` takes them. */
  choices: number[];
  /** Whether it is known that no way has fewer choices. */
  isShortest: boolean;
  /** All that a play has to be given, with random results, picks and the game's values. `follow` plays them. */
  steps: Step[];
}

/** Plays a trace again, and writes down its steps. From its last state it goes on to a line's op, or by one more transition. */
export function routeOf(
  system: TransitionSystem,
  trace: Trace,
  goal: { pc?: number; transition?: number | undefined },
): Route {
  const transitions = goal.transition === undefined ? [] : [goal.transition];
  for (let at = trace; at.parent; at = at.parent) transitions.push(at.transition);
  const steps: Step[] = [];
  let state = system.abstraction.start();
  for (const index of transitions.reverse()) {
    const expansion = system.expand(state, true);
    const transition = expansion.transitions[index];
    steps.push(...expansion.steps, ...(transition?.steps ?? []));
    state = transition?.state ?? state;
  }
  if (goal.pc !== undefined) {
    const { passed, stepCounts, steps: leading, transitions: last } = system.expand(state, true);
    const count = stepCounts[passed.indexOf(goal.pc)];
    steps.push(...leading.slice(0, count));
    if (count === undefined) steps.push(...(last.find((transition) => transition.state)?.steps ?? []));
  }
  return {
    start: steps.find((step) => step.type === "start")?.node ?? "",
    choices: steps.flatMap((step) => (step.type === "choose" ? (step.index ?? []) : [])),
    isShortest: trace.isShortest === true,
    steps,
  };
}
