import { changesBetween, idOf, indentOf, isProse, successors, tally, withId, withoutId } from "./lines";

/** The three texts of a merge, as lines. */
export interface Trio {
  base: string[];
  ours: string[];
  theirs: string[];
}

/** For each line of the base, the line of a side that it has become, whatever their IDs. */
function counterparts(base: readonly string[], side: readonly string[]): Map<number, number> {
  const changes = changesBetween(base.map(withoutId), side.map(withoutId));
  const found = successors(base, side, changes);
  const [removed, added] = [changes.flatMap((each) => each.removed), changes.flatMap((each) => each.added)];
  const [gone, fresh, taken] = [new Set(removed), new Set(added), new Set(found.values())];
  const staying = [...side.keys()].filter((at) => !fresh.has(at));
  [...base.keys()].filter((at) => !gone.has(at)).forEach((at, index) => found.set(at, staying[index] ?? -1));
  for (const change of changes.filter((each) => each.removed.length === each.added.length))
    for (const [index, at] of change.removed.entries()) {
      const to = change.added[index] ?? -1;
      if (!found.has(at) && !taken.has(to) && isProse(side[to] ?? "")) found.set(at, to);
    }
  return found;
}

/** Gives a line that either side has tagged its ID in all three texts. If both have, the project's ID counts. */
function shareTags({ base, ours, theirs }: Trio): void {
  const known = new Set(base.map(idOf)).add(undefined);
  if ([...ours, ...theirs].every((line) => known.has(idOf(line)))) return;
  const sides = [ours, theirs].map((lines) => ({ lines, places: counterparts(base, lines) }));
  for (const [at, line] of base.entries()) {
    if (idOf(line) !== undefined) continue;
    const places = sides.map(({ lines, places }) => ({ lines, to: places.get(at) ?? -1 }));
    const tagged = places.map(({ lines, to }) => lines[to] ?? "").find((each) => !known.has(idOf(each)));
    const id = idOf(tagged ?? "");
    if (tagged === undefined || id === undefined) continue;
    const tag = (text: string): string =>
      idOf(text) === id ? text : withoutId(text) === withoutId(tagged) ? tagged : withId(text, id);
    base[at] = tag(line);
    for (const { lines, to } of places) if (lines[to] !== undefined) lines[to] = tag(lines[to]);
  }
}

/** Where each ID is that a text has exactly once. */
function placesOfIds(lines: readonly string[]): Map<string, number> {
  const ids = lines.map((line) => idOf(line) ?? "");
  const counts = tally(ids);
  return new Map(ids.flatMap((id, at) => (id !== "" && counts.get(id) === 1 ? [[id, at]] : [])));
}

const changed = (base: string, ours: string, theirs: string): string => (ours === base ? theirs : ours);

/**
 * Settles the wording of each line that has an ID, in all three texts, so that only its place is left to merge. Gives, for
 * each line that both sides have reworded, the folder's wording beside the project's.
 */
export function matchIds(trio: Trio): Map<string, string> {
  shareTags(trio);
  const { base, ours, theirs } = trio;
  const rivals = new Map<string, string>();
  const [inOurs, inTheirs] = [placesOfIds(ours), placesOfIds(theirs)];
  for (const [id, at] of placesOfIds(base)) {
    const [mine = -1, yours = -1] = [inOurs.get(id), inTheirs.get(id)];
    const [old, own, other] = [base[at], ours[mine], theirs[yours]];
    if (old === undefined || own === undefined || other === undefined) continue;
    const indent = changed(indentOf(old), indentOf(own), indentOf(other));
    const line = indent + changed(old.trimStart(), own.trimStart(), other.trimStart());
    if (new Set([old, own, other].map((each) => each.trimStart())).size === 3)
      rivals.set(line, indent + other.trimStart());
    base[at] = ours[mine] = theirs[yours] = line;
  }
  return rivals;
}

/** Leaves out of each side the lines that it has only moved, and that the other has cut. Of two moves, the project's counts. */
export function settleMoves({ base, ours, theirs }: Trio): Trio {
  const counts = tally(base);
  const movedIn = (side: readonly string[]): Set<string> => {
    const here = tally(side);
    const added = changesBetween(base, side).flatMap((change) => change.added.map((at) => side[at] ?? ""));
    return new Set(added.filter((line) => isProse(line) && counts.get(line) === 1 && here.get(line) === 1));
  };
  const [ourMoves, theirMoves] = [movedIn(ours), movedIn(theirs)];
  const without = (side: string[], opposite: string[], moves: Set<string>): string[] => {
    const remaining = successors(base, opposite, changesBetween(base, opposite));
    const left = new Set([...opposite, ...Array.from(remaining.keys(), (at) => base[at])]);
    return side.filter((line) => !moves.has(line) || left.has(line));
  };
  if (ourMoves.size === 0 && theirMoves.size === 0) return { base, ours, theirs };
  return {
    base,
    ours: without(ours, theirs, ourMoves),
    theirs: without(theirs, ours, theirMoves).filter((line) => !ourMoves.has(line) || !theirMoves.has(line)),
  };
}
