import type { Location } from "../runtime/errors.ts";
import type { Story, StoryLine } from "../runtime/story.ts";
import { isNoteNode } from "../syntax/editor-headers.ts";
import type { SourceFile } from "../syntax/file.ts";
import { follow } from "./follow.ts";
import { Run, type RunOptions } from "./run.ts";
import { isShown } from "./steps.ts";
import { readTestplan, TestplanError } from "./testplan.ts";

export interface PlaythroughFailure {
  message: string;
  /** The line of the test plan, from 1; undefined if it has no step to name. */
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
    if (!steps.some(isShown))
      return { message: "It expects no line, option, command or stop, so it tests nothing.", step: 0 };
    const run = new Run(story, { language, answer: unusedResults(story) });
    const difference = follow(run, steps);
    // An event that differs is in the log too, after those that were expected.
    const fitting = steps.slice(0, difference?.step).filter(isShown).length;
    const unexpected = run.log.filter(({ event }) => event)[fitting];
    for (const { event, option } of run.log.filter((moment) => moment !== unexpected))
      covered.add(event?.type === "line" ? event.id : option?.id);
    if (!difference) return undefined;
    const { expected, actual, step, location } = difference;
    return { message: `Expected ${expected}, but got ${actual}.`, line: lines[step], step, location };
  };
  const results = plans.map(({ path, text }) => {
    try {
      return { path, failure: check(text) };
    } catch (error) {
      if (error instanceof TestplanError)
        return { path, failure: { message: error.message, line: error.line, step: 0 } };
      throw error;
    }
  });
  const notes = new Set(story.nodes.filter(isNoteNode).map(({ name }) => name));
  const lines = story.lines.filter(({ node }) => !notes.has(node));
  return { results, uncovered: lines.filter(({ id }) => !covered.has(id)), lineCount: lines.length };
}
