import { SeededRandom } from "../runtime/random.ts";
import type { State } from "./abstraction.ts";
import type { Sightings } from "./coverage.ts";
import type { Trail } from "./search.ts";
import type { Expansion, Stepper } from "./transition-system.ts";

/** A walk ends after this many moves that have met nothing new to it. */
const PATIENCE = 200;
/** The most ways on that a walk looks into at one fork. */
const MOST_TRIED = 24;
/** The share of the variables that a walk tries to leave alone, by turns. */
const SHARES = [0, 0.15, 0.3, 0.5, 0.8];

interface Position {
  trail: Trail;
  expansion: Expansion;
}

/**
 * Plays far into a story that has too many states to visit. Each walk looks one move down every way, prefers where it
 * has not been, and avoids changing a random part of the variables, so that walks arrive in very different states.
 */
export class Walker {
  private readonly random = new SeededRandom(1);
  private walks = 0;

  constructor(
    private readonly stepper: Stepper,
    private readonly sightings: Sightings,
  ) {}

  /** Walks once. If it ends by going round in circles, it gives where. */
  walk(goesOn: () => boolean): { trail: Trail; state: State } | undefined {
    const { model } = this.stepper.view;
    const share = SHARES[this.walks++ % SHARES.length] ?? 0;
    const isAvoided = model.slots.map(() => this.random.next() < share);
    const visits = new Map<number, number>();
    const reluctance = ({ passed, moves }: Expansion): number => {
      const [{ state } = { state: undefined }] = moves;
      const writes = passed.some((pc) => {
        const op = model.ops[pc];
        return op?.kind === "set" && isAvoided[op.slot];
      });
      return (state ? 2 * (visits.get(state.pc) ?? 0) : 40) + (writes ? 5 : 0) + this.random.next();
    };

    let here = this.enter(this.stepper.view.start(), { parent: undefined, move: 0, cost: 0 });
    for (let stale = 0; goesOn(); stale += 1) {
      const { trail, expansion } = here;
      const ways = expansion.moves.flatMap(({ state, cost }, move) =>
        state ? { state, trail: { parent: trail, move, cost: trail.cost + cost } } : [],
      );
      if (ways.length === 0 || stale > PATIENCE) return ways[0];
      let least = Infinity;
      for (const way of ways) {
        if (ways.length > MOST_TRIED && least < Infinity && this.random.next() * ways.length > MOST_TRIED) continue;
        const position = this.enter(way.state, way.trail);
        const score = ways.length > 1 ? reluctance(position.expansion) : 0;
        if (score < least) [here, least] = [position, score];
      }
      const [pc = 0] = here.expansion.passed;
      if (!visits.has(pc)) stale = 0;
      visits.set(pc, (visits.get(pc) ?? 0) + 1);
    }
    return undefined;
  }

  private enter(state: State, trail: Trail): Position {
    const expansion = this.stepper.expand(state);
    this.sightings.note(trail, expansion);
    return { trail, expansion };
  }
}
