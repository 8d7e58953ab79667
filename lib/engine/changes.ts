import isEqual from "fast-deep-equal/es6/index.js";

export interface MapChange<Entry> {
  changed: Entry[];
  removed: string[];
}

/** Works out what differs from the last map that it was given, so that only that crosses from the worker. */
export class MapTracker<Entry> {
  private sent: ReadonlyMap<string, Entry> = new Map();

  /** Neither the map nor its entries may change afterwards. */
  next(entries: ReadonlyMap<string, Entry>): MapChange<Entry> {
    const before = this.sent;
    const change: MapChange<Entry> = { changed: [], removed: [] };
    this.sent = entries;
    if (entries === before) return change;
    entries.forEach((entry, id) => isEqual(entry, before.get(id)) || change.changed.push(entry));
    before.forEach((_, id) => entries.has(id) || change.removed.push(id));
    return change;
  }
}

/** The same map if nothing changed; otherwise a new one, in which unchanged entries are the same objects. */
export function applyMapChange<Entry extends { id: string }>(
  map: ReadonlyMap<string, Entry>,
  { changed, removed }: MapChange<Entry>,
): ReadonlyMap<string, Entry> {
  if (changed.length + removed.length === 0) return map;
  const next = new Map(map);
  for (const id of removed) next.delete(id);
  for (const entry of changed) next.set(entry.id, entry);
  return next;
}
