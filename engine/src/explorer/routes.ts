import type { Step } from "../playthrough/steps.ts";
import type { Trail } from "./search.ts";
import type { Stepper } from "./transition-system.ts";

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

/** Plays a trail again, and writes down its steps. From its last state it goes on to a line's op, or by one more move. */
export function routeOf(stepper: Stepper, trail: Trail, goal: { pc?: number; move?: number | undefined }): Route {
  const moves = goal.move === undefined ? [] : [goal.move];
  for (let at = trail; at.parent; at = at.parent) moves.push(at.move);
  const steps: Step[] = [];
  let state = stepper.view.start();
  for (const index of moves.reverse()) {
    const expansion = stepper.expand(state, true);
    const move = expansion.moves[index];
    steps.push(...expansion.steps, ...(move?.steps ?? []));
    state = move?.state ?? state;
  }
  if (goal.pc !== undefined) {
    const { passed, stepCounts, steps: leading, moves: last } = stepper.expand(state, true);
    const count = stepCounts[passed.indexOf(goal.pc)];
    steps.push(...leading.slice(0, count));
    if (count === undefined) steps.push(...(last.find((move) => move.state)?.steps ?? []));
  }
  return {
    start: steps.find((step) => step.type === "start")?.node ?? "",
    choices: steps.flatMap((step) => (step.type === "choose" ? (step.index ?? []) : [])),
    isShortest: trail.isShortest === true,
    steps,
  };
}
