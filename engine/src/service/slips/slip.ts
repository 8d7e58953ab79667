import type { Problem, ProblemKind, Span } from "../../diagnostics.ts";

/** A replacement, in the offsets of a node's text. */
export type NodeEdit = Span & { text: string };

export interface NodeFix {
  title: string;
  edits: NodeEdit[];
}

/** Settles what a name stands for. Slips are found from one node alone, so only a fix can ask the project. */
export interface Names {
  /** The title of the node that some words name, such as `Dark_Cellar` for "dark cellar". */
  title(written: string): string;
  /** The variable with which some letters start, such as `$name` in `$nameさん`. */
  variable(written: string): string;
}

/** Text that Yarn takes for something other than its writer meant. */
export interface Slip extends Problem {
  /** Whether it was meant to open, continue or close a block. */
  isBlockMark?: boolean;
  /** The variable that it was meant to declare. */
  declares?: string | undefined;
  /** The likeliest comes first. */
  fixes(names: Names): NodeFix[];
}

export const isSlip = (found: Problem): found is Slip => "fixes" in found;

/** What a row is read against. */
export interface Setting {
  names: Names;
  /** The game's own commands, which are never slips. */
  commands: Pick<ReadonlySet<string>, "has">;
  cast: ReadonlySet<string>;
  /** All of the node. */
  text: string;
  /** The block that the node leaves open, which a bare `<<end>>` would be meant to close. */
  unclosed: string | undefined;
}

/** One slip in a row. Its span counts from the start of the text that was looked at. */
export interface Mend extends Span {
  kind: ProblemKind;
  message: string;
  title: string;
  /** All of that text, mended. */
  text: string;
  /** A command that was taken out of the row, and belongs under it. */
  moved?: string;
}

export type Mender = (words: string, setting: Setting) => Mend | undefined;

export const spanOf = ({ 0: found, index }: RegExpExecArray): Span => ({ start: index, end: index + found.length });

export const replaced = (text: string, { start, end }: Span, by: string): string =>
  text.slice(0, start) + by + text.slice(end);

/** The least that has to be replaced to make one text of another, so that comments and carets on the rest stay put. */
export function changeBetween(before: string, after: string, offset = 0): NodeEdit {
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head] === after[head]) head += 1;
  if (/[\uD800-\uDBFF]/.test(before.charAt(head - 1))) head -= 1;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  if (/[\uDC00-\uDFFF]/.test(before.charAt(before.length - tail))) tail -= 1;
  return { start: offset + head, end: offset + before.length - tail, text: after.slice(head, after.length - tail) };
}
