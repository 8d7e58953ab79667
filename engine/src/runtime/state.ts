import type { StoryNode, Value } from "./story.ts";

export interface Frame {
  node: StoryNode;
  /** The next instruction to run. */
  index: number;
}

/** A line's ID and the values of its expressions. */
export interface PendingLine {
  id: string;
  values: string[];
}

export interface PendingOption extends PendingLine {
  destination: number;
  available: boolean;
}

export interface PendingCandidate {
  kind: "line" | "node";
  id: string;
  complexity: number;
  passing: boolean;
  destination: number;
}

/** Where a dialogue stands, variables aside. */
export interface MachineState {
  /** The running node last, after the nodes that detoured to it. Empty when nothing runs. */
  frames: Frame[];
  stack: Value[];
  options: PendingOption[];
  candidates: PendingCandidate[];
  awaitsChoice: boolean;
}

export function idleState(): MachineState {
  return { frames: [], stack: [], options: [], candidates: [], awaitsChoice: false };
}
