export interface MapChange<Entry> {
  changed: Entry[];
  removed: string[];
}

/** Works out what differs from the last map that it was given, so that only that crosses from the worker. */
export class MapTracker<Entry> {
  private sent = new Map<string, string>();

  next(entries: ReadonlyMap<string, Entry>): MapChange<Entry> {
    const before = this.sent;
    const changed: Entry[] = [];
    this.sent = new Map();
    for (const [id, entry] of entries) {
      const json = JSON.stringify(entry);
      this.sent.set(id, json);
      if (before.get(id) !== json) changed.push(entry);
    }
    return { changed, removed: [...before.keys()].filter((id) => !entries.has(id)) };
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
