export type Value = number | string | boolean;

export type TypeName = "number" | "string" | "bool" | "any";

/** Yarn Spinner's instruction set. `push` stands for its pushString, pushFloat and pushBool. */
export type Instruction =
  | { op: "jumpTo" | "jumpIfFalse"; destination: number }
  | { op: "runLine"; id: string; substitutions: number }
  | { op: "runCommand"; text: string; substitutions: number }
  | { op: "addOption"; id: string; destination: number; substitutions: number; hasCondition: boolean }
  | { op: "push"; value: Value }
  | { op: "callFunc" | "pushVariable" | "storeVariable" | "runNode" | "detourToNode"; name: string }
  | { op: "addSaliencyCandidate"; id: string; complexity: number; destination: number }
  | { op: "addSaliencyCandidateFromNode"; name: string; destination: number }
  | {
      op:
        | "peekAndJump"
        | "showOptions"
        | "pop"
        | "stop"
        | "peekAndRunNode"
        | "peekAndDetourToNode"
        | "return"
        | "selectSaliencyCandidate";
    };

export interface StoryHeader {
  key: string;
  value: string;
}

export interface StoryNode {
  name: string;
  headers: StoryHeader[];
  instructions: Instruction[];
  /** The node's file, and the line of each instruction there, from 1. A `.yarnc` file has none. */
  source?: { path: string; lines: number[] };
}

export interface StoryLine {
  id: string;
  /** With `{0}`, `{1}` for its expressions, and its markup. */
  text: string;
  tags: readonly string[];
  path: string;
  node: string;
  /** From 1. */
  line: number;
}

export interface StoryVariable {
  name: string;
  /** Absent for a smart variable, which is worked out by the node of its name. */
  initial?: Value;
  type: TypeName;
  enumName?: string;
}

export interface StoryEnum {
  name: string;
  cases: { name: string; value: Value }[];
}

export interface FunctionSignature {
  parameters: readonly TypeName[];
  returns: TypeName;
  /** How many parameters a call has to give. All of them, unless stated. */
  required?: number;
  /** The type of any number of further arguments. */
  rest?: TypeName;
}

/** A compiled story. It is plain JSON, and holds lists rather than objects so that no name is special. */
export interface Story {
  format: "skein-story";
  version: 1;
  nodes: StoryNode[];
  lines: StoryLine[];
  variables: StoryVariable[];
  enums: StoryEnum[];
  /** The functions that the story calls and the game has to supply. */
  functions: (FunctionSignature & { name: string })[];
}

/** Yarn Spinner's names for its hidden variables and headers. Save games depend on them. */
export const INTERNAL = {
  prefix: "$Yarn.Internal.",
  visiting: "$Yarn.Internal.Visiting.",
  once: "$Yarn.Internal.Once.",
  viewCount: "$Yarn.Internal.Content.ViewCount.",
  trackingHeader: "$Yarn.Internal.TrackingVariable",
  groupHeader: "$Yarn.Internal.NodeGroup",
  hubHeader: "$Yarn.Internal.NodeGroupHub",
  conditionsHeader: "$Yarn.Internal.ContentSaliencyVariables",
  complexityHeader: "$Yarn.Internal.ContentSaliencyComplexity",
  smartVariableTag: "Yarn.SmartVariable",
} as const;

export function headerOf(node: StoryNode, key: string): string | undefined {
  return node.headers.find((header) => header.key === key)?.value;
}

export function isValue(value: unknown): value is Value {
  return typeof value === "string" || typeof value === "number" || typeof value === "boolean";
}

export function typeOfValue(value: Value): "number" | "string" | "bool" {
  return typeof value === "number" ? "number" : typeof value === "string" ? "string" : "bool";
}

/** What a variable of a type holds until it is set. */
export function zeroValue(type: TypeName): Value {
  return type === "number" ? 0 : type === "bool" ? false : "";
}
