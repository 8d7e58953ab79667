import type { Place } from "./notes.ts";
import { assign, when, type Arm, type Step } from "./steps.ts";
import type { StoryNames } from "./story-names.ts";
import { binary, call, joined, literal, variable } from "./terms.ts";

export type Candidate = Arm & { complexity: number };

/**
 * Plays one item of a line group or node group, as games do by default: of those that pass, the least
 * viewed, then the most complex, then one at random or else the first. The lowest score says all that.
 */
export function pickOne(candidates: readonly Candidate[], names: StoryNames, atRandom: boolean, at: Place): Step[] {
  const [only] = candidates;
  if (!only) return [];
  if (candidates.length === 1) return when(only.condition, only.body, only.at);
  const [pick, score, best] = [names.own("pick", 0), names.own("score", 0), names.own("best", 0)];
  const highest = candidates.reduce((most, { complexity }) => Math.max(most, complexity), 0);
  const isBetter = binary(binary(variable(pick), "==", literal(0)), "or", binary(variable(score), "<", variable(best)));
  const steps = [assign(pick, literal(0), at)];
  const arms = candidates.map((candidate, index): Arm => {
    const { condition, complexity, body, at } = candidate;
    const views = names.own("views", 0, candidate);
    let rank = highest === 0 ? variable(views) : binary(variable(views), "*", literal(highest + 1));
    if (complexity < highest) rank = binary(rank, "+", literal(highest - complexity));
    if (atRandom) rank = binary(rank, "+", call("random"));
    const lead = [assign(pick, literal(index + 1), at), assign(best, variable(score), at)];
    steps.push(assign(score, rank, at), ...when(joined("and", [condition, isBetter]), lead, at));
    return {
      condition: binary(variable(pick), "==", literal(index + 1)),
      body: [assign(views, binary(variable(views), "+", literal(1)), at), ...body],
      at,
    };
  });
  return [...steps, { kind: "if", arms, at }];
}
