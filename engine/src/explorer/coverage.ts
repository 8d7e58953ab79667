import { Fault, siteOf } from "./abstract-evaluator.ts";
import type { Trail } from "./search.ts";
import type { Expansion } from "./transition-system.ts";

/** Keeps the trail with the fewest choices; of two alike, the one that is known to be the shortest. */
const isBetter = (trail: Trail, known: Trail | undefined): boolean =>
  !known || trail.cost < known.cost || (trail.cost === known.cost && trail.isShortest === true && !known.isShortest);

export interface Sighting {
  pc: number;
  trail: Trail;
  /** The move from the trail's state that shows it. */
  move?: number;
  fault?: Fault;
}

/** What real plays have met, each with the best way there. */
export class Sightings {
  /** By op, the state from which the story runs into it. */
  readonly ops: (Trail | undefined)[];
  readonly endings = new Map<number, Sighting>();
  readonly faults = new Map<string, Sighting>();
  readonly softlocks = new Map<number, Sighting>();
  count = 0;

  constructor(size: number) {
    this.ops = new Array<Trail | undefined>(size).fill(undefined);
  }

  readonly note = (trail: Trail, { passed, moves }: Expansion): void => {
    const { ops } = this;
    for (const pc of passed) {
      if (!ops[pc]) this.count += 1;
      if (isBetter(trail, ops[pc])) ops[pc] = trail;
    }
    moves.forEach(({ pc, result }, move) => {
      if (result === "end") this.keep(this.endings, { pc, trail, move });
      else if (result instanceof Fault && !result.isGames)
        this.keep(this.faults, { pc, trail, move, fault: result }, siteOf(pc, result.line));
    });
  };

  keep(kind: Map<number | string, Sighting>, sighting: Sighting, key: number | string = sighting.pc): void {
    if (isBetter(sighting.trail, kind.get(key)?.trail)) kind.set(key, sighting);
  }
}
