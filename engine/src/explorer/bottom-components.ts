import { IDLE, type Op } from "./program.ts";
import type { Search, Vertex } from "./search.ts";
import { marking, StateGraph } from "./state-graph.ts";

/** A bottom strongly connected component with no exit: states that a play can go round for ever and never leave. */
export interface BottomComponent {
  /** Where it is shown: at its first options, if it has any. */
  pc: number;
  /** A state inside it. */
  member: Vertex;
  /** The nearest state from which no ending can be reached, and which leads to it. */
  entry: Vertex;
}

function placeOf(member: Vertex, ops: readonly Op[]): number {
  const states = new Set([member]);
  for (const { next } of states) for (const vertex of next ?? []) states.add(vertex);
  const pcs = new Set(Array.from(states, ({ pc }) => pc));
  // The state after a choice stands where the option leads.
  const options = ops.findIndex((op) => op.kind === "options" && op.items.some(({ to }) => pcs.has(to)));
  return options >= 0 ? options : [...pcs].reduce((least, pc) => Math.min(least, pc));
}

/** Those among a search's states, one for each place. A state that has not been expanded counts as an exit. */
export function findBottomComponents(search: Search, ops: readonly Op[]): BottomComponent[] {
  const graph = new StateGraph(search);
  const { vertices, searchBack } = graph;
  const reachesExit = graph.leadingTo(({ isExit, next }) => isExit || !next);

  // As in Kosaraju's algorithm: of the states that no earlier backward search has met, the last lies in one, and so on.
  const [met, claimed] = [reachesExit.slice(), reachesExit.slice()];
  const roots = vertices.filter((vertex) => !met[vertex.index] && (searchBack([vertex], marking(met)), true));
  const components = new Map<number, BottomComponent>();
  const places = new Map<number, number>();
  for (const member of roots.reverse()) {
    if (claimed[member.index]) continue;
    let entry = member;
    searchBack([member], (vertex) => {
      const isNew = marking(claimed)(vertex);
      if (isNew && vertex.pc !== IDLE && (vertex.cost - entry.cost || vertex.index - entry.index) < 0) entry = vertex;
      return isNew;
    });
    const pc = places.get(member.pc) ?? placeOf(member, ops);
    places.set(member.pc, pc);
    if (entry.cost < (components.get(pc)?.entry.cost ?? Infinity)) components.set(pc, { pc, member, entry });
  }
  return [...components.values()];
}
