import type { ProjectIndex } from "../checker/project.ts";
import { Notes } from "./notes.ts";
import { PassageCutter } from "./passages.ts";
import { readStory } from "./read-story.ts";
import type { Dialect, Passage } from "./steps.ts";
import { StoryContext } from "./story-context.ts";
import { StoryNames } from "./story-names.ts";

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
  const notes = new Notes();
  const names = new StoryNames(project, dialect, notes);
  const story = new StoryContext(project, names, dialect, notes);
  const cutter = new PassageCutter(names.passages, dialect.nestsOptions, notes);
  const passages = readStory(story).flatMap((passage) => cutter.cut(passage));
  return { passages, names, notes, linked: story.facts.linked };
}
