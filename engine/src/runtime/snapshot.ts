import { FormatError } from "./errors.ts";
import { faultyField, isCount, isFlag, isText, listOf, shape, type Check } from "./load-story.ts";
import type { MachineState, PendingCandidate, PendingOption } from "./state.ts";
import type { StoryIndex } from "./story-index.ts";
import { isValue, typeOfValue, type StoryNode, type Value } from "./story.ts";

/** JSON has no NaN or Infinity, which dividing by zero gives. */
type SavedValue = Value | { number: string };

/** All of a dialogue's state, as plain JSON. */
export interface Snapshot {
  format: "skein-snapshot";
  version: 1;
  frames: { node: string; index: number; layout: number }[];
  stack: SavedValue[];
  options: PendingOption[];
  candidates: PendingCandidate[];
  awaitsChoice: boolean;
  variables: [string, SavedValue][];
  random: number;
}

const save = (value: Value): SavedValue =>
  typeof value === "number" && !Number.isFinite(value) ? { number: String(value) } : value;
const load = (value: SavedValue): Value => (typeof value === "object" ? Number(value.number) : value);
const isSaved: Check = (value) => isValue(value) || shape({ number: isText })(value);

const FIELDS = {
  frames: listOf(shape({ node: isText, index: isCount, layout: Number.isInteger })),
  stack: listOf(isSaved),
  options: listOf(shape({ id: isText, values: listOf(isText), destination: isCount, available: isFlag })),
  candidates: listOf(
    shape({ kind: isText, id: isText, complexity: Number.isFinite, passing: isFlag, destination: isCount }),
  ),
  awaitsChoice: isFlag,
  variables: listOf(shape({ 0: isText, 1: isSaved })),
  random: isCount,
};

const layouts = new WeakMap<StoryNode, number>();

/** A hash of a node's order of instructions. Rewording a line leaves it alone; adding one does not. */
function layoutOf(node: StoryNode): number {
  let hash = layouts.get(node);
  if (hash === undefined) {
    hash = 0;
    for (const { op } of node.instructions)
      for (const char of op) hash = (Math.imul(hash, 31) + char.charCodeAt(0)) | 0;
    layouts.set(node, hash);
  }
  return hash;
}

const copyOptions = (options: PendingOption[]): PendingOption[] =>
  options.map((option) => ({ ...option, values: [...option.values] }));

export function writeSnapshot(state: MachineState, variables: Iterable<[string, Value]>, random: number): Snapshot {
  return {
    format: "skein-snapshot",
    version: 1,
    frames: state.frames.map(({ node, index }) => ({ node: node.name, index, layout: layoutOf(node) })),
    stack: state.stack.map(save),
    options: copyOptions(state.options),
    candidates: state.candidates.map((candidate) => ({ ...candidate })),
    awaitsChoice: state.awaitsChoice,
    variables: Array.from(variables, ([name, value]) => [name, save(value)]),
    random,
  };
}

/** Checks a snapshot against a story, all of it before anything is changed. */
export function readSnapshot(
  snapshot: Snapshot,
  story: StoryIndex,
): { state: MachineState; variables: [string, Value][] } {
  if (faultyField(snapshot, { format: (format) => format === "skein-snapshot" }))
    throw new FormatError("This is not a snapshot of a dialogue.");
  if ((snapshot.version as number) !== 1)
    throw new FormatError(`The snapshot has format version ${snapshot.version}; this engine reads version 1.`);
  const field = faultyField(snapshot, FIELDS);
  if (field) throw new FormatError(`The snapshot is damaged: "${field}" cannot be read.`);
  const frames = snapshot.frames.map(({ node: name, index, layout }) => {
    const node = story.nodes.get(name);
    if (!node) throw new FormatError(`The snapshot stands in the node ${name}, which this story does not have.`);
    if (layoutOf(node) !== layout) throw new FormatError(`The node ${name} has changed since the snapshot was taken.`);
    if (index > node.instructions.length)
      throw new FormatError(`The snapshot is damaged: it stands past the end of ${name}.`);
    return { node, index };
  });
  const { options, awaitsChoice } = snapshot;
  const length = frames.at(-1)?.node.instructions.length ?? 0;
  if ((awaitsChoice && options.length === 0) || options.some(({ destination }) => destination >= length)) {
    throw new FormatError("The snapshot is damaged: its options do not belong to its node.");
  }
  const variables = snapshot.variables.map(([name, saved]): [string, Value] => {
    const type = story.variables.get(name)?.type ?? "any";
    if (type !== "any" && type !== typeOfValue(load(saved)))
      throw new FormatError(`The snapshot's ${name} is not a ${type}, as it is in this story.`);
    return [name, load(saved)];
  });
  const candidates = snapshot.candidates.map((candidate) => ({ ...candidate }));
  return {
    state: { frames, stack: snapshot.stack.map(load), options: copyOptions(options), candidates, awaitsChoice },
    variables,
  };
}
