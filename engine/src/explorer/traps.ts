import { IDLE, type Op } from "./program.ts";
import type { Search, Visit } from "./search.ts";

/** States that a play can go round for ever and never leave. */
export interface Trap {
  /** Where it is shown: at its first options, if it has any. */
  pc: number;
  /** A state inside it. */
  inside: Visit;
  /** The nearest state from which no ending can be reached, and which leads to it. */
  brink: Visit;
}

/** For each visit by its mark, those that lead to it; as linked lists in flat arrays, since there may be millions. */
function backLinks(visits: readonly Visit[]): (from: readonly Visit[], take: (visit: Visit) => boolean) => void {
  const count = visits.reduce((sum, { next }) => sum + (next?.length ?? 0), 1);
  const [first, rest, source] = [new Int32Array(visits.length), new Int32Array(count), new Int32Array(count)];
  let link = 0;
  for (const { mark, next } of visits) {
    for (const target of next ?? []) {
      rest[++link] = first[target.mark] ?? 0;
      source[link] = mark;
      first[target.mark] = link;
    }
  }
  return (from, take) => {
    const waiting = from.filter(take);
    for (let visit = waiting.pop(); visit; visit = waiting.pop()) {
      for (let at = first[visit.mark] ?? 0; at > 0; at = rest[at] ?? 0) {
        const earlier = visits[source[at] ?? 0] as Visit;
        if (take(earlier)) waiting.push(earlier);
      }
    }
  };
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
  const visits = [...search.visits.values()];
  visits.forEach((visit, mark) => (visit.mark = mark));
  const floodBack = backLinks(visits);
  const marking = (marks: Uint8Array) => (visit: Visit) => !marks[visit.mark] && Boolean((marks[visit.mark] = 1));
  const isFree = new Uint8Array(visits.length);
  floodBack(
    visits.filter(({ escapes, next }) => escapes || !next),
    marking(isFree),
  );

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
