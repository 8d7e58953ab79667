import { ANY, type Abstraction } from "./abstraction.ts";
import { findBottomComponents } from "./bottom-components.ts";
import { Coverage } from "./coverage.ts";
import { Search, type Vertex } from "./search.ts";
import { marking, StateGraph } from "./state-graph.ts";
import { TransitionSystem, type Expansion } from "./transition-system.ts";

/** Where a state's must-transitions lead: those that `ANY` did not decide. */
interface MustTransitions {
  isExit: boolean;
  next: Vertex[];
}

/** A search of abstract states, which sees every real play and perhaps more. Once complete, it shows what cannot happen. */
export class OverApproximation {
  readonly coverage: Coverage;
  readonly search: Search;
  private readonly system: TransitionSystem;
  /** For each state that has a may-transition. */
  private readonly must = new Map<Vertex, MustTransitions>();

  /** `concrete` is the search of concrete states. */
  constructor(
    private readonly abstraction: Abstraction,
    private readonly concrete: Search,
  ) {
    this.system = new TransitionSystem(abstraction);
    this.coverage = new Coverage(abstraction.model.ops.length);
    this.search = new Search(this.system, abstraction.start(), (vertex, expansion) => this.note(vertex, expansion));
  }

  /** Adds the softlocks that a real play is known to run into, and says whether there can be no other, and no other error. */
  isConfirmedBy(concreteCoverage: Coverage): boolean {
    const { faults, ops, softlocks } = concreteCoverage;
    const components = findBottomComponents(this.search, this.abstraction.model.ops);
    for (const { pc, entry } of components) {
      const trace = this.concreteVertexOf(entry);
      if (trace && ops[pc]) concreteCoverage.keep(softlocks, { pc, trace });
    }
    return (
      [...this.coverage.faults.keys(), ...this.system.evaluator.possibleFaults].every((site) => faults.has(site)) &&
      components.every(({ pc }) => softlocks.has(pc)) &&
      (this.hidesNoSoftlock(() => false) || this.hidesNoSoftlock(this.concreteExits()))
    );
  }

  private note(vertex: Vertex, expansion: Expansion): void {
    this.coverage.note(vertex, expansion);
    const transitions = expansion.transitions.filter(({ isMay }) => !isMay);
    if (transitions.length === expansion.transitions.length) return;
    this.must.set(vertex, {
      isExit: transitions.some(({ result }) => result !== "on"),
      next: transitions.flatMap(
        ({ state }) => (state && this.search.vertices.get(this.abstraction.encode(state))) ?? [],
      ),
    });
  }

  /**
   * An exit behind a may-transition can be closed to a real play. So each state that may reach one needs a
   * must-transition to a settled state, or only transitions to such states, or an exit that a real play has taken.
   */
  private hidesNoSoftlock(isKnownToExit: (vertex: Vertex) => boolean): boolean {
    const graph = new StateGraph(this.search);
    const mayReachExit = graph.leadingTo(({ isExit }) => isExit);
    const settled = new Uint8Array(graph.vertices.length);
    const isSettled = ({ index }: Vertex): boolean => settled[index] === 1;
    const settles = (vertex: Vertex): boolean => {
      const { isExit, next = [] } = this.must.get(vertex) ?? vertex;
      return !mayReachExit[vertex.index] || isExit || next.some(isSettled) || vertex.next?.every(isSettled) === true;
    };
    const settle = marking(settled);
    graph.searchBack(
      graph.vertices,
      (vertex) => !isSettled(vertex) && (settles(vertex) || isKnownToExit(vertex)) && settle(vertex),
    );
    return !settled.includes(0);
  }

  /** Tells whether a real play has gone from a state to an ending. */
  private concreteExits(): (vertex: Vertex) => boolean {
    const reachesExit = new StateGraph(this.concrete).leadingTo(({ isExit }) => isExit);
    return (vertex) => reachesExit[this.concreteVertexOf(vertex)?.index ?? -1] === 1;
  }

  /** The same state among the concrete ones, if it holds no `ANY` and has been met there. */
  private concreteVertexOf({ key }: Vertex): Vertex | undefined {
    const state = this.abstraction.decode(key);
    return state.values.includes(ANY)
      ? undefined
      : this.concrete.vertices.get(this.concrete.system.abstraction.encode(state));
  }
}
