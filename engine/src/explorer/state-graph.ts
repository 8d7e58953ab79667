import type { Search, Vertex } from "./search.ts";

/** For each vertex by its index, those that lead to it; as linked lists in flat arrays, since there may be millions. */
function backLinks(vertices: readonly Vertex[]): (from: readonly Vertex[], take: (vertex: Vertex) => boolean) => void {
  const count = vertices.reduce((sum, { next }) => sum + (next?.length ?? 0), 1);
  const [first, rest, source] = [new Int32Array(vertices.length), new Int32Array(count), new Int32Array(count)];
  let link = 0;
  for (const { index, next } of vertices) {
    for (const target of next ?? []) {
      rest[++link] = first[target.index] ?? 0;
      source[link] = index;
      first[target.index] = link;
    }
  }
  return (from, take) => {
    const waiting = from.filter(take);
    for (let vertex = waiting.pop(); vertex; vertex = waiting.pop()) {
      for (let at = first[vertex.index] ?? 0; at > 0; at = rest[at] ?? 0) {
        const earlier = vertices[source[at] ?? 0] as Vertex;
        if (take(earlier)) waiting.push(earlier);
      }
    }
  };
}

/** Marks a vertex, and says whether that is new. */
export const marking =
  (marks: Uint8Array) =>
  (vertex: Vertex): boolean =>
    !marks[vertex.index] && Boolean((marks[vertex.index] = 1));

/** A search's states as they stand, numbered, to be walked backwards. */
export class StateGraph {
  readonly vertices: Vertex[];
  /** Goes back from some vertices for as long as `take` says so. It is asked once for each link to one that it took. */
  readonly searchBack: ReturnType<typeof backLinks>;

  constructor(search: Search) {
    this.vertices = [...search.vertices.values()];
    this.vertices.forEach((vertex, index) => (vertex.index = index));
    this.searchBack = backLinks(this.vertices);
  }

  /** By index, the vertices that lead to one of the goals, or are one. */
  leadingTo(isGoal: (vertex: Vertex) => boolean): Uint8Array {
    const marks = new Uint8Array(this.vertices.length);
    this.searchBack(this.vertices.filter(isGoal), marking(marks));
    return marks;
  }
}
