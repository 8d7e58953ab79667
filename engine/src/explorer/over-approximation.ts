import { ANY, type View } from "./abstraction.ts";
import { findTraps } from "./bottom-components.ts";
import { Sightings } from "./coverage.ts";
import { Search, type Visit } from "./search.ts";
import { marking, VisitGraph } from "./state-graph.ts";
import { Stepper, type Expansion } from "./transition-system.ts";

/** Where a state's moves lead without a guess. */
interface SureMoves {
  escapes: boolean;
  next: Visit[];
}

/** A search in a wide view, which sees every real play and perhaps more. Once complete, it shows what cannot happen. */
export class Outlook {
  readonly possible: Sightings;
  readonly search: Search;
  private readonly stepper: Stepper;
  /** For each state that has a guess among its moves. */
  private readonly sure = new Map<Visit, SureMoves>();

  /** `real` is the search of real states, and its view. */
  constructor(
    private readonly view: View,
    private readonly real: { search: Search; view: View },
  ) {
    this.stepper = new Stepper(view);
    this.possible = new Sightings(view.model.ops.length);
    this.search = new Search(this.stepper, view.start(), (visit, expansion) => this.note(visit, expansion));
  }

  /** Adds the softlocks that a real play is known to run into, and says whether there can be no other, and no other error. */
  accountsFor(sightings: Sightings): boolean {
    const { faults, ops, softlocks } = sightings;
    const traps = findTraps(this.search, this.view.model.ops);
    for (const { pc, brink } of traps) {
      const trail = this.twinOf(brink);
      if (trail && ops[pc]) sightings.keep(softlocks, { pc, trail });
    }
    return (
      [...this.possible.faults.keys(), ...this.stepper.reckoner.doubts].every((site) => faults.has(site)) &&
      traps.every(({ pc }) => softlocks.has(pc)) &&
      (this.hidesNoTrap(() => false) || this.hidesNoTrap(this.realWaysOut()))
    );
  }

  private note(visit: Visit, expansion: Expansion): void {
    this.possible.note(visit, expansion);
    const moves = expansion.moves.filter(({ isGuess }) => !isGuess);
    if (moves.length === expansion.moves.length) return;
    this.sure.set(visit, {
      escapes: moves.some(({ result }) => result !== "on"),
      next: moves.flatMap(({ state }) => (state && this.search.visits.get(this.view.encode(state))) ?? []),
    });
  }

  /**
   * A way out that hangs on a guess may be closed to a real play. So each state that is not plainly trapped needs a
   * sure move to a state that is settled, or only moves to such states, or a way out that a real play has taken.
   */
  private hidesNoTrap(isKnownFree: (visit: Visit) => boolean): boolean {
    const graph = new VisitGraph(this.search);
    const mayEscape = graph.leadingTo(({ escapes }) => escapes);
    const settled = new Uint8Array(graph.visits.length);
    const isSettled = ({ mark }: Visit): boolean => settled[mark] === 1;
    const settles = (visit: Visit): boolean => {
      const { escapes, next = [] } = this.sure.get(visit) ?? visit;
      return !mayEscape[visit.mark] || escapes || next.some(isSettled) || visit.next?.every(isSettled) === true;
    };
    const settle = marking(settled);
    graph.floodBack(
      graph.visits,
      (visit) => !isSettled(visit) && (settles(visit) || isKnownFree(visit)) && settle(visit),
    );
    return !settled.includes(0);
  }

  /** Tells whether a real play has gone from a state to an ending. */
  private realWaysOut(): (visit: Visit) => boolean {
    const isFree = new VisitGraph(this.real.search).leadingTo(({ escapes }) => escapes);
    return (visit) => isFree[this.twinOf(visit)?.mark ?? -1] === 1;
  }

  /** The same state among the real ones, if it holds no `ANY` and has been met there. */
  private twinOf({ key }: Visit): Visit | undefined {
    const state = this.view.decode(key);
    return state.values.includes(ANY) ? undefined : this.real.search.visits.get(this.real.view.encode(state));
  }
}
