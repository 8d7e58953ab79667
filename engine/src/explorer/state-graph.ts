import type { Search, Visit } from "./search.ts";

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

/** Marks a visit, and says whether that is new. */
export const marking =
  (marks: Uint8Array) =>
  (visit: Visit): boolean =>
    !marks[visit.mark] && Boolean((marks[visit.mark] = 1));

/** A search's states as they stand, each marked with its index, to be walked backwards. */
export class VisitGraph {
  readonly visits: Visit[];
  /** Goes back from some visits for as long as `take` says so. It is asked once for each link to one that it took. */
  readonly floodBack: ReturnType<typeof backLinks>;

  constructor(search: Search) {
    this.visits = [...search.visits.values()];
    this.visits.forEach((visit, mark) => (visit.mark = mark));
    this.floodBack = backLinks(this.visits);
  }

  /** By mark, the visits that lead to one of the goals, or are one. */
  leadingTo(isGoal: (visit: Visit) => boolean): Uint8Array {
    const marks = new Uint8Array(this.visits.length);
    this.floodBack(this.visits.filter(isGoal), marking(marks));
    return marks;
  }
}
