import { IDLE, type Op } from "./program.ts";
import type { Search, Visit } from "./search.ts";
import { marking, VisitGraph } from "./state-graph.ts";

/** States that a play can go round for ever and never leave. */
export interface Trap {
  /** Where it is shown: at its first options, if it has any. */
  pc: number;
  /** A state inside it. */
  inside: Visit;
  /** The nearest state from which no ending can be reached, and which leads to it. */
  brink: Visit;
}

function placeOf(inside: Visit, ops: readonly Op[]): number {
  const states = new Set([inside]);
  for (const { next } of states) for (const visit of next ?? []) states.add(visit);
  const pcs = new Set(Array.from(states, ({ pc }) => pc));
  // The state after a choice stands where the option leads.
  const options = ops.findIndex((op) => op.kind === "options" && op.items.some(({ to }) => pcs.has(to)));
  return options >= 0 ? options : [...pcs].reduce((least, pc) => Math.min(least, pc));
}

/** The traps among a search's states, one for each place. A state that has not been expanded counts as a way out. */
export function findTraps(search: Search, ops: readonly Op[]): Trap[] {
  const graph = new VisitGraph(search);
  const { visits, floodBack } = graph;
  const isFree = graph.leadingTo(({ escapes, next }) => escapes || !next);

  // Of the states that no earlier flood has met, the last lies in a loop with no way out, and so on backwards.
  const [met, claimed] = [isFree.slice(), isFree.slice()];
  const seeds = visits.filter((visit) => !met[visit.mark] && (floodBack([visit], marking(met)), true));
  const traps = new Map<number, Trap>();
  const places = new Map<number, number>();
  for (const inside of seeds.reverse()) {
    if (claimed[inside.mark]) continue;
    let brink = inside;
    floodBack([inside], (visit) => {
      const isNew = marking(claimed)(visit);
      if (isNew && visit.pc !== IDLE && (visit.cost - brink.cost || visit.mark - brink.mark) < 0) brink = visit;
      return isNew;
    });
    const pc = places.get(inside.pc) ?? placeOf(inside, ops);
    places.set(inside.pc, pc);
    if (brink.cost < (traps.get(pc)?.brink.cost ?? Infinity)) traps.set(pc, { pc, inside, brink });
  }
  return [...traps.values()];
}
