import { INTERNAL } from "./story.ts";
import type { Variables } from "./variables.ts";

/** An item of a line group, or a member of a node group. */
export interface SaliencyCandidate {
  kind: "line" | "node";
  /** The line's ID or the member's name. */
  id: string;
  complexity: number;
  /** Whether all its conditions hold. */
  passing: boolean;
}

export interface SaliencyContext {
  variables: Variables;
  /** The dialogue's seeded source, from 0 up to 1. */
  random(): number;
}

export interface SaliencyStrategy {
  /** Picks one of the candidates, or none. It must change nothing, since `has_any_content` asks it too. */
  choose(candidates: readonly SaliencyCandidate[], context: SaliencyContext): SaliencyCandidate | undefined;
  /** Called once a pick is really played. */
  onChosen?(candidate: SaliencyCandidate, context: SaliencyContext): void;
}

const passing = (candidates: readonly SaliencyCandidate[]): SaliencyCandidate[] =>
  candidates.filter((candidate) => candidate.passing);
const views = ({ id }: SaliencyCandidate, { variables }: SaliencyContext): number =>
  Number(variables.get(INTERNAL.viewCount + id) ?? 0);

function highest(
  candidates: SaliencyCandidate[],
  score: (candidate: SaliencyCandidate) => number,
): SaliencyCandidate[] {
  const best = candidates.reduce((most, candidate) => Math.max(most, score(candidate)), -Infinity);
  return candidates.filter((candidate) => score(candidate) === best);
}

const mostComplex = (candidates: SaliencyCandidate[]): SaliencyCandidate[] =>
  highest(candidates, ({ complexity }) => complexity);

function leastRecentlyViewed(atRandom: boolean): SaliencyStrategy {
  return {
    choose(candidates, context) {
      const tied = mostComplex(highest(passing(candidates), (candidate) => -views(candidate, context)));
      return tied[atRandom ? Math.floor(context.random() * tied.length) : 0];
    },
    onChosen: (candidate, context) =>
      context.variables.set(INTERNAL.viewCount + candidate.id, views(candidate, context) + 1),
  };
}

export const SALIENCY_STRATEGIES = {
  first: { choose: (candidates) => passing(candidates)[0] },
  best: { choose: (candidates) => mostComplex(passing(candidates))[0] },
  bestLeastRecentlyViewed: leastRecentlyViewed(false),
  randomBestLeastRecentlyViewed: leastRecentlyViewed(true),
} as const satisfies Record<string, SaliencyStrategy>;

export type SaliencyName = keyof typeof SALIENCY_STRATEGIES;
