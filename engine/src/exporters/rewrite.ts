import type { ProjectIndex } from "../checker/project.ts";
import { complexityOf } from "../compiler/emitter.ts";
import { onlyDeclares } from "../structure/blocks.ts";
import type { PlacedNode } from "../syntax/file.ts";
import { Notes } from "./notes.ts";
import { PassageCutter } from "./passages.ts";
import type { Candidate } from "./picks.ts";
import { NodeReader } from "./read-node.ts";
import { assign, type Dialect, type Passage, type Step } from "./steps.ts";
import { StoryContext } from "./story-context.ts";
import { StoryNames, titlePlace } from "./story-names.ts";
import { binary, literal, variable } from "./terms.ts";

export interface Rewritten {
  /** A node's first passage, then those cut from it. None has a detour, or a step after one that leaves it. */
  passages: Passage[];
  names: StoryNames;
  notes: Notes;
  /** The Yarn titles that a jump or detour names. */
  linked: ReadonlySet<string>;
}

/** A project without errors, in the few kinds of step that a simpler runtime has. */
export function rewrite(project: ProjectIndex, dialect: Dialect): Rewritten {
  const story = new StoryContext(project, dialect);
  const { names, notes } = story;
  const cutter = new PassageCutter(names.passages, dialect.nestsOptions, notes);
  const passages = readStory(story).flatMap((passage) => cutter.cut(passage));
  return { passages, names, notes, linked: story.facts.linked };
}

/** A passage for each node, and for what a group or a computed jump needs besides. */
function readStory(story: StoryContext): Passage[] {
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
