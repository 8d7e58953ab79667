import type { Value } from "./story.ts";

/** A place in a story. `path` and `line` (from 1) are missing when the story came from a `.yarnc` file. */
export interface Location {
  node: string;
  path?: string;
  line?: number;
}

/** A fault met in play. The dialogue stays at the instruction that failed. */
export class DialogueError extends Error {
  override name = "DialogueError";

  constructor(
    readonly reason: string,
    readonly location?: Location,
    options?: ErrorOptions,
  ) {
    const file = location?.path === undefined ? "" : `, ${location.path} line ${location.line}`;
    super(location ? `${reason} (node ${location.node}${file})` : reason, options);
  }
}

/** The story called a function that the game has not supplied. Supply it and call `next()` again. */
export class MissingFunctionError extends DialogueError {
  override name = "MissingFunctionError";

  constructor(
    readonly functionName: string,
    readonly args: readonly Value[],
    location?: Location,
  ) {
    super(`The game has no function called ${functionName}.`, location);
  }
}

/** A story, snapshot or other file that cannot be used. The message names the cause. */
export class FormatError extends Error {
  override name = "FormatError";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
