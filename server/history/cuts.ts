import * as Y from "yjs";
import { stateOf, type Fragment } from "./removals";

/** Text that one writer has removed from one place in a script, at once or bit by bit. */
export interface Cut {
  /** That of its first fragment to go, so that it is the same when a commit is tried again. */
  id: string;
  /** In the order of the script. */
  fragments: readonly Fragment[];
  text: string;
  /** One of the characters that went last. */
  anchor: Fragment;
  /** When it last grew. */
  at: number;
  /** The document's state vector when it began. What was typed later never stood beside it. */
  state: ReadonlyMap<number, number>;
  /** The IDs of the cuts that it has grown together with. */
  absorbed: readonly string[];
}

/** A stretch of a script: text that stays, a fragment that is about to go, or one of an earlier cut. */
type Stretch = string | { fragment: Fragment; cut: Cut | undefined };
type Removed = Exclude<Stretch, string>;

function byClient(all: readonly Removed[]): Map<number, Removed[]> {
  const clients = new Map<number, Removed[]>();
  for (const each of all.toSorted((a, b) => a.fragment.clock - b.fragment.clock)) {
    if (!clients.has(each.fragment.client)) clients.set(each.fragment.client, []);
    clients.get(each.fragment.client)?.push(each);
  }
  return clients;
}

/** The parts of the fragments that lie in an item. Yjs splits and merges items, so their bounds need not agree. */
function within({ id, length }: Y.Item, sorted: readonly Removed[] = []): Removed[] {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    const { clock, text } = (sorted[middle] as Removed).fragment;
    if (clock + text.length <= id.clock) low = middle + 1;
    else high = middle;
  }
  const found: Removed[] = [];
  for (let from = id.clock, each = sorted[low]; each && each.fragment.clock < id.clock + length; each = sorted[++low]) {
    const clock = Math.max(from, each.fragment.clock);
    const text = each.fragment.text.slice(clock - each.fragment.clock, id.clock + length - each.fragment.clock);
    if (text !== "") found.push({ cut: each.cut, fragment: { client: id.client, clock, text } });
    from = clock + text.length;
  }
  return found;
}

function stretchesOf(script: Y.Text, fresh: readonly Fragment[], cuts: readonly Cut[]): Stretch[] {
  const going = byClient(fresh.map((fragment) => ({ fragment, cut: undefined })));
  const gone = byClient(cuts.flatMap((cut) => cut.fragments.map((fragment) => ({ fragment, cut }))));
  const stretches: Stretch[] = [];
  for (let item = script._start; item; item = item.right) {
    const removed = within(item, (item.deleted ? gone : going).get(item.id.client));
    // As `readText` has it, anything but text shows as a space.
    const text = item.content instanceof Y.ContentString ? item.content.str : item.countable ? " " : "";
    let at = 0;
    for (const each of removed) {
      const start = each.fragment.clock - item.id.clock;
      if (!item.deleted && start > at) stretches.push(text.slice(at, start));
      stretches.push(each);
      at = start + each.fragment.text.length;
    }
    if (!item.deleted && at < text.length) stretches.push(text.slice(at));
  }
  return stretches;
}

/** Makes one cut of fresh fragments and the earlier cuts beside them, leaving out those that were typed over. */
function join(neighbours: readonly Removed[], anchor: Fragment, state: Cut["state"]): [Cut, Cut[]] {
  const joined: Cut[] = [];
  const members = (): Fragment[] =>
    neighbours.flatMap(({ fragment, cut }) => (!cut || joined.includes(cut) ? fragment : []));
  const earlier = [...new Set(neighbours.flatMap(({ cut }) => cut ?? []))].reverse().sort((a, b) => b.at - a.at);
  for (const cut of earlier)
    if (members().every(({ client, clock, text }) => clock + text.length <= (cut.state.get(client) ?? 0)))
      joined.push(cut);
  const [fragments, oldest] = [members(), joined.at(-1)];
  const cut = {
    id: oldest?.id ?? `${anchor.client}-${anchor.clock}`,
    fragments,
    text: fragments.map(({ text }) => text).join(""),
    anchor,
    at: Date.now(),
    state: oldest?.state ?? state,
    absorbed: joined.flatMap(({ id, absorbed }) => (id === oldest?.id ? absorbed : [id, ...absorbed])),
  };
  return [cut, joined];
}

/** A writer's cuts in a script once some more fragments have gone: those that are new or have grown, and the others. */
export function extendCuts(
  doc: Y.Doc,
  script: Y.Text,
  fresh: readonly Fragment[],
  cuts: readonly Cut[],
): { grown: Cut[]; others: Cut[] } {
  const state = stateOf(doc);
  const [grown, others] = [[] as Cut[], new Set(cuts)];
  let neighbours: Removed[] = [];
  for (const stretch of [...stretchesOf(script, fresh, cuts), ""]) {
    if (typeof stretch !== "string") neighbours.push(stretch);
    else if (neighbours.length > 0) {
      const anchor = neighbours.find(({ cut }) => !cut)?.fragment;
      const free = neighbours.filter(({ cut }) => !cut || others.has(cut));
      neighbours = [];
      if (!anchor) continue;
      const [cut, joined] = join(free, anchor, state);
      grown.push(cut);
      for (const each of joined) others.delete(each);
    }
  }
  return { grown, others: [...others] };
}

/** A script as it is now, with some cuts back in it, and where each of them is. They may be partly still to go. */
export function withCuts(
  script: Y.Text,
  cuts: readonly Cut[],
): { text: string; spans: Map<Cut, { start: number; end: number }> } {
  const owners = byClient(cuts.flatMap((cut) => cut.fragments.map((fragment) => ({ fragment, cut }))));
  const spans = new Map<Cut, { start: number; end: number }>();
  let text = "";
  for (let item = script._start; item; item = item.right) {
    const [top, live] = [text.length, item.content instanceof Y.ContentString ? item.content.str : " "];
    if (!item.deleted && item.countable) text += live;
    for (const { fragment, cut } of within(item, owners.get(item.id.client))) {
      const start = item.deleted ? text.length : top + fragment.clock - item.id.clock;
      if (item.deleted) text += fragment.text;
      if (cut) spans.set(cut, { start: spans.get(cut)?.start ?? start, end: start + fragment.text.length });
    }
  }
  return { text: text.replaceAll("\r", " ").replace(/^\uFEFF/, " "), spans };
}
