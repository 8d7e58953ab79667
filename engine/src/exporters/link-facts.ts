import { trackedNodes } from "../checker/visits.ts";
import { linkTarget, quotedName, type Link, type NodeSyntax } from "../syntax/tree.ts";
import type { StoryNames } from "./story-names.ts";

/** What has to be known of a whole story before any node is rewritten. All titles are Yarn's. */
export interface LinkFacts {
  /** Titles that a jump or detour names. */
  linked: Set<string>;
  /** Titles that a detour can lead to. */
  detoured: Set<string>;
  /** Titles whose visits need a variable. */
  counted: Set<string>;
  /** Those of `counted` that have detours, and so can be left by a jump in another node. */
  interrupted: Set<string>;
  /** Titles whose visits Yarn counts. */
  tracked: Set<string>;
}

const isDetour = ({ kind }: Link): boolean => kind === "detour";

export function linkFactsOf({ nodes }: StoryNames, hasVisited: boolean): LinkFacts {
  const all = [...nodes.values()].flat().map(({ syntax }) => syntax);
  const targets = (links: Link[]): string[] => links.flatMap((link) => linkTarget(link)?.name ?? []);
  const links = all.flatMap((node) => node.links);
  const detours = links.filter(isDetour);
  const detouring = new Set(all.filter((node) => node.links.some(isDetour)).map(({ title }) => title?.name));
  const tracked = trackedNodes(all);
  const counted = new Set<string>();
  const findCounted = ({ calls, title }: NodeSyntax): void => {
    for (const { name, args } of calls) {
      if (name !== "visited" && name !== "visited_count") continue;
      const asked = quotedName(args[0])?.name;
      if (asked === undefined || !tracked.has(asked)) continue;
      // Yarn counts a visit on leaving, which differs from counting on entry only while that node is running.
      if (!hasVisited || name === "visited_count" || asked === title?.name || detouring.has(asked)) counted.add(asked);
    }
  };
  all.forEach(findCounted);
  const isComputed = all.some(({ calls }) =>
    calls.some(({ name, args }) => (name === "visited" || name === "visited_count") && !quotedName(args[0])),
  );
  if (isComputed) for (const title of tracked) counted.add(title);
  return {
    linked: new Set(targets(links)),
    detoured: new Set(detours.every(linkTarget) ? targets(detours) : nodes.keys()),
    counted,
    interrupted: new Set([...counted].filter((title) => detouring.has(title))),
    tracked,
  };
}

/** The titles from which a chain of detours can come round in a circle. */
export function circlingDetours({ nodes }: StoryNames): Set<string> {
  const waiting = new Map<string, number>();
  const callers = new Map<string, string[]>();
  for (const [title, members] of nodes) {
    const called = members
      .flatMap(({ syntax }) => syntax.links.filter(isDetour).flatMap((link) => linkTarget(link)?.name ?? []))
      .filter((name) => nodes.has(name));
    waiting.set(title, called.length);
    for (const name of called) if (!callers.get(name)?.push(title)) callers.set(name, [title]);
  }
  const finished = [...nodes.keys()].filter((title) => waiting.get(title) === 0);
  for (const title of finished) {
    waiting.delete(title);
    for (const caller of callers.get(title) ?? []) {
      waiting.set(caller, (waiting.get(caller) ?? 0) - 1);
      if (waiting.get(caller) === 0) finished.push(caller);
    }
  }
  return new Set(waiting.keys());
}
