import type { Story, StoryLine, StoryNode, StoryVariable } from "./story.ts";

export interface StoryIndex {
  nodes: ReadonlyMap<string, StoryNode>;
  lines: ReadonlyMap<string, StoryLine>;
  variables: ReadonlyMap<string, StoryVariable>;
}

const indexes = new WeakMap<Story, StoryIndex>();

/** A story by name and ID. Many dialogues on one story share one index. */
export function indexStory(story: Story): StoryIndex {
  let index = indexes.get(story);
  if (!index) {
    index = {
      nodes: new Map(story.nodes.map((node) => [node.name, node])),
      lines: new Map(story.lines.map((line) => [line.id, line])),
      variables: new Map(story.variables.map((variable) => [variable.name, variable])),
    };
    indexes.set(story, index);
  }
  return index;
}

/** Both together. Where a name is in both, `added` counts. */
export function mergeIndexes(base: StoryIndex, added: StoryIndex): StoryIndex {
  return {
    nodes: new Map([...base.nodes, ...added.nodes]),
    lines: new Map([...base.lines, ...added.lines]),
    variables: new Map([...base.variables, ...added.variables]),
  };
}
