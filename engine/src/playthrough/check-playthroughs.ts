import { isNoteNode } from "../explorer/entries.ts";
import { FormatError, type Location } from "../runtime/errors.ts";
import type { Story, StoryLine } from "../runtime/story.ts";
import type { SourceFile } from "../syntax/file.ts";
import { follow } from "./follow.ts";
import { Run, type RunOptions } from "./run.ts";
import { readTestplan } from "./testplan.ts";

export interface PlaythroughFailure {
  message: string;
  /** The line of the test plan, from 1; undefined if it cannot be read at all. */
  line?: number | undefined;
  /** The index of the first step that does not fit. */
  step: number;
  location?: Location | undefined;
}

export interface PlaythroughResults {
  results: { path: string; failure: PlaythroughFailure | undefined }[];
  /** The lines that no playthrough shows, and the options that none chooses. */
  uncovered: StoryLine[];
  lineCount: number;
}

/** Nothing reads the result of a function that has no type, so a playthrough need not give one. */
export const unusedResults =
  ({ functions }: Story): NonNullable<RunOptions["answer"]> =>
  (called) =>
    functions.some(({ name, returns }) => name === called && returns === "any") ? false : undefined;

/** Plays test plans against a story. A broken one covers the lines up to its first difference. */
export function checkPlaythroughs(story: Story, plans: readonly SourceFile[], language?: string): PlaythroughResults {
  const covered = new Set<string | undefined>();
  const check = (text: string): PlaythroughFailure | undefined => {
    const { steps, lines } = readTestplan(text);
    const run = new Run(story, { language, answer: unusedResults(story) });
    const difference = follow(run, steps);
    for (const { event, option } of difference ? run.log.slice(0, -1) : run.log)
      covered.add(event?.type === "line" ? event.id : option?.id);
    if (!difference) return undefined;
    const { expected, actual, step, location } = difference;
    return { message: `Expected ${expected}, but got ${actual}.`, line: lines[step], step, location };
  };
  const results = plans.map(({ path, text }) => {
    try {
      return { path, failure: check(text) };
    } catch (error) {
      if (error instanceof FormatError) return { path, failure: { message: error.message, step: 0 } };
      throw error;
    }
  });
  const notes = new Set(story.nodes.filter(isNoteNode).map(({ name }) => name));
  const lines = story.lines.filter(({ node }) => !notes.has(node));
  return { results, uncovered: lines.filter(({ id }) => !covered.has(id)), lineCount: lines.length };
}
