import { SeededRandom } from "../runtime/random.ts";
import type { State } from "./abstraction.ts";
import type { Coverage } from "./coverage.ts";
import type { Trace } from "./search.ts";
import type { Expansion, TransitionSystem } from "./transition-system.ts";

/** A walk ends after this many transitions that have met nothing new to it. */
const MOST_STALE_STEPS = 200;
/** The most ways on that a walk looks into from one state. */
const MOST_TRIED = 24;
/** The share of the variables that a walk tries to leave alone, by turns. */
const SHARES = [0, 0.15, 0.3, 0.5, 0.8];

interface Position {
  trace: Trace;
  expansion: Expansion;
}

/**
 * Plays far into a story that has too many states to visit. Each walk looks one transition down every way, prefers where it
 * has not been, and avoids changing a random part of the variables, so that walks arrive in very different states.
 */
export class RandomWalker {
  private readonly random = new SeededRandom(1);
  private walks = 0;

  constructor(
    private readonly system: TransitionSystem,
    private readonly coverage: Coverage,
  ) {}

  /** Walks once. If it ends by going round in circles, it gives where. */
  walk(goesOn: () => boolean): { trace: Trace; state: State } | undefined {
    const { model } = this.system.abstraction;
    const share = SHARES[this.walks++ % SHARES.length] ?? 0;
    const isAvoided = model.slots.map(() => this.random.next() < share);
    const visits = new Map<number, number>();
    const penalty = ({ passed, transitions }: Expansion): number => {
      const [{ state } = { state: undefined }] = transitions;
      const writes = passed.some((pc) => {
        const op = model.ops[pc];
        return op?.kind === "set" && isAvoided[op.slot];
      });
      return (state ? 2 * (visits.get(state.pc) ?? 0) : 40) + (writes ? 5 : 0) + this.random.next();
    };

    let here = this.enter(this.system.abstraction.start(), { parent: undefined, transition: 0, cost: 0 });
    for (let stale = 0; goesOn(); stale += 1) {
      const { trace, expansion } = here;
      const ways = expansion.transitions.flatMap(({ state, cost }, transition) =>
        state ? { state, trace: { parent: trace, transition, cost: trace.cost + cost } } : [],
      );
      if (ways.length === 0 || stale > MOST_STALE_STEPS) return ways[0];
      let least = Infinity;
      for (const way of ways) {
        if (ways.length > MOST_TRIED && least < Infinity && this.random.next() * ways.length > MOST_TRIED) continue;
        const position = this.enter(way.state, way.trace);
        const score = ways.length > 1 ? penalty(position.expansion) : 0;
        if (score < least) [here, least] = [position, score];
      }
      const [pc = 0] = here.expansion.passed;
      if (!visits.has(pc)) stale = 0;
      visits.set(pc, (visits.get(pc) ?? 0) + 1);
    }
    return undefined;
  }

  private enter(state: State, trace: Trace): Position {
    const expansion = this.system.expand(state);
    this.coverage.note(trace, expansion);
    return { trace, expansion };
  }
}
