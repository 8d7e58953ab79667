import { Fault, siteOf } from "./abstract-evaluator.ts";
import type { Trace } from "./search.ts";
import type { Expansion } from "./transition-system.ts";

/** Keeps the trace with the fewest choices; of two alike, the one that is known to be the shortest. */
const isBetter = (trace: Trace, known: Trace | undefined): boolean =>
  !known || trace.cost < known.cost || (trace.cost === known.cost && trace.isShortest === true && !known.isShortest);

/** Shows that an ending, error or softlock can be reached. */
export interface Witness {
  pc: number;
  trace: Trace;
  /** The transition from the trace's state that shows it. */
  transition?: number;
  fault?: Fault;
}

/** What a search or walk has reached, each with its shortest known trace. */
export class Coverage {
  /** By op, the state from which the story runs into it. */
  readonly ops: (Trace | undefined)[];
  readonly endings = new Map<number, Witness>();
  readonly faults = new Map<string, Witness>();
  readonly softlocks = new Map<number, Witness>();
  count = 0;

  constructor(size: number) {
    this.ops = new Array<Trace | undefined>(size).fill(undefined);
  }

  readonly note = (trace: Trace, { passed, transitions }: Expansion): void => {
    const { ops } = this;
    for (const pc of passed) {
      if (!ops[pc]) this.count += 1;
      if (isBetter(trace, ops[pc])) ops[pc] = trace;
    }
    transitions.forEach(({ pc, result }, transition) => {
      if (result === "end") this.keep(this.endings, { pc, trace, transition });
      else if (result instanceof Fault && !result.isGames)
        this.keep(this.faults, { pc, trace, transition, fault: result }, siteOf(pc, result.line));
    });
  };

  keep(kind: Map<number | string, Witness>, witness: Witness, key: number | string = witness.pc): void {
    if (isBetter(witness.trace, kind.get(key)?.trace)) kind.set(key, witness);
  }
}
