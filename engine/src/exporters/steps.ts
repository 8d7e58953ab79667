import type { Value } from "../runtime/story.ts";
import type { PlacedNode } from "../syntax/file.ts";
import type { Place } from "./notes.ts";
import type { Term } from "./terms.ts";

/** A value that a line or command shows. */
export interface Shown {
  term: Term;
  /** As the writer typed it. */
  source: string;
  /** Every value that it can have, for true or false and for an enum. */
  range: Value[] | undefined;
}

/** `text` has `{0}` for the first value, and still has its markup. */
export interface Wording {
  text: string;
  values: Shown[];
}

export interface Arm {
  /** Undefined for one that always holds. */
  condition: Term | undefined;
  body: Step[];
  at: Place;
}

export type Option = Arm & { wording: Wording };

/** What is left of Yarn once `once`, groups, enums and visits have become plain variables. */
export type Step = { at: Place } & (
  | { kind: "comment"; text: string }
  | { kind: "line" | "command"; wording: Wording }
  | { kind: "set"; name: string; value: Term }
  | { kind: "call"; term: Term }
  | { kind: "if"; arms: Arm[] }
  | { kind: "options"; arms: Option[] }
  /** `push` remembers a passage for `pop` to go to, and `forget` drops all that are remembered. */
  | { kind: "goto" | "detour" | "push"; title: string }
  | { kind: "pop" | "forget" | "stop" }
);

export interface Passage {
  title: string;
  steps: Step[];
  at: Place;
  /** Undefined for a passage that the export had to add. */
  node: PlacedNode | undefined;
}

/** What a format can do, as far as that decides how a story is rewritten for it. */
export interface Dialect {
  /** Whether a title can be kept as it is. */
  allowsTitle(title: string): boolean;
  hasRandom: boolean;
  /** Whether it has a `visited()` that turns true when a node is entered. */
  hasVisited: boolean;
  /** Whether an option can hold its own body, instead of leading to a passage. */
  nestsOptions: boolean;
}

export const assign = (name: string, value: Term, at: Place): Step => ({ kind: "set", name, value, at });

export function when(condition: Term | undefined, body: Step[], at: Place): Step[] {
  return condition ? [{ kind: "if", arms: [{ condition, body, at }], at }] : body;
}
