import { complexityOf } from "../compiler/emitter.ts";
import { onlyDeclares } from "../structure/blocks.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { Candidate } from "./picks.ts";
import { NodeReader } from "./read-node.ts";
import { assign, type Passage, type Step } from "./steps.ts";
import type { StoryContext } from "./story-context.ts";
import { titlePlace } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

/** Rewrites a project that has no errors as passages of steps. */
export function readStory(story: StoryContext): Passage[] {
  const { names, terms, facts } = story;
  const kept = [...names.nodes].filter(
    ([title, [first]]) => first.syntax.when.length > 0 || !onlyDeclares(first.syntax) || facts.linked.has(title),
  );
  const passages = kept.flatMap(([name, members]): Passage[] => {
    const [first] = members;
    const [title, at] = [names.title(name), titlePlace(first)];
    const read = (node: PlacedNode): Step[] => new NodeReader(story, name, node).steps();
    if (first.syntax.when.length === 0) return [{ title, steps: read(first), at, node: first }];
    const parts = members
      .filter(({ syntax }) => syntax.body.length > 0)
      .map((node) => ({ title: names.passages.take(title), steps: read(node), at: titlePlace(node), node }));
    const candidates = parts.map(({ title, at, node }): Candidate => ({
      condition: terms.member(node, at),
      complexity: node.syntax.when.reduce((sum, condition) => sum + complexityOf(condition), 0),
      body: [
        ...(node.syntax.when.some(({ once }) => once) ? [assign(terms.seen(node), literal(true), at)] : []),
        { kind: "goto", title, at },
      ],
      at,
    }));
    return [
      { title, steps: [...story.pick(candidates, at), ...story.finish(name, at)], at, node: undefined },
      ...parts,
    ];
  });
  if (!story.router) return passages;
  const { title, at } = story.router;
  const arms = kept.map(([name]) => ({
    condition: binary(variable(names.own("target", "")), "==", literal(name)),
    body: [{ kind: "goto", title: names.title(name), at } as const],
    at,
  }));
  return [...passages, { title, steps: [{ kind: "if", arms, at }], at, node: undefined }];
}
