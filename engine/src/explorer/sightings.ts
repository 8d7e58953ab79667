import { Fault } from "./reckoner.ts";
import type { Trail } from "./search.ts";
import type { Expansion } from "./stepper.ts";

/** Keeps the trail with the fewest choices; of two alike, the one that is known to be the shortest. */
const isBetter = (trail: Trail, known: Trail | undefined): boolean =>
  !known || trail.cost < known.cost || (trail.cost === known.cost && trail.isShortest === true && !known.isShortest);

export interface Sighting {
  pc: number;
  trail: Trail;
  /** The move from the trail's state that shows it. */
  move?: number;
  message?: string;
}

/** What real plays have met, each with the best way there. */
export class Sightings {
  /** By op, the state from which the story runs into it. */
  readonly ops: (Trail | undefined)[];
  readonly endings = new Map<number, Sighting>();
  readonly faults = new Map<number, Sighting>();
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
        this.keep(this.faults, { pc, trail, move, message: result.message });
    });
  };

  keep(kind: Map<number, Sighting>, sighting: Sighting): void {
    if (isBetter(sighting.trail, kind.get(sighting.pc)?.trail)) kind.set(sighting.pc, sighting);
  }
}
